package pcos.loadtest;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import pcos.core.cpu.CpuProbe;
import pcos.core.time.Clock;
import pcos.supervisor.SupervisorProbe;

/** Gives every nanosecond of the CPU to a partition, to interruptions, to the modelled supervisor or to waiting. */
final class CpuAccount implements SupervisorProbe, CpuProbe {
    /** The running totals at one moment. The difference of two splits the time between them. */
    static final class Mark {
        final long time;
        final long waited;
        long modelled;

        private Mark(long time, long waited, long modelled) {
            this.time = time;
            this.waited = waited;
            this.modelled = modelled;
        }
    }

    static final int BATCH = 3;

    private static final List<String> OWNERS = List.of("P0", "P1", "P2", "P3", "interruptions");
    private static final List<String> TRACKS = List.of("P0", "P1", "P2", "P3", "Interruptions");
    private static final int INTERRUPTIONS = 4;
    private static final int MOST_UNSETTLED = 1024;

    private final Clock clock;
    private final Spans spans;
    private final long[] executed = new long[OWNERS.size()];

    /** A device's event can come in the middle of a path, which is reported only at its end. */
    private final List<Mark> unsettled = new ArrayList<>();

    private final long[] before = new long[OWNERS.size()];
    private Runnable onSettled = () -> {};
    private Mark opening = new Mark(0, 0, 0);
    private int partition = INTERRUPTIONS;
    private String doing = "executes";
    private boolean interrupted;
    private long cursor;
    private long modelled;
    private long waited;

    CpuAccount(Clock clock, Spans spans) {
        this.clock = clock;
        this.spans = spans;
    }

    Mark mark(long time) {
        if (unsettled.size() == MOST_UNSETTLED) {
            settle(clock.now(), 0); // no path is that long
        }
        Mark mark = new Mark(time, waited, modelled);
        unsettled.add(mark);
        return mark;
    }

    /** Called whenever every mark so far has its final value. */
    void onSettled(Runnable action) {
        onSettled = action;
    }

    /** Percentages count from here. */
    void open() {
        executedUntil(clock.now());
        opening = new Mark(cursor, waited, modelled);
        System.arraycopy(executed, 0, before, 0, before.length);
    }

    long executed(int number) {
        return executed[number] + (number == owner() ? clock.now() - cursor : 0);
    }

    ObjectNode percentages() {
        executedUntil(clock.now());
        long whole = cursor - opening.time;
        ObjectNode json = Json.object()
                .put("busy", Json.percent(whole - (waited - opening.waited), whole))
                .put("supervisor", Json.percent(modelled - opening.modelled, whole));
        for (int i = 0; i < executed.length; i++) {
            json.put(OWNERS.get(i), Json.percent(executed[i] - before[i], whole));
        }
        return json;
    }

    @Override
    public void dispatched(int number) {
        executedUntil(clock.now());
        partition = number < 0 ? INTERRUPTIONS : Math.min(number, BATCH);
    }

    @Override
    public void leg(int leg) {
        executedUntil(clock.now());
        interrupted = leg == 1 || interrupted && leg != 6;
        doing = switch (leg) {
            case 2 -> "attention routine";
            case 4 -> "appendage";
            case 12 -> "SIO appendage";
            case 7, 10 -> "asynchronous exit";
            default -> "executes";
        };
    }

    @Override
    public void modelled(String path, long nanos) {
        long now = clock.now();
        executedUntil(now - nanos);
        spans.add("Supervisor", path, cursor, now);
        modelled += now - cursor;
        settle(cursor, now - cursor);
        cursor = now;
    }

    @Override
    public void waited(long nanos) {
        executedUntil(clock.now() - nanos);
        waited += clock.now() - cursor;
        cursor = clock.now();
        settle(cursor, 0);
    }

    @Override
    public boolean watchesInstructions() {
        return false;
    }

    private void settle(long pathStart, long pathLength) {
        if (!unsettled.isEmpty()) {
            for (Mark mark : unsettled) {
                mark.modelled += Math.max(0, Math.min(pathLength, mark.time - pathStart));
            }
            unsettled.clear();
            onSettled.run();
        }
    }

    private int owner() {
        return interrupted ? INTERRUPTIONS : partition;
    }

    private void executedUntil(long time) {
        if (time > cursor) {
            executed[owner()] += time - cursor;
            spans.add(TRACKS.get(owner()), doing, cursor, time);
            cursor = time;
        }
    }
}
