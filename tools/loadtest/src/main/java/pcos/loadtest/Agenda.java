package pcos.loadtest;

import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.LongSupplier;
import pcos.core.text.BadInputException;
import pcos.core.time.Alarm;
import pcos.core.time.Clock;
import pcos.core.time.Nanos;

/** Everything that the load has still to do. It takes one alarm, so the machine's event queue stays short. */
final class Agenda {
    private record Entry(long time, long order, Runnable action) {}

    private static final int LONGEST = 200_000;

    private final PriorityQueue<Entry> entries =
            new PriorityQueue<>(Comparator.comparingLong(Entry::time).thenComparingLong(Entry::order));
    private final Clock clock;
    private final Alarm alarm;
    private final long origin;
    private long made;

    /** Its times count from now. */
    Agenda(Clock clock) {
        this.clock = clock;
        origin = clock.now();
        alarm = clock.newAlarm(this::ring);
    }

    long origin() {
        return origin;
    }

    long now() {
        return clock.eventTime() - origin;
    }

    void at(long time, Runnable action) {
        if (entries.size() == LONGEST) {
            throw new BadInputException("more than " + LONGEST
                    + " sequences and faults are under way at once; lower a rate or shorten a time");
        }
        Entry entry = new Entry(time, made++, action);
        entries.add(entry);
        if (origin + time < alarm.due()) {
            alarm.setAt(origin + time);
        }
    }

    /** Does the action at each of the times, which end with {@link Nanos#NEVER}. */
    void atEach(LongSupplier times, Runnable action) {
        long time = times.getAsLong();
        if (time != Nanos.NEVER) {
            at(time, () -> {
                action.run();
                atEach(times, action);
            });
        }
    }

    private void ring() {
        Runnable action = entries.remove().action();
        if (!entries.isEmpty()) {
            alarm.setAt(origin + entries.element().time());
        }
        action.run();
    }
}
