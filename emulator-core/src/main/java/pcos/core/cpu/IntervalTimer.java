package pcos.core.cpu;

import pcos.core.time.Nanos;

/** The word at location 80, which loses X'500' sixty times a second and interrupts as it turns negative. */
final class IntervalTimer {
    private static final int LOCATION = 80;
    private static final long STEP = 0x500;

    /** Three ticks, the fewest that make a whole number of nanoseconds. */
    private static final long THREE_TICKS = Nanos.SECOND / 20;

    private final CpuState state;
    private long ticks;
    private long nextTick = timeOf(1);

    IntervalTimer(CpuState state) {
        this.state = state;
    }

    private static long timeOf(long tick) {
        return (tick * THREE_TICKS + 2) / 3;
    }

    long nextTick() {
        return nextTick;
    }

    /** When it will next interrupt, unless it is stored into. */
    long nextInterruption() {
        return timeOf(ticks + Integer.toUnsignedLong(state.storage.word(LOCATION)) / STEP + 1);
    }

    /** Makes the updates that are due, and returns how many they were. */
    long update() {
        long due = pass();
        long value = Integer.toUnsignedLong(state.storage.word(LOCATION)) - due * STEP;
        state.selfStoring = true;
        state.storage.setWord(LOCATION, (int) value);
        state.selfStoring = false;
        if (value < 0) {
            state.interruptions.raiseExternal(Interruptions.TIMER);
        }
        return due;
    }

    /** Lets the ticks that are due go by, as they do while the CPU is stopped. */
    long pass() {
        long before = ticks;
        ticks = state.clock.now() * 3 / THREE_TICKS;
        nextTick = timeOf(ticks + 1);
        return ticks - before;
    }
}
