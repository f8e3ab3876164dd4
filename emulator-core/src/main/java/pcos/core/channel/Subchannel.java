package pcos.core.channel;

import static pcos.core.channel.ChannelStatus.CHANNEL_CONTROL_CHECK;
import static pcos.core.channel.ChannelStatus.INCORRECT_LENGTH;
import static pcos.core.channel.ChannelStatus.PROGRAM_CHECK;
import static pcos.core.channel.ChannelStatus.PROTECTION_CHECK;
import static pcos.core.channel.UnitStatus.CHANNEL_END;
import static pcos.core.channel.UnitStatus.DEVICE_END;
import static pcos.core.channel.UnitStatus.STATUS_MODIFIER;
import static pcos.core.channel.UnitStatus.UNIT_CHECK;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import pcos.core.storage.Storage;
import pcos.core.time.Alarm;
import pcos.core.time.Nanos;

/** Carries out one channel program at a time, and holds its ending until the CPU takes it. */
final class Subchannel {
    enum Transfer {
        PUT,
        TAKE,
        TAKE_UP_TO
    }

    private enum Phase {
        AVAILABLE,
        TRANSFERRING,
        AWAITING_DEVICE_END,
        BETWEEN_COMMANDS,
        INTERRUPTION_PENDING
    }

    /** The interface's selection and status sequences for one command (estimated). */
    private static final long SELECTION_TIME = 10 * Nanos.MICROSECOND;

    private static final int USUAL_STATUS = CHANNEL_END | DEVICE_END | STATUS_MODIFIER;
    private static final Ccw IPL_READ = Ccw.of(0x02, 0, Ccw.CHAIN_COMMAND | Ccw.SUPPRESS_LENGTH, 24);

    /** The lowest address that it serves. */
    final int number;

    private final Channel channel;
    private final Storage storage;
    private final Alarm chainAlarm;

    private Phase phase = Phase.AVAILABLE;
    private @Nullable Unit unit;
    private boolean loading;
    private int key;
    private int nextCcw;
    private Ccw ccw = IPL_READ;
    private int dataAddress;
    private int count;
    private boolean backward;
    private boolean countWasShort;
    private boolean halted;
    private boolean pciPending;
    private int unitStatus;
    private int channelStatus;
    private int ccwsFetched;
    private long selectedAt;
    private long servedAt;

    Subchannel(Channel channel, int number) {
        this.number = number;
        this.channel = channel;
        this.storage = channel.storage;
        this.chainAlarm = channel.clock.newAlarm(() -> {
            startChainedCommand();
            channel.update();
        });
    }

    Unit unit() {
        return Objects.requireNonNull(unit);
    }

    boolean isAvailable() {
        return phase == Phase.AVAILABLE;
    }

    boolean hasEnded() {
        return phase == Phase.INTERRUPTION_PENDING;
    }

    boolean isWorking() {
        return !isAvailable() && !hasEnded();
    }

    boolean isWorkingWith(Unit other) {
        return unit == other && isWorking();
    }

    boolean hasInterruption() {
        return hasEnded() || pciPending;
    }

    /** A selector is held for the whole chain; a burst device lets go of the multiplexor at channel end. */
    boolean holdsChannel() {
        return channel.isMultiplexor() ? phase == Phase.TRANSFERRING && unit().usesBurstMode() : isWorking();
    }

    /** Starts the program that the CAW names. If that ends it too, the subchannel {@link #hasEnded}. */
    void start(Unit on, int caw) {
        begin(on, caw >>> 28, caw & Storage.ADDRESS_MASK);
        if ((caw & 0x0F00_0007) != 0) {
            channelStatus = PROGRAM_CHECK;
        }
        if (channelStatus == 0 && fetch(true, false)) {
            select(false);
        } else {
            enter(Phase.INTERRUPTION_PENDING);
        }
    }

    void startIpl(Unit on) {
        begin(on, 0, 8);
        loading = true;
        use(IPL_READ);
        select(false);
    }

