package pcos.core.channel;

import java.util.StringJoiner;
import pcos.core.storage.Storage;

/** A channel status word. */
public record Csw(long bits) {
    public static final int LOCATION = 64;

    private static final String[] STATUS_NAMES = {
        "attention", "status modifier", "control unit end", "busy",
        "channel end", "device end", "unit check", "unit exception",
        "PCI", "incorrect length", "program check", "protection check",
        "channel data check", "channel control check", "interface control check", "chaining check"
    };

    static Csw of(int key, int commandAddress, int unitStatus, int channelStatus, int count) {
        return new Csw((long) key << 60
                | (long) (commandAddress & 0xFF_FFFF) << 32
                | (long) unitStatus << 24
                | (long) channelStatus << 16
                | count);
    }

    /** Status that belongs to no channel program. */
    static Csw ofDevice(int unitStatus) {
        return of(0, 0, unitStatus, 0, 0);
    }

    /** Eight more than the address of the last CCW used. */
    public int commandAddress() {
        return (int) (bits >>> 32) & 0xFF_FFFF;
    }

    /** The unit status and the channel status, as a halfword. */
    public int status() {
        return (int) bits >>> 16;
    }

    public int unitStatus() {
        return status() >>> 8;
    }

    public int channelStatus() {
        return status() & 0xFF;
    }

    public int count() {
        return (int) bits & 0xFFFF;
    }

    public String statusNames() {
        StringJoiner names = new StringJoiner(", ").setEmptyValue("no status");
        for (int bit = 0; bit < STATUS_NAMES.length; bit++) {
            if ((status() & 0x8000 >> bit) != 0) {
                names.add(STATUS_NAMES[bit]);
            }
        }
        return names.toString();
    }

    /** Whether any of these bits of the unit status is on. */
    public boolean unit(int status) {
        return (unitStatus() & status) != 0;
    }

    /** Whether any of these bits of the channel status is on. */
    public boolean channel(int status) {
        return (channelStatus() & status) != 0;
    }

    public boolean isError() {
        return unit(UnitStatus.UNIT_CHECK) || channel(~(ChannelStatus.PCI | ChannelStatus.INCORRECT_LENGTH));
    }

    /** Whether the channel has finished with a request, as opposed to PCI, attention or control unit end alone. */
    public boolean isEnding() {
        return unit(UnitStatus.CHANNEL_END | UnitStatus.DEVICE_END | UnitStatus.UNIT_EXCEPTION) || isError();
    }

    public static Csw current(Storage storage) {
        return new Csw(storage.doubleword(LOCATION));
    }
}
