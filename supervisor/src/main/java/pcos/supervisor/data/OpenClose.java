package pcos.supervisor.data;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import pcos.core.storage.Storage;
import pcos.core.text.CodePage;
import pcos.disk.volume.DirectoryEntry;
import pcos.supervisor.block.Deb;
import pcos.supervisor.block.Ucb;
import pcos.supervisor.console.Console;
import pcos.supervisor.io.DiskArea;
import pcos.supervisor.io.IoSupervisor;
import pcos.supervisor.kernel.Abend;
import pcos.supervisor.kernel.PathLength;
import pcos.supervisor.kernel.Routine;
import pcos.supervisor.kernel.Steps;
import pcos.supervisor.kernel.Task;
import pcos.supervisor.program.Libraries;
import pcos.supervisor.program.Programs;
import pcos.supervisor.task.Endings;

/** OPEN and CLOSE, for DCBs that do their own I/O and for libraries that are only searched. */
public final class OpenClose {
    private static final int DCB_SIZE = 52;
    private static final int DCBDDNAM = 40;
    private static final int DCBOFLGS = 48;
    private static final int DCBMACR = 50;
    private static final int DCBEOEA = 60;
    private static final int OPEN = 0x10;
    private static final int EXCP_WITH_APPENDAGES = 0xA0;
    /** In the order of their ids in the DCB. */
    private static final List<Deb.Appendage> APPENDAGES = List.of(
            Deb.Appendage.END_OF_EXTENT,
            Deb.Appendage.PCI,
            Deb.Appendage.SIO,
            Deb.Appendage.CHANNEL_END,
            Deb.Appendage.ABNORMAL_END);

    private record Opened(Task task, int dcb, byte[] foundation, Deb deb, List<String> modules) {}

    private final IoSupervisor io;
    private final Storage storage;
    private final Tiots tiots;
    private final TransientArea transients;
    private final Libraries libraries;
    private final Programs programs;
    private final Console console;
    private final List<Opened> opened = new ArrayList<>();

    private OpenClose(Services services, TransientArea transients) {
        this.transients = transients;
        io = services.io();
        storage = io.kernel().storage();
        tiots = services.tiots();
        libraries = services.libraries();
        programs = services.programs();
        console = services.console();
    }

    public static void install(Services services, TransientArea transients) {
        new OpenClose(services, transients).install(services.endings());
    }

    private void install(Endings endings) {
        io.kernel()
                .svcs()
                .type2(
                        19,
                        "OPEN",
                        routine -> Steps.forEach(
                                list(routine), (word, next) -> open(routine, word, next), () -> routine.exit(0)));
        io.kernel()
                .svcs()
                .type2(
                        20,
                        "CLOSE",
                        routine -> Steps.forEach(
                                list(routine),
                                (word, next) ->
                                        closeAll(routine, file -> file.dcb() == (word & Storage.ADDRESS_MASK), next),
                                () -> routine.exit(0)));
        endings.addStep((routine, outcome, next) -> closeAll(routine, file -> file.task() == routine.task(), next));
    }

    private List<Integer> list(Routine routine) {
        List<Integer> words = new ArrayList<>();
        for (int at = routine.address(1); words.isEmpty() || words.get(words.size() - 1) >= 0; at += 4) {
            routine.writableWords(storage.addressAt(at) + DCBDDNAM, DCB_SIZE - DCBDDNAM, 0x013, "the DCB");
            words.add(storage.word(at));
        }
        return words;
    }

