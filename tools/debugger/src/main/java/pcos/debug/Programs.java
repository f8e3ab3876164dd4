package pcos.debug;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import pcos.core.storage.Storage;

/** The modules whose symbols are known, by name. */
final class Programs {
    static final String NUCLEUS = "IEANUC01";

    // Spare replicas read these on their own thread.
    private final Map<String, Program> byName = new ConcurrentSkipListMap<>();
    private final List<LoadMap.Placed> declared = new CopyOnWriteArrayList<>();

    Programs(Collection<Program> programs) {
        programs.forEach(this::add);
    }

    void add(Program program) {
        byName.put(program.name(), program);
    }

    /** The user says that a module lies here, though no fetch has. */
    void declare(LoadMap.Placed placed) {
        declared.add(placed);
    }

    List<LoadMap.Placed> declared() {
        return declared;
    }

    Collection<Program> all() {
        return byName.values();
    }

    @Nullable
    Program named(String name) {
        return byName.get(name);
    }

    /** Null also if what was loaded is another module of that name. */
    @Nullable
    Program of(LoadMap.@Nullable Placed placed) {
        Program program = placed == null ? null : named(placed.name());
        return placed != null
                        && program != null
                        && (program.length() == 0 || Math.abs(program.length() - placed.length()) < 8)
                ? program
                : null;
    }

    /** No fetch reports the nucleus, so it is recognised. */
    void placeNucleus(Storage storage, LoadMap modules) {
        Program nucleus = named(NUCLEUS);
        if (nucleus != null && nucleus.isAt(storage, 0)) {
            modules.add(NUCLEUS, 0, nucleus.length());
        }
    }
}