    private void begin(Unit on, int cawKey, int firstCcw) {
        unit = on;
        key = cawKey;
        nextCcw = firstCcw;
        loading = false;
        halted = false;
        count = 0;
        unitStatus = 0;
        channelStatus = 0;
        ccwsFetched = 0;
    }

    /** Makes the next CCW the current one, through one TIC. Returns false after a check. */
    private boolean fetch(boolean needsCommand, boolean mayTransfer) {
        if (!storage.contains(nextCcw, 8)) {
            nextCcw += 8;
            return check(PROGRAM_CHECK);
        }
        Ccw next = new Ccw(storage.doubleword(nextCcw));
        boolean endless = ++ccwsFetched > Channels.LONGEST_CHAIN;
        for (ChannelProbe probe : channel.probes()) {
            probe.fetched(unit().address, nextCcw, next);
            if (endless) {
                probe.endlessChain(unit().address, nextCcw);
            }
        }
        nextCcw += 8;
        if (endless) {
            return check(CHANNEL_CONTROL_CHECK);
        }
        if (next.isTransferInChannel()) {
            if (!mayTransfer || next.address() % 8 != 0 || !storage.contains(next.address(), 8)) {
                return check(PROGRAM_CHECK);
            }
            nextCcw = next.address();
            return fetch(needsCommand, false);
        }
        if (!next.isValid(needsCommand)) {
            return check(PROGRAM_CHECK);
        }
        use(next);
        return true;
    }

    private boolean check(int status) {
        channelStatus |= status;
        return false;
    }

    private void use(Ccw next) {
        ccw = next;
        dataAddress = next.address();
        count = next.count();
        pciPending |= next.has(Ccw.PCI) && !loading;
    }

    private void select(boolean chained) {
        enter(Phase.TRANSFERRING);
        backward = ccw.isReadBackward();
        countWasShort = false;
        unitStatus = 0;
        selectedAt = channel.clock.eventTime();
        servedAt = selectedAt;
        int status = unit().select(ccw.command(), chained);
        if (status != 0) {
            endCommand(status); // immediate or refused: no length to be incorrect
        }
    }

    /** Moves up to {@code length} bytes, through as many data-chained CCWs as that takes. */
    int transfer(Unit from, Transfer kind, byte[] data, int offset, int length) {
        if (unit != from || phase != Phase.TRANSFERRING) {
            return 0;
        }
        int moved = 0;
        while (moved < length && count > 0 && channelStatus == 0 && !halted) {
            int edge = backward ? offset + length - moved : offset + moved;
            int piece = movePiece(kind == Transfer.PUT, data, edge, Math.min(length - moved, count));
            moved += piece;
            count -= piece;
            if (count == 0 && ccw.has(Ccw.CHAIN_DATA)) {
                channel.stealDataChain();
                fetch(false, true);
            }
        }
        countWasShort |= moved < length && kind != Transfer.TAKE_UP_TO;
        channel.stealBytes(moved, from.usesBurstMode(), channel.clock.eventTime() - servedAt);
        servedAt = channel.clock.eventTime();
        if (pciPending) {
            channel.update();
        }
        return moved;
    }

    /** Moves what lies in one block of storage, so that one test of address and key covers it. Backward, it ends at the edge. */
    private int movePiece(boolean input, byte[] data, int edge, int wanted) {
        if (input && ccw.has(Ccw.SKIP)) {
            return wanted;
        }
        if (!storage.contains(dataAddress, 1)) {
            check(PROGRAM_CHECK);
            return 0;
        }
        if (!(input ? storage.mayStore(dataAddress, 1, key) : storage.mayFetch(dataAddress, 1, key))) {
            check(PROTECTION_CHECK);
            return 0;
        }
        int inBlock = dataAddress % Storage.BLOCK;
        int length = Math.min(wanted, backward ? inBlock + 1 : Storage.BLOCK - inBlock);
        int address = backward ? dataAddress - length + 1 : dataAddress;
        int offset = backward ? edge - length : edge;
        if (input) {
            channel.store(unit(), address, data, offset, length);
        } else {
            storage.read(address, data, offset, length);
        }
        dataAddress += backward ? -length : length;
        return length;
    }

