package pcos.supervisor.job;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import pcos.core.text.CodePage;
import pcos.disk.volume.Attributes;
import pcos.disk.volume.DataSet;
import pcos.disk.volume.Dscb;
import pcos.supervisor.data.MountedVolume;
import pcos.supervisor.data.Records;
import pcos.supervisor.data.Services;
import pcos.supervisor.data.Space;
import pcos.supervisor.jcl.Dd;
import pcos.supervisor.jcl.Interpreter;
import pcos.supervisor.jcl.JclError;
import pcos.supervisor.kernel.Abend;
import pcos.supervisor.kernel.Routine;
import pcos.supervisor.kernel.Steps;

/** Takes one job in: interprets its cards, with the procedures that they call, and spools its data. */
final class Intake {
    private static final int CARD = 80;
    private static final int CARDS_PER_BLOCK = 5;

    private final Scheduler scheduler;
    private final Services services;
    private final Routine routine;
    private final Records records;
    private final Job job;
    private final Consumer<Boolean> done;

    /** The continuation is told whether the job can run. If not, it has been rejected. */
    Intake(Scheduler scheduler, Routine routine, Job job, Consumer<Boolean> done) {
        this.scheduler = scheduler;
        this.routine = routine;
        this.job = job;
        this.done = done;
        services = scheduler.services();
        records = new Records(services.io());
    }

    /** Reads a member of card images from a library on the system volume. */
    static void readMember(
            Services services, Routine routine, String library, String member, Consumer<Optional<List<String>>> next) {
        MountedVolume volume = services.volumes().systemResidence();
        Dscb dscb = volume.known(library).orElseThrow(() -> new Abend(0x213, library + " is not on the system volume"));
        List<String> cards = new ArrayList<>();
        services.libraries()
                .find(
                        routine,
                        volume.area(dscb),
                        member,
                        found -> found.ifPresentOrElse(
                                entry -> new Records(services.io())
                                        .read(
                                                routine,
                                                volume.area(dscb),
                                                dscb.attributes(),
                                                entry.ttr(),
                                                (block, more) -> {
                                                    block.forEach(card ->
                                                            cards.add(CodePage.CP037.printable(card, 0, card.length)));
                                                    more.run();
                                                },
                                                () -> next.accept(Optional.of(cards))),
                                () -> next.accept(Optional.empty())));
    }

    void take(List<String> cards) {
        scheduler.probe().jobRead(job.name());
        for (int i = 0; i < cards.size(); i++) {
            if (cards.get(i).startsWith("//")) {
                job.log("%5d  %s".formatted(i + 1, cards.get(i).stripTrailing()));
            }
        }
        Interpreter interpreter;
        List<String> called;
        try {
            interpreter = new Interpreter(cards);
            called = interpreter.proceduresCalled();
        } catch (JclError error) {
            reject(error);
            return;
        }
        Map<String, List<String>> procedures = new HashMap<>();
        Steps.forEach(
                called,
                (name, next) -> readMember(services, routine, "SYS1.PROCLIB", name, text -> {
                    text.ifPresent(found -> procedures.put(name, found));
                    next.run();
                }),
                () -> define(interpreter, procedures));
    }

    private void define(Interpreter interpreter, Map<String, List<String>> procedures) {
        try {
            job.define(interpreter.define(procedures));
        } catch (JclError error) {
            reject(error);
            return;
        }
        List<Dd> instream = job.definition().steps().stream()
                .flatMap(step -> step.dds().stream())
                .filter(dd -> dd.kind() == Dd.Kind.INSTREAM)
                .toList();
        Steps.forEach(instream, this::spool, () -> done.accept(true));
    }

    /** Unblocked unless the statement says otherwise, since programs of the day expect their cards one at a time. */
    private void spool(Dd dd, Runnable next) {
        int perBlock = Math.max(1, Math.min(CARDS_PER_BLOCK, dd.dcb().blockSize() / CARD));
        List<byte[]> blocks = new ArrayList<>();
        for (int at = 0; at < dd.data().size(); at += perBlock) {
            List<String> cards = dd.data().subList(at, Math.min(dd.data().size(), at + perBlock));
            blocks.add(CodePage.CP037.encode(cards, CARD));
        }
        MountedVolume volume = services.volumes().systemResidence();
        Attributes format = Attributes.fixed(Attributes.PS, CARD, CARD * perBlock);
        volume.allocate(routine, job.dataSetOf(dd), format, new Space(DataSet.tracksFor(blocks), 0, 0), allocated -> {
            if (allocated.isEmpty()) {
                reject(new JclError(
                        dd.card(), "volume " + volume.serial() + " has no room for this data; scratch something"));
                return;
            }
            Dscb dscb = allocated.get();
            job.leftOver().put(dscb.name(), volume);
            records.write(routine, volume.area(dscb), blocks, end -> {
                dscb.setLastRecord(end.last(), end.balance());
                volume.rewrite(routine, dscb, next);
            });
        });
    }

    private void reject(JclError error) {
        scheduler.reject(job, routine.partition(), error);
        scheduler.allocator().scratchLeftOver(routine, job, () -> {
            scheduler.probe().jobEnded(job.name());
            scheduler.queue().put(job, Job.State.OUTPUT);
            done.accept(false);
        });
    }
}
