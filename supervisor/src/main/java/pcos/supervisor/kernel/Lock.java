package pcos.supervisor.kernel;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;

/** Lets supervisor routines use something one at a time, in the order they asked. */
public final class Lock {
    private final Deque<Routine> queue = new ArrayDeque<>();

    /** Goes on once the routine has the lock. It keeps it until it releases it or ends. */
    public void acquire(Routine routine, Consumer<Holdings.Held> next) {
        queue.add(routine);
        Holdings.Held held = routine.hold(() -> leave(routine));
        if (queue.size() == 1) {
            next.accept(held);
        } else {
            routine.suspend(() -> next.accept(held));
        }
    }

    private void leave(Routine routine) {
        boolean owned = queue.peek() == routine;
        queue.remove(routine);
        if (owned && !queue.isEmpty()) {
            queue.element().wake();
        }
    }
}
