package pcos.core.channel;

import static pcos.core.channel.UnitStatus.BUSY;
import static pcos.core.channel.UnitStatus.STATUS_MODIFIER;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pcos.core.storage.Storage;
import pcos.core.time.Clock;

/**
 * One channel and its answers to the four I/O instructions. A selector has one subchannel. The multiplexor has one for
 * each address below X'80', and one for each group of sixteen above, which a control unit's devices share.
 */
final class Channel {
    private static final int CAW = 72;
    private static final int CSW_STATUS = Csw.LOCATION + 4;
    private static final int FIRST_SHARED_ADDRESS = 0x80;

    final Storage storage;
    final Clock clock;
    private final int number;
    private final Channels owner;
    private final ChannelTiming timing;
    private final CpuLink cpu;
    private final @Nullable Unit[] byAddress = new Unit[256];
    private final @Nullable Subchannel[] subchannels = new Subchannel[256];

    /** In the order of their addresses, which is their priority. */
    private Unit[] units = {};

    /** The subchannels that are not available, in the same order. There are seldom more than one or two. */
    private final Subchannel[] engaged = new Subchannel[256];

    private int engagedCount;

    /** How many units have stacked status. */
    private int stackedCount;

    Channel(int number, Channels owner, Storage storage, Clock clock, ChannelTiming timing, CpuLink cpu) {
        this.number = number;
        this.owner = owner;
        this.storage = storage;
        this.clock = clock;
        this.timing = timing;
        this.cpu = cpu;
    }

    boolean isMultiplexor() {
        return number == 0;
    }

    /** A selector with nothing on it is not installed. */
    boolean isOperational() {
        return isMultiplexor() || units.length > 0;
    }

    @Nullable
    Unit unit(int cuu) {
        return byAddress[cuu & 0xFF];
    }

    Unit newUnit(int cuu) {
        int address = cuu & 0xFF;
        int index = !isMultiplexor() ? 0 : address < FIRST_SHARED_ADDRESS ? address : address & 0xF0;
        Subchannel subchannel = subchannels[index];
        if (subchannel == null) {
            subchannel = new Subchannel(this, index);
            subchannels[index] = subchannel;
        }
        return new Unit(cuu, this, subchannel);
    }

    void add(Unit unit) {
        byAddress[unit.address & 0xFF] = unit;
        List<Unit> all = new ArrayList<>();
        for (Unit each : byAddress) {
            if (each != null) {
                all.add(each);
            }
        }
        units = all.toArray(units);
    }

    /** Condition code 0 started, 1 status stored, 2 channel or subchannel busy, 3 not operational. */
    int startIo(int cuu) {
        Unit unit = unit(cuu);
        if (burst() != null || isHeldByEnding() || unit != null && !unit.subchannel.isAvailable()) {
            return 2;
        }
        if (unit == null) {
            return 3;
        }
        if (unit.hasStackedStatus()) {
            return storeStatus((BUSY | unit.takeStackedStatus()) << 8);
        }
        unit.subchannel.start(unit, storage.word(CAW));
        return unit.subchannel.hasEnded()
                ? storeStatus(unit.subchannel.takeCsw().status())
                : 0;
    }

    /** Condition code 0 available, 1 CSW stored, 2 channel or subchannel busy, 3 not operational. */
    int testIo(int cuu) {
        Unit unit = unit(cuu);
        if (burst() != null) {
            return 2;
        }
        if (unit == null) {
            return isHeldByEnding() ? 2 : 3;
        }
        Subchannel subchannel = unit.subchannel;
        if (!subchannel.isAvailable()) {
            return subchannel.hasEnded() && subchannel.unit() == unit ? store(subchannel.takeCsw()) : 2;
        }
        int status = unit.hasStackedStatus()
                ? unit.takeStackedStatus()
                : unit.device().test();
        return status == 0 ? 0 : store(Csw.ofDevice(status));
    }

