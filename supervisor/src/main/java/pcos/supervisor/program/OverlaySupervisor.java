package pcos.supervisor.program;

import java.util.ArrayList;
import java.util.List;
import pcos.core.storage.Storage;
import pcos.supervisor.io.Disk;
import pcos.supervisor.kernel.Abend;
import pcos.supervisor.kernel.Kernel;
import pcos.supervisor.kernel.PathLength;
import pcos.supervisor.kernel.Routine;
import pcos.supervisor.kernel.Steps;

/**
 * Fetches overlay segments. The segment table at the start of the module has a word for each: its parent in the first
 * byte, and in the last bit whether it is out of storage. The table is the only record of what is loaded.
 */
final class OverlaySupervisor {
    private static final int REGIONS = 8;
    private static final int SEGMENTS = 24;
    private static final int ENTRY_LENGTH = 12;
    private static final int ENTRY_BRANCH = 0x47FF;
    private static final int ENTRY_SEGMENT = 8;
    private static final int IN_STORAGE = 2;
    private static final int NOT_IN_STORAGE = 3;

    private final Storage storage;
    private final Disk disk;
    private final Contents contents;

    private OverlaySupervisor(Storage storage, Disk disk, Contents contents) {
        this.storage = storage;
        this.disk = disk;
        this.contents = contents;
    }

    /** SVC 45 has the entry of an entry table in R15, and SEGWT's SVC 37 has it in R1. */
    static void install(Kernel kernel, Disk disk, Contents contents) {
        OverlaySupervisor overlays = new OverlaySupervisor(kernel.storage(), disk, contents);
        kernel.svcs().type2(45, "overlay", routine -> overlays.bringIn(routine, routine.address(15)));
        kernel.svcs().type2(37, "SEGWT", routine -> overlays.bringIn(routine, routine.address(1)));
    }

    private void bringIn(Routine routine, int entry) {
        Contents.Copy copy = contents.of(routine.partition()).stream()
                .filter(one -> one.contains(entry) && one.module().hasOverlays())
                .findFirst()
                .orElseThrow(() -> new Abend(0x12D, "%06X is not in a module with overlays".formatted(entry)));
        boolean isEntry = copy.contains(entry + ENTRY_LENGTH - 1) && storage.halfword(entry) == ENTRY_BRANCH;
        List<Integer> path = isEntry ? pathTo(copy, storage.byteAt(entry + ENTRY_SEGMENT)) : List.of();
        List<Integer> missing = path.stream()
                .filter(segment -> (storage.byteAt(word(copy, segment) + 3) & 1) != 0)
                .toList();
        if (!missing.isEmpty()) {
            displace(copy, path);
        }
        routine.spend(
                PathLength.QUEUE,
                () -> Steps.forEach(missing, (segment, next) -> fetch(routine, copy, segment, next), routine::exit));
    }

    /** From the top of the tree down. */
    private List<Integer> pathTo(Contents.Copy copy, int last) {
        List<Integer> path = new ArrayList<>();
        for (int segment = last; segment != 0; segment = storage.byteAt(word(copy, segment))) {
            if (path.contains(segment)) {
                throw damaged(copy);
            }
            path.add(0, segment);
        }
        return path;
    }

    /** A new path replaces every other segment of its region. */
    private void displace(Contents.Copy copy, List<Integer> path) {
        int target = path.get(path.size() - 1);
        int first = 2;
        int region = copy.address() + REGIONS;
        while (storage.byteAt(region) < target && region < copy.address() + REGIONS + 6) {
            first = storage.byteAt(region) + 1;
            region += 2;
        }
        for (int segment = first; segment <= storage.byteAt(region); segment++) {
            if (!path.contains(segment)) {
                storage.setByte(word(copy, segment) + 3, NOT_IN_STORAGE);
            }
        }
        storage.setByte(region + 1, target);
    }

    private void fetch(Routine routine, Contents.Copy copy, int segment, Runnable next) {
        new Fetch(disk, routine, copy.module(), copy.address(), fault -> {
                    if (fault.isPresent()) {
                        throw new Abend(
                                0x32D, "segment " + segment + " of " + copy.name() + " is damaged: " + fault.get());
                    }
                    storage.setByte(word(copy, segment) + 3, IN_STORAGE);
                    next.run();
                })
                .start(segment);
    }

    private static int word(Contents.Copy copy, int segment) {
        int address = copy.address() + SEGMENTS + 4 * (segment - 1);
        if (!copy.contains(address + 3)) {
            throw damaged(copy);
        }
        return address;
    }

    private static Abend damaged(Contents.Copy copy) {
        return new Abend(0x12D, "the segment table of " + copy.name() + " has been overwritten");
    }
}
