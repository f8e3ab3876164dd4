package pcos.supervisor.kernel;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What a task or a request block must give back when it ends, however it ends. */
public final class Holdings {
    private final Set<Held> held = new LinkedHashSet<>();

    /** One thing that is held. Releasing it a second time does nothing. */
    public final class Held {
        private final Runnable release;

        private Held(Runnable release) {
            this.release = release;
        }

        public void release() {
            if (held.remove(this)) {
                release.run();
            }
        }

        /** Someone else will release it. */
        public void forget() {
            held.remove(this);
        }
    }

    public Held hold(Runnable release) {
        Held one = new Held(release);
        held.add(one);
        return one;
    }

    /** Newest first. */
    public void releaseAll() {
        if (held.isEmpty()) {
            return;
        }
        List<Held> all = new ArrayList<>(held);
        Collections.reverse(all);
        all.forEach(Held::release);
    }
}
