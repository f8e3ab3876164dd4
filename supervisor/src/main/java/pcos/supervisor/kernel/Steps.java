package pcos.supervisor.kernel;

import java.util.Iterator;
import java.util.List;
import java.util.function.BiConsumer;

/** Loops for supervisor routines, whose every step may wait and so ends by running a continuation. */
public final class Steps {
    private Steps() {}

    /** Does the step for each item in turn. A step runs its second argument when it has finished. */
    public static <T> void forEach(List<T> items, BiConsumer<T, Runnable> step, Runnable next) {
        from(List.copyOf(items).iterator(), step, next);
    }

    private static <T> void from(Iterator<T> items, BiConsumer<T, Runnable> step, Runnable next) {
        if (items.hasNext()) {
            step.accept(items.next(), () -> from(items, step, next));
        } else {
            next.run();
        }
    }
}
