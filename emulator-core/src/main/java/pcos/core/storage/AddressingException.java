package pcos.core.storage;

/** An access to storage that the machine does not have. */
public final class AddressingException extends RuntimeException {
    private final int address;

    AddressingException(int address) {
        super(null, null, false, false);
        this.address = address;
    }

    @Override
    public String getMessage() {
        return "no storage at %06X".formatted(address);
    }
}
