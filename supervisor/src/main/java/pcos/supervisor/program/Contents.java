package pcos.supervisor.program;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import pcos.supervisor.kernel.Kernel;
import pcos.supervisor.kernel.Partition;

/** The modules that are in each partition, and who uses them. */
public final class Contents {
    /** One copy of a load module. It goes when its last use does. */
    public static final class Copy {
        private final ModuleEntry module;
        private final int address;
        private final Map<String, Integer> entries = new LinkedHashMap<>();
        private int uses;
        private int running;
        private boolean hasRun;
        private boolean complete;

        private Copy(ModuleEntry module, int address) {
            this.module = module;
            this.address = address;
            entries.put(module.name(), address + module.entryOffset());
        }

        public String name() {
            return module.name();
        }

        public int address() {
            return address;
        }

        public int length() {
            return module.size();
        }

        public boolean contains(int at) {
            return at >= address && at < address + length();
        }

        ModuleEntry module() {
            return module;
        }

        int entry(String name) {
            return entries.getOrDefault(name, address + module.entryOffset());
        }

        /** An entry point that IDENTIFY added is taken to be re-enterable. */
        private boolean canRun(String name) {
            return !name.equals(name()) || module.isReenterable() || running == 0 && (module.isReusable() || !hasRun);
        }
    }

    private final Kernel kernel;
    private final Map<Partition, List<Copy>> copies = new HashMap<>();

    Contents(Kernel kernel) {
        this.kernel = kernel;
    }

    public List<Copy> of(Partition partition) {
        return copies.computeIfAbsent(partition, key -> new ArrayList<>());
    }

    /** Storage for a module that is still to be fetched, with one use. */
    Copy reserve(Partition partition, ModuleEntry module) {
        Copy copy = new Copy(module, partition.getProgramArea(Math.max(8, module.size())));
        copy.uses = 1;
        of(partition).add(copy);
        return copy;
    }

    void fetched(Copy copy) {
        copy.complete = true;
        kernel.probe().loaded(copy.name(), copy.address, copy.length());
    }

    /** A copy that is there already, with one more use. */
    Optional<Copy> share(Partition partition, String name, boolean toRun) {
        Optional<Copy> found = of(partition).stream()
                .filter(copy -> copy.complete && copy.entries.containsKey(name))
                .filter(copy -> toRun ? copy.canRun(name) : copy.module.isReusable() || copy.canRun(name))
                .findFirst();
        found.ifPresent(copy -> copy.uses++);
        return found;
    }

    void startRunning(Copy copy) {
        copy.running++;
        copy.hasRun = true;
    }

    void stopRunning(Copy copy) {
        copy.running--;
    }

    void release(Partition partition, Copy copy) {
        if (--copy.uses == 0) {
            of(partition).remove(copy);
            partition.freeArea(copy.address, Math.max(8, copy.length()));
            if (copy.complete) {
                kernel.probe().unloaded(copy.name(), copy.address, copy.length());
            }
        }
    }

    /** Returns IDENTIFY's code. */
    int identify(Partition partition, String name, int entry) {
        for (Copy copy : of(partition)) {
            Integer known = copy.entries.get(name);
            if (known != null) {
                return known == entry ? 4 : name.equals(copy.name()) ? 8 : 20;
            }
        }
        Optional<Copy> holder =
                of(partition).stream().filter(copy -> copy.contains(entry)).findFirst();
        if (holder.isPresent() && holder.get().entries.size() < 256) {
            holder.get().entries.put(name, entry);
            return 0;
        }
        return 12;
    }
}
