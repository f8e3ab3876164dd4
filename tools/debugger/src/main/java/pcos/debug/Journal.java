package pcos.debug;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** All that the user has done to the machine, so that every replica can do it again at the same position. */
final class Journal {
    record Input(Position position, Consumer<Replica> action) {}

    /** Replaced and never changed, since spare replicas read it on another thread. */
    private volatile List<Input> inputs = List.of();

    @Nullable
    Input get(int index) {
        List<Input> all = inputs;
        return index < all.size() ? all.get(index) : null;
    }

    /** Puts an input in place of all from this index on, and returns how many those were. */
    int replaceFrom(int index, Input input) {
        int dropped = inputs.size() - index;
        List<Input> kept = new ArrayList<>(inputs.subList(0, index));
        kept.add(input);
        inputs = kept;
        return dropped;
    }
}
