package pcos.supervisor.block;

import pcos.core.storage.Storage;

/** A task control block. It holds the task's registers whenever the supervisor has the CPU. */
public record Tcb(Storage storage, int address) {
    /** The floating-point registers lie before the block. */
    public static final int PREFIX = 32;

    public static final int SIZE = 176;
    public static final int DEB_CHAIN = 8;
    public static final int COMPLETION = 16;
    public static final int REGISTERS = 48;
    public static final int NEXT = 116;
    public static final int HIGHEST_PRIORITY = 255;
    public static final int SIBLING = 128;
    public static final int NEWEST_CHILD = 136;
    public static final int SCB_CHAIN = 160;

    private static final int ABENDING = 0x80;
    private static final int ENDING = 0x40;

    public Rb top() {
        return new Rb(storage, storage.addressAt(address));
    }

    public void setTop(int rb) {
        storage.setAddressAt(address, rb);
    }

    public int pie() {
        return storage.addressAt(address + 4);
    }

    public void setPie(int pie) {
        storage.setAddressAt(address + 4, pie);
    }

    public int tiot() {
        return storage.addressAt(address + 12);
    }

    public void setTiot(int tiot) {
        storage.setAddressAt(address + 12, tiot);
    }

    public void setCompletion(int code) {
        storage.setWord(address + COMPLETION, code);
    }

    public void setBoundaryBox(int box) {
        storage.setAddressAt(address + 24, box);
    }

    public int key() {
        return storage.byteAt(address + 28) >> 4;
    }

    public void setKey(int key) {
        storage.setByte(address + 28, key << 4);
    }

    public boolean isEnding() {
        return (storage.byteAt(address + 29) & (ABENDING | ENDING)) != 0;
    }

    public void markEnding(boolean abnormally) {
        storage.setByte(address + 29, abnormally ? ABENDING : ENDING);
    }

    public void clearEnding() {
        storage.setByte(address + 29, 0);
    }

    public int limitPriority() {
        return storage.byteAt(address + 34);
    }

    public int priority() {
        return storage.byteAt(address + 35);
    }

    public void setPriorities(int limit, int dispatching) {
        storage.setByte(address + 34, limit);
        storage.setByte(address + 35, dispatching);
    }

    public int gpr(int r) {
        return storage.word(gprAddress(r));
    }

    public void setGpr(int r, int value) {
        storage.setWord(gprAddress(r), value);
    }

    /** MFT keeps them in the order 10-15, 0-9. */
    private int gprAddress(int r) {
        return address + REGISTERS + 4 * (r + 6 & 15);
    }

    public long fpr(int r) {
        return storage.doubleword(address - PREFIX + 4 * r);
    }

    public void setFpr(int r, long value) {
        storage.setDoubleword(address - PREFIX + 4 * r, value);
    }

    public int firstSaveArea() {
        return storage.addressAt(address + 112);
    }

    public void setFirstSaveArea(int area) {
        storage.setAddressAt(address + 112, area);
    }

    public int sibling() {
        return storage.addressAt(address + 128);
    }

    public int parent() {
        return storage.addressAt(address + 132);
    }

    public int newestChild() {
        return storage.addressAt(address + 136);
    }

    public void setSibling(int tcb) {
        storage.setAddressAt(address + 128, tcb);
    }

    public void setParent(int tcb) {
        storage.setAddressAt(address + 132, tcb);
    }

    public void setNewestChild(int tcb) {
        storage.setAddressAt(address + 136, tcb);
    }

    public int endEcb() {
        return storage.addressAt(address + 144);
    }

    public void setEndEcb(int ecb) {
        storage.setAddressAt(address + 144, ecb);
    }

    /** The newest STAE control block, or 0. */
    public int scb() {
        return storage.addressAt(address + 160);
    }

    /** Where MFT has the partition information block: the list through which the operator's commands come. */
    public int communications() {
        return storage.addressAt(address + 124);
    }

    public void setCommunications(int list) {
        storage.setAddressAt(address + 124, list);
    }

    public void clearUserField() {
        storage.setWord(address + 168, 0);
    }
}
