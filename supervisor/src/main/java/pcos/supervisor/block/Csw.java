package pcos.supervisor.block;

import pcos.core.channel.UnitStatus;
import pcos.core.storage.Storage;

/** The value of a channel status word. */
public record Csw(long bits) {
    public static final int LOCATION = 64;
    public static final int PCI = 0x80;
    public static final int INCORRECT_LENGTH = 0x40;

    private static final int CHECKS = 0x3F;

    public static Csw current(Storage storage) {
        return new Csw(storage.doubleword(LOCATION));
    }

    public int nextCcw() {
        return (int) (bits >>> 32) & Storage.ADDRESS_MASK;
    }

    /** Whether any of these bits of the unit status is on. */
    public boolean unit(int status) {
        return (bits >>> 24 & status) != 0;
    }

    /** Whether any of these bits of the channel status is on. */
    public boolean channel(int status) {
        return (bits >>> 16 & status) != 0;
    }

    public boolean isError() {
        return unit(UnitStatus.UNIT_CHECK) || channel(CHECKS);
    }

    /** Whether the channel has finished with a request, as opposed to PCI, attention or control unit end alone. */
    public boolean isEnding() {
        return unit(UnitStatus.CHANNEL_END | UnitStatus.DEVICE_END | UnitStatus.UNIT_EXCEPTION) || isError();
    }

    public int residual() {
        return (int) bits & 0xFFFF;
    }
}