    /** Condition code 0 interruption pending in the subchannel, 1 status stored, 2 burst ended, 3 not operational. */
    int haltIo(int cuu) {
        Subchannel burst = burst();
        if (burst != null) {
            burst.halt(); // whatever device was addressed
            return 2;
        }
        Unit unit = unit(cuu);
        if (isHeldByEnding() || unit != null && unit.subchannel.hasEnded()) {
            return 0;
        }
        if (unit == null) {
            return 3;
        }
        if (unit.subchannel.isWorkingWith(unit)) {
            unit.subchannel.halt();
            return storeStatus(0);
        }
        int controlUnitBusy = BUSY | STATUS_MODIFIER;
        return storeStatus((unit.device().test() & controlUnitBusy) == controlUnitBusy ? controlUnitBusy << 8 : 0);
    }

    /** Condition code 0 available, 1 interruption pending in the channel, 2 working in burst mode. */
    int testChannel() {
        if (burst() != null) {
            return 2;
        }
        return interruptingSubchannel() != null ? 1 : 0;
    }

    private int store(Csw csw) {
        storage.setDoubleword(Csw.LOCATION, csw.bits());
        return 1;
    }

    private int storeStatus(int status) {
        storage.setHalfword(CSW_STATUS, status);
        return 1;
    }

    private boolean isHeldByEnding() {
        return !isMultiplexor() && units[0].subchannel.hasEnded();
    }

    void engage(Subchannel subchannel) {
        int at = engagedCount++;
        for (; at > 0 && engaged[at - 1].number > subchannel.number; at--) {
            engaged[at] = engaged[at - 1];
        }
        engaged[at] = subchannel;
    }

    void release(Subchannel subchannel) {
        int at = 0;
        while (engaged[at] != subchannel) {
            at++;
        }
        for (engagedCount--; at < engagedCount; at++) {
            engaged[at] = engaged[at + 1];
        }
    }

    void countStacked(int change) {
        stackedCount += change;
    }

    private @Nullable Subchannel burst() {
        for (int i = 0; i < engagedCount; i++) {
            if (engaged[i].holdsChannel()) {
                return engaged[i];
            }
        }
        return null;
    }

    private @Nullable Subchannel interruptingSubchannel() {
        for (int i = 0; i < engagedCount; i++) {
            if (engaged[i].hasInterruption()) {
                return engaged[i];
            }
        }
        return null;
    }

    /** Whose interruption is next. Stacked status must wait for a free channel and subchannel. */
    private @Nullable Unit interruptingUnit() {
        Subchannel subchannel = interruptingSubchannel();
        if (subchannel != null) {
            return subchannel.unit();
        }
        if (stackedCount == 0) {
            return null;
        }
        for (Unit unit : units) {
            if (unit.hasStackedStatus() && unit.subchannel.isAvailable()) {
                return burst() == null ? unit : null;
            }
        }
        return null;
    }

    /** Stores the CSW and returns the unit address. */
    int takeInterruption() {
        Unit unit = interruptingUnit();
        if (unit == null) {
            throw new IllegalStateException("no interruption is pending on channel " + number);
        }
        store(unit.subchannel.hasInterruption() ? unit.subchannel.takeCsw() : Csw.ofDevice(unit.takeStackedStatus()));
        update();
        return unit.address;
    }

    /** Tells the CPU whether this channel has an interruption, after anything that may have changed that. */
    void update() {
        owner.setPending(number, interruptingUnit() != null);
    }

    long byteTime(boolean burst) {
        long time = timing.byteTime(isMultiplexor(), burst);
        return burst ? time : Math.max(time, timing.stolenPerByte(true));
    }

    void stealBytes(int bytes, boolean burst, long elapsed) {
        boolean stopsCpu = burst && isMultiplexor() && timing.burstStopsCpu();
        cpu.steal(stopsCpu ? elapsed : bytes * timing.stolenPerByte(!burst));
    }

    long commandChainTime() {
        return timing.commandChain(isMultiplexor());
    }

    void stealCommandChain() {
        cpu.steal(commandChainTime());
    }

    void stealDataChain() {
        cpu.steal(timing.dataChain(isMultiplexor()));
    }

    void store(Unit from, int address, byte[] data, int offset, int length) {
        owner.setStoringUnit(from.address);
        storage.write(address, data, offset, length);
        owner.setStoringUnit(Channels.NO_UNIT);
    }

    void endIpl(Unit unit, Csw csw) {
        owner.endIpl(unit.address, csw);
    }

    ChannelProbe[] probes() {
        return owner.probes();
    }
}
