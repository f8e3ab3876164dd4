package pcos.core.storage;

/** An access to storage that the machine does not have. */
public final class AddressingException extends RuntimeException {
    AddressingException(int address) {
        super("no storage at %06X".formatted(address), null, false, false);
    }
}
