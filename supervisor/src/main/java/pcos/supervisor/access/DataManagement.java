package pcos.supervisor.access;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import pcos.core.storage.Storage;
import pcos.disk.volume.DirectoryEntry;
import pcos.supervisor.block.Dcb;
import pcos.supervisor.block.Ucb;
import pcos.supervisor.data.Allocation;
import pcos.supervisor.data.Services;
import pcos.supervisor.data.TransientArea;
import pcos.supervisor.kernel.Abend;
import pcos.supervisor.kernel.Caller;
import pcos.supervisor.kernel.Holdings;
import pcos.supervisor.kernel.Outcome;
import pcos.supervisor.kernel.PathLength;
import pcos.supervisor.kernel.Routine;
import pcos.supervisor.kernel.Steps;
import pcos.supervisor.kernel.SvcTable;

/** OPEN and CLOSE, and the DCBs that are open. */
public final class DataManagement {
    private static final int LEAVE = 0x30;
    private static final int LONGEST_LIST = 256;

    private final Services services;
    private final Storage storage;
    private final TransientArea transients;
    private final Entries entries;
    private final Exits exits;
    private final Directories directories;
    private final List<OpenFile> files = new ArrayList<>();

    private DataManagement(Services services, TransientArea transients) {
        this.services = services;
        this.transients = transients;
        storage = services.kernel().storage();
        entries = Entries.of(services.kernel().nucleus());
        exits = new Exits(services.kernel(), entries);
        directories = new Directories(services.io());
    }

    public static void install(Services services, TransientArea transients) {
        DataManagement data = new DataManagement(services, transients);
        SvcTable svcs = services.kernel().svcs();
        svcs.type2(
                19,
                "OPEN",
                routine ->
                        data.forEachDcb(routine, (dcb, option, next) -> data.open(routine, dcb, option, false, next)));
        svcs.type2(
                22,
                "OPEN",
                routine ->
                        data.forEachDcb(routine, (dcb, option, next) -> data.open(routine, dcb, option, true, next)));
        svcs.type2(
                20,
                "CLOSE",
                routine -> data.forEachDcb(
                        routine,
                        (dcb, option, next) -> data.find(routine, dcb.address())
                                .ifPresentOrElse(file -> data.close(routine, file, option, next), next)));
        svcs.type2(
                23,
                "CLOSE",
                routine -> data.forEachDcb(
                        routine,
                        (dcb, option, next) -> data.find(routine, dcb.address())
                                .ifPresentOrElse(file -> data.finish(routine, file, option, next), next)));
        services.endings().addStep(data::closeAll);
        AccessMethods.install(data);
        Inquiries.install(data);
        Snap.install(data);
    }

    /** What is done for one word of a list. */
    @FunctionalInterface
    interface ListAction {
        void run(Dcb dcb, int option, Runnable next);
    }

    Services services() {
        return services;
    }

    TransientArea transients() {
        return transients;
    }

    Entries entries() {
        return entries;
    }

    Exits exits() {
        return exits;
    }

    Directories directories() {
        return directories;
    }

    void opened(OpenFile file) {
        files.add(file);
    }

    Optional<OpenFile> find(Caller caller, int dcb) {
        return files.stream()
                .filter(file -> file.dcb().address() == dcb
                        && file.task().partition() == caller.task().partition())
                .findFirst();
    }

    OpenFile file(Caller caller, int dcb) {
        return find(caller, dcb).orElseThrow(() -> new Abend(0x001, "the DCB at %06X is not open".formatted(dcb)));
    }

    /** R1 addresses words that each hold an option and a DCB. */
    void forEachDcb(Routine routine, ListAction action) {
        List<Integer> words = new ArrayList<>();
        for (int at = routine.address(1); words.isEmpty() || words.get(words.size() - 1) >= 0; at += 4) {
            if (words.size() == LONGEST_LIST) {
                throw new Abend(0x013, "the list of DCBs has no end; set the high bit of its last word");
            }
            words.add(storage.word(at));
        }
        routine.setGpr(15, 0);
        Steps.forEach(
                words.stream()
                        .filter(word -> (word & Storage.ADDRESS_MASK) != 0)
                        .toList(),
                (word, next) -> {
                    routine.writableWords(word + Dcb.FOUNDATION, Dcb.FOUNDATION_SIZE, 0x013, "the DCB");
                    action.run(new Dcb(storage, word & Storage.ADDRESS_MASK), word >> 24 & 0x7F, next);
                },
                routine::exit);
    }

