package pcos.core;

import pcos.core.channel.Channels;
import pcos.core.cpu.Cpu;
import pcos.core.cpu.Sequencer;
import pcos.core.storage.Storage;
import pcos.core.time.Clock;
import pcos.core.time.Nanos;
import pcos.core.timing.Timing;

/** One System/360. It belongs to one thread; only {@link #requestStop} may be called from another. */
public final class Machine implements AutoCloseable {
    public static final int SMALLEST_STORAGE = 8 << 10;
    public static final int LARGEST_STORAGE = 16 << 20;

    private final Timing timing;
    private final Storage storage;
    private final Clock clock = new Clock();
    private final Sequencer sequencer;

    public Machine(Timing timing, int storageBytes) {
        if (storageBytes < SMALLEST_STORAGE || storageBytes > LARGEST_STORAGE || storageBytes % Storage.BLOCK != 0) {
            throw new IllegalArgumentException("storage is 8K to 16M, in blocks of 2K, not " + storageBytes);
        }
        this.timing = timing;
        storage = new Storage(storageBytes);
        sequencer = new Sequencer(storage, clock, timing);
    }

    public Timing timing() {
        return timing;
    }

    public Storage storage() {
        return storage;
    }

    public Clock clock() {
        return clock;
    }

    public Cpu cpu() {
        return sequencer.cpu();
    }

    public Channels channels() {
        return sequencer.channels();
    }

    public void setTranslation(Translation translation) {
        sequencer.setTranslation(translation);
    }

    /** The LOAD key: a system reset, and the start of the read that {@link #run} carries on. */
    public void ipl(int cuu) {
        sequencer.ipl(cuu);
    }

    /**
     * Runs to the first instruction boundary at or after this time, unless it stops sooner. With {@link Nanos#NEVER} it
     * returns {@link Stop#IDLE} from a wait that no device or timer can end.
     */
    public Stop run(long untilNanos) {
        return sequencer.run(untilNanos, false);
    }

    /** As {@link #run}, but returns {@link Stop#IDLE} as soon as the CPU waits with no I/O in progress. */
    public Stop runUntilIdle(long untilNanos) {
        return sequencer.run(untilNanos, true);
    }

    /** Ends the current run, or else the next, before another instruction begins. */
    public void requestStop() {
        sequencer.requestStop();
    }

    /** Completes the devices' host files. */
    @Override
    public void close() {
        channels().close();
    }
}
