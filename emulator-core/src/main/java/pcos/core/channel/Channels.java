package pcos.core.channel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import pcos.core.storage.Storage;
import pcos.core.time.Clock;

/** All of a machine's channels: the multiplexor, which is channel 0, and selectors 1 to 6. */
public final class Channels {
    public static final int COUNT = 7;
    public static final int NO_UNIT = -1;

    /** CCWs in one chain. Searching every record of a full 2311 takes about a quarter of this. */
    public static final int LONGEST_CHAIN = 1_000_000;

    private static final int NOT_OPERATIONAL = 3;

    private final Storage storage;
    private final CpuLink cpu;
    private final Channel[] channels = new Channel[COUNT];
    private final List<Unit> units = new ArrayList<>();
    private ChannelProbe[] probes = {};
    private int pendingMask;
    private int storingUnit = NO_UNIT;
    private IplState iplState = IplState.DONE;
    private String iplFailure = "";

    public Channels(Storage storage, Clock clock, ChannelTiming timing, CpuLink cpu) {
        this.storage = storage;
        this.cpu = cpu;
        for (int number = 0; number < COUNT; number++) {
            channels[number] = new Channel(number, this, storage, clock, timing, cpu);
        }
    }

    public <D extends Device> D attach(int cuu, Function<Port, D> maker) {
        if (cuu < 0 || cuu >> 8 >= COUNT || device(cuu) != null) {
            throw new IllegalArgumentException("%03X is not a free unit address".formatted(cuu));
        }
        Channel channel = channels[cuu >> 8];
        Unit unit = channel.newUnit(cuu);
        D device = maker.apply(unit);
        unit.connect(device);
        channel.add(unit);
        units.add(unit);
        return device;
    }

    public @Nullable Device device(int cuu) {
        Unit unit = cuu >>> 8 < COUNT ? channels[cuu >> 8].unit(cuu) : null;
        return unit == null ? null : unit.device();
    }

    /** Ascending. */
    public List<Integer> addresses() {
        List<Integer> addresses = new ArrayList<>(); // a stream would cost every start some milliseconds
        for (Unit unit : units) {
            addresses.add(unit.address);
        }
        Collections.sort(addresses);
        return List.copyOf(addresses);
    }

    /** The four instructions use bits 21 to 31 of their operand address, and return the condition code. */
    public int startIo(int cuu) {
        Channel channel = channel(cuu);
        int code = channel == null ? NOT_OPERATIONAL : updated(channel, channel.startIo(cuu));
        for (ChannelProbe probe : probes) {
            probe.started(cuu & 0x7FF, code);
        }
        return code;
    }

    public int testIo(int cuu) {
        Channel channel = channel(cuu);
        return channel == null ? NOT_OPERATIONAL : updated(channel, channel.testIo(cuu));
    }

    public int haltIo(int cuu) {
        Channel channel = channel(cuu);
        return channel == null ? NOT_OPERATIONAL : updated(channel, channel.haltIo(cuu));
    }

    public int testChannel(int cuu) {
        Channel channel = channel(cuu);
        return channel == null ? NOT_OPERATIONAL : channel.testChannel();
    }

    private @Nullable Channel channel(int cuu) {
        int number = cuu >> 8 & 7;
        return number < COUNT && channels[number].isOperational() ? channels[number] : null;
    }

    private static int updated(Channel channel, int conditionCode) {
        channel.update();
        return conditionCode;
    }

    /** Bit {@code 0x80 >> n}, as in the system mask, is on while channel n has an interruption. */
    public int pendingMask() {
        return pendingMask;
    }

    /** Stores the CSW and returns the unit address. The selectors go first, in order, and then the multiplexor. */
    public int takeInterruption(int systemMask) {
        int selectors = pendingMask & systemMask & 0x7E;
        return channels[selectors == 0 ? 0 : Integer.numberOfLeadingZeros(selectors << 24)].takeInterruption();
    }

    void setPending(int channel, boolean pending) {
        int bit = 0x80 >> channel;
        if (!pending) {
            pendingMask &= ~bit;
        } else if ((pendingMask & bit) == 0) {
            pendingMask |= bit;
            cpu.attentionNeeded();
        }
    }

    /** Whether nothing is in progress, other than operations that wait for the operator. */
    public boolean isIdle() {
        for (Unit unit : units) {
            if (unit.isWorking()
                    || unit.subchannel.isWorkingWith(unit) && !unit.device().awaitsOperator()) {
                return false;
            }
        }
        return true;
    }

    public void reset() {
        for (Unit unit : units) {
            unit.subchannel.reset();
            unit.reset();
        }
        pendingMask = 0;
        iplState = IplState.DONE;
    }

    /** Follows a {@link #reset}. When the state is DONE, the unit address is at location 2 and the PSW at 0. */
    public void startIpl(int cuu) {
        Unit unit = device(cuu) == null ? null : channels[cuu >> 8].unit(cuu);
        iplState = IplState.IN_PROGRESS;
        iplFailure = "";
        if (unit == null) {
            failIpl("there is no device at that address");
        } else {
            unit.subchannel.startIpl(unit);
        }
    }

    void endIpl(int cuu, Csw csw) {
        int usual = UnitStatus.CHANNEL_END | UnitStatus.DEVICE_END | UnitStatus.STATUS_MODIFIER;
        if ((csw.unitStatus() & ~usual) != 0 || csw.channelStatus() != 0) {
            failIpl("the CCW at %06X ended with %s".formatted(csw.commandAddress() - 8, csw.statusNames()));
            return;
        }
        storage.setHalfword(2, cuu);
        iplState = IplState.DONE;
        cpu.attentionNeeded();
    }

    private void failIpl(String why) {
        iplState = IplState.FAILED;
        iplFailure = why;
        cpu.attentionNeeded();
    }

    public IplState iplState() {
        return iplState;
    }

    /** Why the channel program of the last IPL failed; empty if it did not. */
    public String iplFailure() {
        return iplFailure;
    }

    /** For a storage probe: the unit whose data is being stored at this moment, or {@link #NO_UNIT}. */
    public int storingUnit() {
        return storingUnit;
    }

    void setStoringUnit(int cuu) {
        storingUnit = cuu;
    }

    public void addProbe(ChannelProbe probe) {
        probes = Arrays.copyOf(probes, probes.length + 1);
        probes[probes.length - 1] = probe;
    }

    public void removeProbe(ChannelProbe probe) {
        probes = Arrays.stream(probes).filter(each -> each != probe).toArray(ChannelProbe[]::new);
    }

    ChannelProbe[] probes() {
        return probes;
    }

    /** Closes every device, even if one of them fails, and then throws the first failure. */
    public void close() {
        RuntimeException failure = null;
        for (Unit unit : units) {
            try {
                unit.device().close();
            } catch (RuntimeException e) {
                failure = failure == null ? e : failure;
            }
        }
        if (failure != null) {
            throw failure;
        }
    }
}
