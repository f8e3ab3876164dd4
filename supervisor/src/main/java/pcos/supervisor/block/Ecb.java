package pcos.supervisor.block;

import pcos.core.storage.Storage;

/** An event control block. While a program waits on it, its low 24 bits address that program's RB. */
public record Ecb(Storage storage, int address) {
    private static final int WAITING = 0x8000_0000;
    private static final int COMPLETE = 0x4000_0000;
    private static final int CODE = 0x3FFF_FFFF;

    public boolean hasWaiter() {
        return (storage.word(address) & WAITING) != 0;
    }

    public boolean isComplete() {
        return (storage.word(address) & COMPLETE) != 0;
    }

    public Rb waiter() {
        return new Rb(storage, storage.addressAt(address));
    }

    public void setWaiter(Rb rb) {
        storage.setWord(address, WAITING | rb.address());
    }

    public void complete(int code) {
        storage.setWord(address, COMPLETE | code & CODE);
    }

    public void clear() {
        storage.setWord(address, 0);
    }
}
