package pcos.supervisor.data;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import pcos.disk.volume.DirectoryEntry;
import pcos.disk.volume.Ttr;
import pcos.supervisor.io.Disk;
import pcos.supervisor.io.DiskArea;
import pcos.supervisor.io.IoSupervisor;
import pcos.supervisor.kernel.Abend;
import pcos.supervisor.kernel.PathLength;
import pcos.supervisor.kernel.Routine;
import pcos.supervisor.kernel.Steps;

/**
 * The loads of OPEN and CLOSE. In MFT each is a 1,024-byte member of SYS1.SVCLIB that is read into the transient area
 * when it is needed. Here the work is Java's, so the members hold no code, but they are read all the same: that is most
 * of what an OPEN costs.
 */
public final class TransientArea {
    public static final int SIZE = 1024;
    /** Counted under OS/VS1: an OPEN for EXCP passes through 12 loads, and one for QSAM through 24. */
    private static final int EXCP_LOADS = 12;

    private static final int ACCESS_METHOD_LOADS = 24;

    private final Disk disk;
    private final int address;
    private final DiskArea library;
    private final Map<String, Ttr> members = new HashMap<>();

    public TransientArea(IoSupervisor io, DiskArea library, List<DirectoryEntry> directory) {
        this.library = library;
        disk = new Disk(io);
        address = io.kernel().nucleus().transientArea();
        directory.forEach(entry -> members.put(entry.name(), entry.ttr()));
    }

    public static List<String> openLoads() {
        return names("IGG0190");
    }

    public static List<String> closeLoads() {
        return names("IGG0200");
    }

    /** SYS1.SVCLIB. */
    public DiskArea library() {
        return library;
    }

    public void open(Routine routine, boolean excp, Runnable next) {
        pass(
                routine,
                openLoads().subList(0, excp ? EXCP_LOADS : ACCESS_METHOD_LOADS),
                excp ? PathLength.OPEN_EXCP : PathLength.OPEN_ACCESS_METHOD,
                next);
    }

    public void close(Routine routine, boolean excp, Runnable next) {
        pass(
                routine,
                closeLoads().subList(0, excp ? EXCP_LOADS : ACCESS_METHOD_LOADS),
                excp ? PathLength.CLOSE_EXCP : PathLength.CLOSE_ACCESS_METHOD,
                next);
    }

    /** Reads each load, and spends its share of the path in it. */
    private void pass(Routine routine, List<String> loads, PathLength path, Runnable next) {
        Steps.forEach(
                loads,
                (name, more) -> {
                    Ttr place = members.get(name);
                    if (place == null) {
                        throw new Abend(0x806, name + " is missing from SYS1.SVCLIB; generate the system again");
                    }
                    disk.program(routine)
                            .searchId()
                            .add(Disk.READ_DATA, address, SIZE)
                            .run(
                                    library,
                                    place,
                                    result -> Disk.check(result, library),
                                    result -> routine.spend(path, loads.size(), more));
                },
                next);
    }

    private static List<String> names(String prefix) {
        return IntStream.range(0, ACCESS_METHOD_LOADS)
                .mapToObj(i -> prefix + (char) ('A' + i))
                .toList();
    }
}
