package pcos.disk;

import static pcos.disk.TrackLayout.CHECK_BYTES;
import static pcos.disk.TrackLayout.TURN;

import java.util.function.IntConsumer;

/** The selected head during a chain: which area has just passed it, the wait for the next, and the data's flow. */
final class Head {
    /** The area of the current record that passed last. */
    enum Area {
        UNKNOWN,
        HOME_ADDRESS,
        COUNT,
        KEY,
        DATA
    }

    private static final int DEFECTIVE = 0x02;
    private static final int ALTERNATE = 0x01;
    /** Data reaches storage in pieces of this size, 1.6 ms apart. */
    private static final int PIECE = 256;

    Area passed = Area.UNKNOWN;
    /** The current record's place on the track, with R0 at 0. */
    int index;

    private final Chain chain;
    private final Drive2311 drive;
    private long turnStart;
    private int indexesPassed;

    Head(Chain chain) {
        this.chain = chain;
        drive = chain.drive;
    }

    TrackLayout layout() {
        return drive.layout();
    }

    CkdRecord record() {
        return layout().track.records().get(index);
    }

    void loseOrientation() {
        passed = Area.UNKNOWN;
        foundSomething();
    }

    /** Starts the count towards no record found anew. */
    void foundSomething() {
        indexesPassed = 0;
    }

    long nextIndex() {
        return (drive.now() / TURN + 1) * TURN;
    }

    /** Waits for the index. A multi-track command selects the next head there; any other may pass it once. */
    void awaitIndex(Runnable then) {
        chain.at(nextIndex(), () -> {
            turnStart = drive.now();
            int fault = chain.multiTrack ? switchHeads() : ++indexesPassed > 1 ? Sense.NO_RECORD_FOUND : 0;
            if (fault != 0) {
                chain.fail(fault);
            } else {
                then.run();
            }
        });
    }

    /** Waits for the next count, and makes its record the current one. */
    void awaitCount(boolean seesR0, Runnable then) {
        TrackLayout layout = layout();
        if (!chain.command.staysWithinR0() && (layout.track.flag() & DEFECTIVE) != 0) {
            chain.fail(Sense.TRACK_CONDITION);
            return;
        }
        turnStart = nextIndex() - TURN;
        for (index = seesR0 ? 0 : 1; index < layout.track.records().size(); index++) {
            if (turnStart + layout.count(index) >= drive.now()) {
                chain.at(turnStart + layout.count(index), then);
                return;
            }
        }
        awaitIndex(() -> awaitCount(seesR0, then));
    }

    /** Stays with the current record if this area of it is still to come, or else waits for the next after R0. */
    void awaitRecordFor(Area area, Runnable then) {
        if (passed == Area.COUNT || passed == Area.KEY && area == Area.DATA) {
            then.run();
        } else {
            awaitCount(false, then);
        }
    }

    /** Waits for the next segment of an overflow record, which is the first record of the next track. */
    void awaitNextSegment(Runnable then) {
        chain.at(nextIndex(), () -> {
            int fault = switchHeads();
            if (fault == 0 && (layout().track.flag() & DEFECTIVE) != 0) {
                fault = Sense.TRACK_CONDITION;
            } else if (fault == 0 && layout().track.records().size() < 2) {
                fault = Sense.NO_RECORD_FOUND;
            }
            if (fault != 0) {
                chain.fail(fault | Sense.OVERFLOW_INCOMPLETE);
            } else {
                awaitCount(false, then);
            }
        });
    }

    /** Returns the sense of what prevents it, or 0. */
    private int switchHeads() {
        if (!chain.mask.permits(Command.SEEK_HEAD)) {
            return Sense.FILE_PROTECTED;
        }
        if ((layout().track.flag() & ALTERNATE) != 0) {
            return Sense.TRACK_CONDITION;
        }
        if (drive.arm.head() == Geometry.HEADS - 1) {
            return Sense.END_OF_CYLINDER;
        }
        drive.arm.selectNextHead();
        foundSomething();
        return 0;
    }

    /** Sends an area to the channel as it passes. It starts this long after the index. */
    void read(long start, byte[] area, Runnable then) {
        transfer(start, area, true, 0, 0, moved -> then.run());
    }

    /** Fills an area from the channel as it passes, and tells how many bytes the channel gave. */
    void take(long start, byte[] area, IntConsumer then) {
        transfer(start, area, false, 0, 0, then);
    }

    private void transfer(long start, byte[] area, boolean reading, int done, int moved, IntConsumer then) {
        if (area.length == 0) {
            then.accept(0);
            return;
        }
        int length = Math.min(PIECE, area.length - done);
        boolean last = done + length == area.length;
        chain.at(turnStart + start + (done + length + (last ? CHECK_BYTES : 0)) * layout().byteTime, () -> {
            if (drive.port.byteTime() > TrackLayout.BYTE_TIME) {
                chain.fail(Sense.OVERRUN);
                return;
            }
            chain.writing = chain.command.isWrite();
            int total = moved + (reading ? drive.port.put(area, done, length) : drive.port.take(area, done, length));
            if (last) {
                then.accept(total);
            } else {
                transfer(start, area, reading, done + length, total, then);
            }
        });
    }

    /** Lets the pack turn until this long after the index. */
    void skipTo(long angle, Runnable then) {
        chain.at(turnStart + angle, then);
    }
}
