package pcos.debug;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import pcos.core.script.GuestFailure;
import pcos.core.text.BadInputException;
import pcos.core.time.Nanos;

/** A machine's history, and the user's place in it. */
final class Timeline implements AutoCloseable {
    /** A position at which a goal has stopped. */
    record Hit(Position position, List<String> lines) {}

    /** How often the spares hear how far a long run has got. */
    private static final long SLICE = 20 * Nanos.SECOND;

    private static final int WIDENING = 32;

    private final Subject subject;
    private final Journal journal = new Journal();
    private final Consumer<String> out;
    private final Spares spares;
    private final Position beginning;
    private Replica present;
    private long linesShown;
    private int revision;
    private volatile boolean cancelled;
    private volatile @Nullable Replica running;

    Timeline(Subject subject, Consumer<String> out) {
        this.subject = subject;
        this.out = out;
        present = new Replica(subject, journal, this::show);
        beginning = present.position();
        spares = new Spares(() -> new Replica(subject, journal, (line, number) -> {}));
    }

    /** Every replica types the same lines, so a line's number tells whether it has been seen. */
    private void show(String line, long number) {
        if (number >= linesShown) {
            linesShown = number + 1;
            out.accept(line);
        }
    }

    Replica present() {
        return present;
    }

    Position now() {
        return present.position();
    }

    Position beginning() {
        return beginning;
    }

    Spares spares() {
        return spares;
    }

    /** Changes whenever the user changes the history. */
    int revision() {
        return revision;
    }

    /** Whether all that the machine has ever typed lies in the past. */
    boolean hasTypedAll() {
        return present.linesTyped() == linesShown && present.isPastAllInputs();
    }

    /** From any thread. */
    void setCancelled(boolean value) {
        cancelled = value;
        Replica replica = running;
        if (replica != null) {
            replica.setCancelled(value);
        }
    }

    /** Does something to the machine, now and in every replay. What was done later is dropped, and counted. */
    int input(Consumer<Replica> action) {
        long shown = linesShown;
        linesShown = present.linesTyped();
        try {
            int dropped = present.take(action);
            revision++;
            return dropped;
        } catch (BadInputException | GuestFailure refused) {
            linesShown = shown;
            throw refused;
        }
    }

    /** If the machine breaks down on the way, the present stays where it was. */
    Halt forward(Goal goal, Position limit, boolean endsAsleep) {
        Position start = now();
        try {
            Halt halt;
            do {
                long slice = Math.max(SLICE, (now().time() - start.time()) / 8);
                long end = Math.min(now().time() + slice, limit.time());
                halt = run(present, goal, end < limit.time() ? Position.at(end) : limit, endsAsleep);
                spares.follow(now());
            } while (halt.cause() == Halt.Cause.LIMIT && !now().reaches(limit));
            return halt;
        } catch (RuntimeException e) {
            cancelled = false;
            back(start);
            throw new GuestFailure((e instanceof GuestFailure || e instanceof BadInputException
                            ? e.getMessage()
                            : "the supervisor cannot go on with storage as it is (" + e.getMessage() + ")")
                    + "; the machine is back where the command began");
        }
    }

    /** Goes to a position that is not in the future. Returns false if that is cancelled. */
    boolean back(Position position) {
        return back(position, Goal.NONE);
    }

    /** The same, with a goal that only looks on. */
    boolean back(Position position, Goal onlooker) {
        return back(spare -> !position.isBefore(spare), onlooker, position);
    }

    /** Runs another replica from an early enough position to the goal or the limit, and makes it the present. */
    boolean back(Predicate<Position> earlyEnough, Goal goal, Position limit) {
        Replica replica = spares.take(earlyEnough);
        if (replay(replica, goal, limit).cause() == Halt.Cause.CANCELLED) {
            replica.close();
            return false;
        }
        present.close();
        present = replica;
        present.setPaper(this::show);
        spares.follow(now());
        return true;
    }

    /**
     * Looks backwards, over ever longer stretches, for the places before the present at which a goal stops.
     *
     * @param goal it may be asked about positions in any order
     * @param least it looks no further once it has so many
     * @param most it keeps only so many of the latest
     * @return the latest first; null if the search is cancelled
     */
    @Nullable
    List<Hit> search(Goal goal, int least, int most) {
        List<Hit> hits = new ArrayList<>();
        Position end = now();
        for (long span = Spares.LAG; hits.size() < least && beginning.isBefore(end); span *= WIDENING) {
            Position before = end;
            try (Replica scout = spares.take(spare -> spare.isBefore(before))) {
                if (replay(scout, Goal.NONE, Position.at(end.time() - span)).cause() == Halt.Cause.CANCELLED) {
                    return null;
                }
                if (!scout.position().isBefore(end)) {
                    continue; // one instruction has spanned the stretch
                }
                end = scout.position();
                Deque<Hit> found = new ArrayDeque<>();
                if (replay(scout, collector(goal, found, most - hits.size()), before)
                                .cause()
                        == Halt.Cause.CANCELLED) {
                    return null;
                }
                hits.addAll(found);
            }
        }
        return hits;
    }

    private Goal collector(Goal goal, Deque<Hit> found, int most) {
        Position now = now();
        return new Relay(goal) {
            @Override
            public @Nullable List<String> at(Replica replica) {
                List<String> lines = goal.at(replica);
                if (lines != null && replica.position().isBefore(now)) {
                    found.addFirst(new Hit(replica.position(), lines));
                    if (found.size() > most) {
                        found.removeLast();
                    }
                }
                return null;
            }
        };
    }

    /** The user has gone on past these troubles once already. */
    private Halt replay(Replica replica, Goal goal, Position limit) {
        Halt halt;
        do {
            halt = run(replica, goal, limit, false);
        } while (halt.cause() == Halt.Cause.IPL_FAILED || halt.cause() == Halt.Cause.PROGRAM_CHECK_LOOP);
        return halt;
    }

    private Halt run(Replica replica, Goal goal, Position limit, boolean endsAsleep) {
        running = replica;
        replica.setCancelled(cancelled);
        try {
            return replica.run(goal, limit, endsAsleep);
        } finally {
            running = null;
        }
    }

    @Override
    public void close() {
        spares.close();
        present.close();
    }
}
