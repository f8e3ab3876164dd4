package pcos.loadtest;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import pcos.core.time.Nanos;
import pcos.supervisor.JobProbe;
import pcos.sysgen.Plant;

/** Keeps the batch partition at work, and measures how much of the CPU it gets while it has a job. */
final class BatchLoad implements JobProbe {
    private final Plant plant;
    private final Plan plan;
    private final Agenda agenda;
    private final CpuAccount cpu;

    /** One entry for each JOB statement that has been submitted and has not ended. */
    private final List<Submitted> submitted = new ArrayList<>();

    private record Submitted(String name, BatchJob job, boolean isLast) {}

    private final Set<String> failing = new HashSet<>();
    private final Deque<BatchJob> decks = new ArrayDeque<>();
    private int unread;
    private long since;
    private long occupied;
    private long executedBefore;
    private int jobs;
    private int failed;
    private String firstFailure = "";

    BatchLoad(Plant plant, Plan plan, Agenda agenda, CpuAccount cpu) {
        this.plant = plant;
        this.plan = plan;
        this.agenda = agenda;
        this.cpu = cpu;
    }

    void begin() {
        plant.supervisor().addJobProbe(this);
        plan.batch().forEach(job -> submitAt(job.at(), job));
    }

    /** The figures count from here. */
    void open() {
        account();
        occupied = 0;
        jobs = 0;
        executedBefore = cpu.executed(CpuAccount.BATCH);
    }

    ObjectNode json() {
        account();
        ObjectNode json = Json.object()
                .put("jobs", jobs)
                .put("failed", failed)
                .put("cpu_percent", Json.percent(cpu.executed(CpuAccount.BATCH) - executedBefore, occupied));
        return failed == 0 ? json : json.put("first_failure", firstFailure);
    }

    @Override
    public void jobRead(String job) {
        if (unread > 0 && --unread == 0) {
            agenda.at(agenda.now() + Nanos.SECOND, this::feed); // once the reader has met the end of the file
        }
    }

    @Override
    public void jclError(String job, int card, String reason) {
        fail(job, "card " + card + ": " + reason);
    }

    @Override
    public void stepEnded(StepEnd end) {
        if (!end.abend().isEmpty()) {
            fail(end.job(), "ABEND " + end.abend() + ", " + end.reason());
        }
    }

    @Override
    public void jobEnded(String name) {
        Optional<Submitted> ended =
                submitted.stream().filter(each -> each.name().equals(name)).findFirst();
        if (ended.isPresent()) {
            account();
            submitted.remove(ended.get());
            jobs += failing.remove(name) ? 0 : 1;
            if (ended.get().isLast() && ended.get().job().repeats()) {
                submitAt(agenda.now(), ended.get().job());
            }
        }
    }

    private void fail(String job, String reason) {
        if (failing.add(job) && failed++ == 0) {
            firstFailure = job + ": " + reason;
        }
    }

    private void submitAt(long time, BatchJob job) {
        if (time < plan.duration()) {
            agenda.at(time, () -> {
                account();
                List<String> names = job.names();
                for (int i = 0; i < names.size(); i++) {
                    submitted.add(new Submitted(names.get(i), job, i == names.size() - 1));
                }
                decks.add(job);
                feed();
            });
        }
    }

    /** The reader holds one deck at a time. */
    private void feed() {
        if (unread == 0 && !decks.isEmpty()) {
            unread = decks.element().names().size();
            plant.submit(decks.remove().cards());
        }
    }

    private void account() {
        occupied += submitted.isEmpty() ? 0 : agenda.now() - since;
        since = agenda.now();
    }
}