    /** Takes status that belongs to the operation in progress. The device must stack any other. */
    boolean accept(Unit from, int status) {
        if (unit != from) {
            return false;
        }
        if (phase == Phase.TRANSFERRING && (status & (CHANNEL_END | UNIT_CHECK)) != 0) {
            checkLength();
            endCommand(status);
            return true;
        }
        if (phase == Phase.AWAITING_DEVICE_END && (status & (DEVICE_END | UNIT_CHECK)) != 0) {
            endCommand(status | unitStatus & STATUS_MODIFIER);
            return true;
        }
        return false;
    }

    private void checkLength() {
        boolean suppressed = ccw.has(Ccw.SUPPRESS_LENGTH) && !ccw.has(Ccw.CHAIN_DATA);
        if ((count != 0 || countWasShort) && !suppressed && channelStatus == 0) {
            channelStatus = INCORRECT_LENGTH;
        }
    }

    private boolean wantsToChain() {
        return ccw.has(Ccw.CHAIN_COMMAND) && !ccw.has(Ccw.CHAIN_DATA) && channelStatus == 0 && !halted;
    }

    private void endCommand(int status) {
        unitStatus = status;
        boolean usual = (status & ~USUAL_STATUS) == 0 && (status & (CHANNEL_END | DEVICE_END)) != 0;
        if (usual && (status & DEVICE_END) == 0 && (wantsToChain() || loading)) {
            enter(Phase.AWAITING_DEVICE_END);
        } else if (usual && wantsToChain()) {
            chainCommand();
        } else {
            endChain();
        }
    }

    /** Even a command that ends at once takes the channel some time, so a loop of them lets the clock run. */
    private void chainCommand() {
        if ((unitStatus & STATUS_MODIFIER) != 0) {
            nextCcw += 8;
        }
        enter(Phase.BETWEEN_COMMANDS);
        long ready = selectedAt + SELECTION_TIME + channel.commandChainTime();
        if (ready > channel.clock.eventTime()) {
            chainAlarm.setAt(ready);
        } else {
            startChainedCommand();
        }
    }

    private void startChainedCommand() {
        channel.stealCommandChain();
        if (fetch(true, true)) {
            select(true);
        } else {
            unitStatus = 0;
            endChain();
        }
    }

    private void endChain() {
        enter(Phase.INTERRUPTION_PENDING);
        unit().device().endOfChain();
        if (loading) {
            channel.endIpl(unit(), takeCsw());
        }
    }

    /**
     * HALT I/O. The multiplexor waits for the device's ending status. A selector ends at once with no unit status, and
     * the device's ending comes as a second interruption.
     */
    void halt() {
        halted = true;
        if (phase != Phase.TRANSFERRING) {
            chainAlarm.cancel();
            endChain();
            return;
        }
        unit().device().halt();
        if (phase == Phase.TRANSFERRING && !channel.isMultiplexor()) {
            checkLength();
            endChain();
        }
    }

    /** Clears the interruption: the ending, or a PCI while the program goes on. */
    Csw takeCsw() {
        int pci = pciPending ? ChannelStatus.PCI : 0;
        pciPending = false;
        if (!hasEnded()) {
            return Csw.of(key, nextCcw, 0, pci, count);
        }
        enter(Phase.AVAILABLE);
        return Csw.of(key, nextCcw, unitStatus, channelStatus | pci, count);
    }

    void reset() {
        chainAlarm.cancel();
        enter(Phase.AVAILABLE);
        pciPending = false;
    }

    private void enter(Phase next) {
        if (phase == Phase.AVAILABLE && next != Phase.AVAILABLE) {
            channel.engage(this);
        } else if (phase != Phase.AVAILABLE && next == Phase.AVAILABLE) {
            channel.release(this);
        }
        phase = next;
    }
}
