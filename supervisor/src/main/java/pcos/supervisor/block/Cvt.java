package pcos.supervisor.block;

import java.util.ArrayList;
import java.util.List;
import pcos.core.storage.Storage;

/** The communications vector table, which location 16 addresses. */
public record Cvt(Storage storage, int address) {
    public static Cvt of(Storage storage) {
        return new Cvt(storage, storage.addressAt(16));
    }

    /** Sets both NEW and OLD: whenever a program can look, they are the same. */
    public void setCurrentTcb(int tcb) {
        storage.setWord(storage.addressAt(address), tcb);
        storage.setWord(storage.addressAt(address) + 4, tcb);
    }

    public int stage2() {
        return storage.addressAt(address + 4);
    }

    /** The DCB of SYS1.LINKLIB. */
    public int linkLibrary() {
        return storage.addressAt(address + 8);
    }

    public int defaultAppendages() {
        return storage.addressAt(address + 20);
    }

    public List<Ucb> ucbs() {
        List<Ucb> ucbs = new ArrayList<>();
        for (int at = storage.addressAt(address + 40); storage.halfword(at) != 0xFFFF; at += 2) {
            ucbs.add(new Ucb(storage, storage.halfword(at)));
        }
        return ucbs;
    }

    public Ucb systemResidence() {
        return new Ucb(storage, storage.addressAt(address + 48));
    }

    public void setSystemResidence(Ucb ucb) {
        storage.setWord(address + 48, ucb.address());
    }

    /** Packed 00YYDDDF. */
    public int date() {
        return storage.word(address + 56);
    }

    public void setDate(int packed) {
        storage.setWord(address + 56, packed);
    }

    public int deviceTable() {
        return storage.addressAt(address + 64);
    }

    /** The address of an SVC 3. */
    public int exit() {
        return address + 80;
    }

    /** The address of the word that heads the TCB queue. */
    public int headWord() {
        return address + 160;
    }

    public void setMachine(int model, int nucleusEnd) {
        storage.setHalfword(address - 6, model / 10 << 4 | model % 10);
        storage.setWord(address + 128, nucleusEnd);
        storage.setWord(address + 164, storage.size() - 1);
    }
}
