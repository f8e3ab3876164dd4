package pcos.supervisor.kernel;

import pcos.core.storage.Storage;

/** The program that asked for a service: its registers, and checks on the addresses that it passes. */
public interface Caller {
    Task task();

    int gpr(int r);

    void setGpr(int r, int value);

    /** The key of the caller's PSW. */
    int key();

    default int address(int r) {
        return gpr(r) & Storage.ADDRESS_MASK;
    }

    /** Returns the address if the caller could store there itself; otherwise abends with the code. */
    default int writable(int address, int length, int code, String what) {
        int at = address & Storage.ADDRESS_MASK;
        if (!task().tcb().storage().mayStore(at, length, key())) {
            throw new Abend(code, "%s at %06X is outside the partition".formatted(what, at));
        }
        return at;
    }

    /** As {@link #writable}, for a block that must also start on a word boundary. */
    default int writableWords(int address, int length, int code, String what) {
        if (address % 4 != 0) {
            throw new Abend(
                    code, "%s at %06X is not on a word boundary".formatted(what, address & Storage.ADDRESS_MASK));
        }
        return writable(address, length, code, what);
    }
}
