package pcos.supervisor.block;

import pcos.core.storage.Storage;

/** A request queue element: an I/O request from EXCP to its posting. */
public record Rqe(Storage storage, int address) {
    public static final int SIZE = 16;
    public static final int END = 0xFFFF;

    private static final int FREE = 0xFF;

    public int link() {
        return storage.halfword(address);
    }

    public void setLink(int link) {
        storage.setHalfword(address, link);
    }

    public Ucb ucb() {
        return new Ucb(storage, storage.halfword(address + 2));
    }

    public boolean isFree() {
        return storage.byteAt(address + 4) == FREE;
    }

    public void free() {
        storage.setByte(address + 4, FREE);
    }

    /** The task id, which is the key of its partition. */
    public int key() {
        return storage.byteAt(address + 4);
    }

    public Iob iob() {
        return new Iob(storage, storage.addressAt(address + 4));
    }

    /** Lower is more urgent. */
    public int priority() {
        return storage.byteAt(address + 8);
    }

    public Deb deb() {
        return new Deb(storage, storage.addressAt(address + 8));
    }

    public int tcb() {
        return storage.addressAt(address + 12);
    }

    public void format(Ucb ucb, Iob iob, Deb deb, Tcb tcb, int priority) {
        storage.setHalfword(address + 2, ucb.address());
        storage.setWord(address + 4, tcb.key() << 24 | iob.address());
        storage.setWord(address + 8, priority << 24 | deb.address());
        storage.setWord(address + 12, tcb.address());
    }
}
