package pcos.debug;

import java.util.List;
import java.util.Set;

/** A goal that needs what another needs, and makes something else of its answers. */
abstract class Relay implements Goal {
    private final Goal inner;

    Relay(Goal inner) {
        this.inner = inner;
    }

    @Override
    public final long stride(Replica replica) {
        return inner.stride(replica);
    }

    @Override
    public final Set<Integer> addresses(LoadMap modules) {
        return inner.addresses(modules);
    }

    @Override
    public final List<Field> watched() {
        return inner.watched();
    }
}