    private void open(Routine routine, int word, Runnable next) {
        int dcb = word & Storage.ADDRESS_MASK;
        if ((storage.byteAt(dcb + DCBOFLGS) & OPEN) != 0) {
            next.run();
            return;
        }
        String ddName =
                CodePage.CP037.printable(storage.read(dcb + DCBDDNAM, 8), 0, 8).strip();
        List<Allocation> allocations = tiots.find(routine.partition(), ddName);
        Ucb unit = allocations.isEmpty() ? null : allocations.get(0).unit();
        if (unit == null) {
            console.say(routine.partition().number(), "IEC130I " + ddName + " DD STATEMENT MISSING");
            next.run();
            return;
        }
        List<DiskArea> areas = new ArrayList<>();
        List<String> loads = TransientArea.openLoads().subList(0, TransientArea.EXCP_LOADS);
        transients.pass(
                routine,
                loads,
                PathLength.OPEN_EXCP,
                () -> Steps.forEach(
                        allocations,
                        (allocation, more) -> {
                            MountedVolume volume = allocation.volume();
                            if (volume == null) {
                                more.run();
                                return;
                            }
                            volume.obtain(routine, allocation.dataSet(), dscb -> {
                                areas.add(volume.area(dscb.orElseThrow(
                                        () -> new Abend(0x213, allocation.dataSet() + " is not on its volume"))));
                                more.run();
                            });
                        },
                        () -> {
                            byte[] foundation = storage.read(dcb + DCBDDNAM, DCB_SIZE - DCBDDNAM);
                            int option = word >> 24 & 0x0F;
                            Deb deb = areas.isEmpty()
                                    ? io.debs().forUnit(routine.task(), dcb, unit)
                                    : io.debs().forDisk(routine.task(), dcb, areas, option != 0);
                            deb.setOpenOption(option);
                            Opened file = new Opened(routine.task(), dcb, foundation, deb, new ArrayList<>());
                            opened.add(file);
                            storage.setHalfword(dcb + DCBDDNAM, tiots.offset(routine.partition(), ddName));
                            storage.setHalfword(dcb + DCBDDNAM + 2, storage.halfword(dcb + DCBMACR));
                            storage.setByte(dcb + DCBDDNAM + 4, 0);
                            storage.setByte(dcb + DCBOFLGS, storage.byteAt(dcb + DCBOFLGS) | OPEN);
                            loadAppendages(routine, file, next);
                        }));
    }

    /** Appendages run in supervisor state but lie in the partition, so only a job that the operator started has them. */
    private void loadAppendages(Routine routine, Opened file, Runnable next) {
        boolean wanted = (storage.byteAt(file.dcb() + DCBMACR) & EXCP_WITH_APPENDAGES) == EXCP_WITH_APPENDAGES;
        Steps.forEach(
                wanted ? APPENDAGES : List.<Deb.Appendage>of(),
                (which, more) -> {
                    String id = CodePage.CP037.printable(
                            storage.read(file.dcb() + DCBEOEA + 2 * APPENDAGES.indexOf(which), 2), 0, 2);
                    String name = "IGG019" + id;
                    if (id.isBlank()) {
                        more.run();
                        return;
                    }
                    if (!routine.partition().isTrusted()) {
                        throw new Abend(0x913, "only a job that the operator starts may have appendages");
                    }
                    libraries.find(routine, transients.library(), name, found -> {
                        DirectoryEntry entry =
                                found.orElseThrow(() -> new Abend(0x806, name + " is not in SYS1.SVCLIB"));
                        programs.load(routine, Programs.member(transients.library(), entry), address -> {
                            file.modules().add(name);
                            file.deb().setAppendage(which, address);
                            more.run();
                        });
                    });
                },
                next);
    }

    private void closeAll(Routine routine, Predicate<Opened> which, Runnable next) {
        List<String> loads = TransientArea.closeLoads().subList(0, TransientArea.EXCP_LOADS);
        Steps.forEach(
                opened.stream().filter(which).toList(),
                (file, more) -> io.purges().ofDeb(routine, file.deb(), () -> {
                    opened.remove(file);
                    io.debs().delete(file.deb());
                    file.modules().forEach(name -> programs.delete(file.task(), name));
                    storage.write(file.dcb() + DCBDDNAM, file.foundation());
                    transients.pass(routine, loads, PathLength.CLOSE_EXCP, more);
                }),
                next);
    }
}
