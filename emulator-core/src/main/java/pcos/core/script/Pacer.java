package pcos.core.script;

import java.util.concurrent.locks.LockSupport;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import pcos.core.Machine;
import pcos.core.Stop;
import pcos.core.time.Nanos;

/** Holds the machine to the wall clock. It only cuts the run into slices, so the results stay the same. */
public final class Pacer implements Runner {
    private static final long SLICE = 10 * Nanos.MILLISECOND;
    private static final long LONGEST_SLEEP = 200 * Nanos.MILLISECOND;

    /** A machine that has fallen this far behind, or was left standing, does not race to make it up. */
    private static final long MOST_LAG = Nanos.SECOND;

    private final Machine machine;
    private final LongSupplier wallClock;
    private final LongConsumer sleeper;
    private long lead;

    public Pacer(Machine machine) {
        this(machine, System::nanoTime, LockSupport::parkNanos);
    }

    Pacer(Machine machine, LongSupplier wallClock, LongConsumer sleeper) {
        this.machine = machine;
        this.wallClock = wallClock;
        this.sleeper = sleeper;
        lead = wallClock.getAsLong() - machine.clock().now();
    }

    @Override
    public Stop run(long untilNanos, boolean stopsWhenIdle) {
        Stop stop;
        do {
            long now = machine.clock().now();
            long quiet = machine.cpu().isWaiting() ? Math.min(machine.cpu().nextEventTime(), untilNanos) - now : 0;
            boolean skips = quiet > Nanos.HOUR; // or an expect that cannot come true would sit out its day
            long slice = skips ? quiet : Math.max(SLICE, Math.min(quiet, LONGEST_SLEEP));
            stop = Runner.of(machine).run(Math.min(untilNanos, now + slice), stopsWhenIdle);
            long early = machine.clock().now() + lead - wallClock.getAsLong();
            if (skips || early < -MOST_LAG) {
                lead -= early;
            } else if (early > 0) {
                sleeper.accept(early);
            }
        } while (stop == Stop.TIME_UP && machine.clock().now() < untilNanos);
        return stop;
    }
}
