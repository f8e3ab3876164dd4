package pcos.core.channel;

/** A channel command word. */
public record Ccw(long bits) {
    public static final int CHAIN_DATA = 0x80;
    public static final int CHAIN_COMMAND = 0x40;
    public static final int SUPPRESS_LENGTH = 0x20;
    public static final int SKIP = 0x10;
    public static final int PCI = 0x08;

    public static Ccw of(int command, int address, int flags, int count) {
        return new Ccw((long) command << 56 | (long) address << 32 | (long) flags << 24 | count);
    }

    public int command() {
        return (int) (bits >>> 56);
    }

    public int address() {
        return (int) (bits >>> 32) & 0xFF_FFFF;
    }

    public int flags() {
        return (int) bits >>> 24;
    }

    public int count() {
        return (int) bits & 0xFFFF;
    }

    public boolean has(int flag) {
        return (flags() & flag) != 0;
    }

    public boolean isTransferInChannel() {
        return (command() & 0x0F) == 0x08;
    }

    boolean isReadBackward() {
        return (command() & 0x0F) == 0x0C;
    }

    /** A CCW that data chaining fetches has no command. */
    boolean isValid(boolean needsCommand) {
        return count() != 0 && !has(0x07) && (!needsCommand || (command() & 0x0F) != 0);
    }
}
