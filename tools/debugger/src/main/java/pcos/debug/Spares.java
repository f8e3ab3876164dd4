package pcos.debug;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import pcos.core.time.Nanos;

/**
 * Replicas that a thread of their own keeps parked a little behind the present, so that going back a short way need not
 * start from the beginning. They only save time: no result depends on how far they have got.
 */
final class Spares implements AutoCloseable {
    /** A search backwards takes one to look and one to go there. */
    private static final int KEPT = 4;

    /** How far behind the present they stay. */
    static final long LAG = 2 * Nanos.SECOND;

    private final Supplier<Replica> maker;
    private final List<Replica> parked = new ArrayList<>();
    private @Nullable Replica moving;
    private @Nullable Thread keeper;
    private long target;
    private boolean taking;
    private boolean closed;

    Spares(Supplier<Replica> maker) {
        this.maker = maker;
    }

    synchronized void start() {
        if (keeper == null) {
            keeper = new Thread(this::keep, "spare machines");
            keeper.setDaemon(true);
            keeper.start();
        }
    }

    /** The present has moved here. Those that are ahead of it go, since the user may now change what they have seen. */
    synchronized void follow(Position present) {
        long next = present.time() - LAG;
        if (next < target) {
            recall();
            for (Replica spare : List.copyOf(parked)) {
                if (!spare.position().isBefore(present)) {
                    parked.remove(spare);
                    spare.close();
                }
            }
        }
        target = next;
        notifyAll();
    }

    /** The latest spare whose position passes the test, or else a new replica. */
    Replica take(Predicate<Position> usable) {
        synchronized (this) {
            recall();
            Optional<Replica> best = parked.stream()
                    .filter(spare -> usable.test(spare.position()))
                    .max(Comparator.comparing(Replica::position));
            if (best.isPresent()) {
                parked.remove(best.get());
                return best.get();
            }
        }
        return maker.get();
    }

    /** Returns when all are in place, as they are once a person has read what the last command printed. */
    synchronized void awaitParked() {
        while (keeper != null && !closed && (moving != null || hasWork())) {
            await();
        }
    }

    private void recall() {
        taking = true;
        while (moving != null) {
            moving.setCancelled(true);
            await();
        }
        taking = false;
        notifyAll();
    }

    private boolean hasWork() {
        return laggard().isPresent() || parked.size() < KEPT && target > 0;
    }

    /** The one that will be in place soonest. */
    private Optional<Replica> laggard() {
        return parked.stream()
                .filter(spare -> spare.position().time() < target)
                .max(Comparator.comparing(Replica::position));
    }

    private void keep() {
        try {
            while (awaitWork()) {
                moveOne();
            }
        } catch (RuntimeException | OutOfMemoryError e) {
            // Going back now starts from the beginning, where the same fault is reported if it matters.
            park(null);
            close();
        }
    }

    private synchronized boolean awaitWork() {
        while (!closed && (taking || !hasWork())) {
            await();
        }
        return !closed;
    }

    private void moveOne() {
        Replica spare;
        long until;
        synchronized (this) {
            spare = taking ? null : laggard().orElse(null);
            until = target;
            parked.remove(spare);
            moving = spare;
            if (spare == null && (taking || parked.size() >= KEPT)) {
                return;
            }
        }
        if (spare == null) {
            spare = maker.get();
        } else if (spare.run(Goal.NONE, Position.at(until), false).cause() == Halt.Cause.DISABLED_WAIT) {
            throw new IllegalStateException("a spare has stopped short of the present");
        }
        park(spare);
    }

    private synchronized void park(@Nullable Replica spare) {
        moving = null;
        if (spare != null && closed) {
            spare.close();
        } else if (spare != null) {
            spare.setCancelled(false);
            parked.add(spare);
        }
        notifyAll();
    }

    private void await() {
        try {
            wait();
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        recall();
        parked.forEach(Replica::close);
        parked.clear();
    }
}
