package pcos.supervisor.block;

import pcos.core.channel.Csw;
import pcos.core.storage.Storage;

/** An input/output block: a channel program, and what became of it. */
public record Iob(Storage storage, int address) {
    /** Without the seek address, which only a disk needs. */
    public static final int BASIC_SIZE = 32;

    public static final int DISK_SIZE = 40;
    public static final int ERROR = 0x04;
    public static final int UNRELATED = 0x02;
    public static final int RESTART = 0x01;

    public static final int NORMAL = 0x7F;
    public static final int PERMANENT_ERROR = 0x41;
    public static final int OUTSIDE_EXTENT = 0x42;
    public static final int INTERCEPTED = 0x44;
    public static final int PURGED = 0x48;

    public boolean has(int flag) {
        return (storage.byteAt(address) & flag) != 0;
    }

    public void set(int flag, boolean on) {
        storage.setByte(address, storage.byteAt(address) & ~flag | (on ? flag : 0));
    }

    public int sense() {
        return storage.halfword(address + 2);
    }

    public void setSense(int sense) {
        storage.setHalfword(address + 2, sense);
    }

    public int code() {
        return storage.byteAt(address + 4);
    }

    public void setCode(int code) {
        storage.setByte(address + 4, code);
    }

    public Ecb ecb() {
        return new Ecb(storage, storage.addressAt(address + 4));
    }

    public Csw csw() {
        return new Csw(storage.doubleword(address + 8));
    }

    public void setCsw(Csw csw) {
        storage.setAddressAt(address + 8, csw.commandAddress());
        storage.setWord(address + 12, (int) csw.bits());
    }

    public int start() {
        return storage.addressAt(address + 16);
    }

    public void setConditionCode(int cc) {
        storage.setByte(address + 16, cc << 4);
    }

    public int dcb() {
        return storage.addressAt(address + 20);
    }

    public int restart() {
        return storage.addressAt(address + 24);
    }

    public void restartAt(int ccw) {
        storage.setAddressAt(address + 24, ccw);
        set(RESTART, true);
    }

    /** M: which of the DEB's extents the seek address lies in. */
    public int extent() {
        return storage.byteAt(address + 32);
    }

    public void setExtent(int extent) {
        storage.setByte(address + 32, extent);
    }

    /** The CCHH of the seek address. */
    public int track() {
        return storage.word(address + 35);
    }

    public void setTrack(int cchh) {
        storage.setWord(address + 35, cchh);
    }

    /** The address of the CCHHR in the seek address, for a search. */
    public int searchArgument() {
        return address + 35;
    }

    public void format(int ecb, int start, int dcb) {
        storage.setByte(address, UNRELATED);
        storage.setWord(address + 4, ecb);
        storage.setWord(address + 16, start);
        storage.setWord(address + 20, dcb);
    }
}
