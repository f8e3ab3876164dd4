package pcos.core.storage;

/** An access by the CPU that the storage key forbids. */
public final class ProtectionException extends RuntimeException {
    static final ProtectionException INSTANCE = new ProtectionException();

    private ProtectionException() {
        super("the storage key forbids this access", null, false, false);
    }
}