    private void open(Routine routine, Dcb dcb, int option, boolean byJfcb, Runnable next) {
        if (dcb.isOpen() || find(routine, dcb.address()).isPresent()) {
            next.run();
            return;
        }
        List<Allocation> allocations = services.tiots().find(routine.partition(), dcb.ddName());
        if (allocations.isEmpty()) {
            services.console().say(routine.partition().number(), "IEC130I " + dcb.ddName() + " DD STATEMENT MISSING");
            routine.setGpr(15, 8);
            routine.spend(PathLength.SERVICE, () -> services.console().awaitBuffer(routine, next));
            return;
        }
        OpenFile file = new OpenFile(services.kernel(), routine.task(), dcb, option & 0x0F);
        byte[] foundation = storage.read(dcb.address() + Dcb.FOUNDATION, Dcb.FOUNDATION_SIZE);
        file.holdings().hold(() -> {
            files.remove(file);
            storage.write(dcb.address() + Dcb.FOUNDATION, foundation);
        });
        Holdings.Held halfOpen = routine.hold(file.holdings()::releaseAll);
        Allocation first = byJfcb ? Inquiries.withMemberFromJfcb(dcb, allocations.get(0)) : allocations.get(0);
        file.setMember(first.member());
        new Opening(this, routine, file, byJfcb ? List.of(first) : allocations).run(() -> {
            halfOpen.forget();
            next.run();
        });
    }

    /** A unit that may never be ready does not keep a task that has abended from ending. */
    private void closeAll(Routine routine, Outcome outcome, Runnable next) {
        Steps.forEach(
                files.stream().filter(file -> file.task() == routine.task()).toList(),
                (file, more) -> {
                    Ucb unit = file.deb().ucb(0);
                    if (outcome.abend() != null && file.blocks() instanceof UnitBlocks) {
                        file.dropWaiting();
                        file.setFailed();
                        services.io().purges().ofUnit(unit);
                    }
                    close(routine, file, 0, more);
                },
                next);
    }

    /** A CLOSE that abends is finished when the task ends, without what failed. */
    private void close(Routine routine, OpenFile file, int option, Runnable next) {
        boolean excp = file.method() == null;
        Runnable release = () -> file.await(
                routine,
                0,
                () -> services.io().purges().ofDeb(routine, file.deb(), () -> {
                    file.holdings().releaseAll();
                    transients.close(routine, excp, next);
                }));
        if (file.hasFailed()) {
            release.run();
        } else {
            file.setFailed();
            finish(routine, file, option, release);
        }
    }

    /** Ends the output, and goes back to the start unless told to leave the data set where it is. */
    private void finish(Routine routine, OpenFile file, int option, Runnable next) {
        AccessMethod method = file.method();
        if (method == null) {
            next.run();
            return;
        }
        method.flush(
                routine,
                () -> file.await(routine, 0, () -> {
                    method.checkWrites();
                    endOutput(
                            routine,
                            file,
                            (option & LEAVE) == LEAVE
                                    ? next
                                    : () -> file.blocks().rewind(routine, next));
                }));
    }

    private void endOutput(Routine routine, OpenFile file, Runnable next) {
        boolean written = file.isWritten();
        file.setWritten(false);
        if (!written) {
            next.run();
        } else if (file.blocks() instanceof DiskBlocks disk && !file.member().isEmpty()) {
            disk.endMember(
                    routine,
                    first -> directories.replace(
                            routine, disk.dataSet(), DirectoryEntry.of(file.member(), first, new byte[0], 0), code -> {
                                if (code == Directories.FULL) {
                                    throw new Abend(
                                            0xB14,
                                            "the directory of "
                                                    + disk.dataSet().dscb().name() + " is full");
                                }
                                next.run();
                            }));
        } else {
            file.blocks().endOutput(routine, next);
        }
    }
}
