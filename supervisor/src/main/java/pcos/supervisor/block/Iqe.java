package pcos.supervisor.block;

import pcos.core.storage.Storage;

/** An interruption queue element: a request to run an IRB's exit under a TCB. Its first word is a link. */
public record Iqe(Storage storage, int address) {
    public static final int SIZE = 16;

    public int parameter() {
        return storage.word(address + 4);
    }

    public Rb irb() {
        return new Rb(storage, storage.addressAt(address + 8));
    }

    public int tcb() {
        return storage.addressAt(address + 12);
    }

    public void format(int parameter, Rb irb, Tcb tcb) {
        storage.setWord(address + 4, parameter);
        storage.setWord(address + 8, irb.address());
        storage.setWord(address + 12, tcb.address());
    }
}
