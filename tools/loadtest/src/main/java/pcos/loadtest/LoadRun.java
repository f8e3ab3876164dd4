package pcos.loadtest;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import pcos.core.Stop;
import pcos.core.script.GuestFailure;
import pcos.core.text.BadInputException;
import pcos.core.time.Clock;
import pcos.core.time.Nanos;
import pcos.sysgen.Plant;
import pcos.sysgen.RtcpView;
import pcos.tcu.Code;
import pcos.tcu.Request;

/**
 * One run of a scenario on a machine of its own. Once it has started, every arrival, fault and job is an event on the
 * machine's clock, so whoever runs the machine advances the load, and the result is the same however that is done.
 */
public final class LoadRun implements AutoCloseable {
    /** How far the machine runs between looks at whether the load is over. */
    private static final long STRIDE = 250 * Nanos.MILLISECOND;

    /** Time for the RTCP to tell the operator of a request that failed last. */
    private static final long AFTERMATH = Nanos.SECOND;

    /** What exists once the load has begun. */
    private record Load(Agenda agenda, Measurements measurements, ObjectNode result) {}

    private final Plan plan;
    private final Invocation invocation;
    private final Plant plant;
    private final Clock clock;
    private final Spans spans = new Spans();
    private final Timelines timelines = new Timelines(spans);
    private final CpuAccount cpu;
    private final IoAccount io;
    private final Requests requests;
    private final LegFollower legs;
    private final ObjectNode utilisation = Json.object();
    private @Nullable Load load;
    private @Nullable TraceFile trace;
    private @Nullable ObjectNode batchFigures;
    private boolean arrivalsEnded;
    private long endedAt = Nanos.NEVER;

    /** The machine has not been IPLed, so probes may still see all that it does. */
    public LoadRun(Scenario scenario) {
        this(scenario.plan(), scenario.invocation());
    }

    private LoadRun(Plan plan, Invocation invocation) {
        this.invocation = invocation;
        this.plan = plan;
        plant = plan.system().newPlant(plan.timing(), plan.tcu());
        clock = plant.machine().clock();
        cpu = new CpuAccount(clock, spans);
        io = new IoAccount(clock, spans);
        requests = new Requests(plant, cpu, spans, plan.seed());
        legs = new LegFollower(plant, requests, cpu, spans);
        plant.supervisor().scalePaths(plan.supervisorScale());
        plant.supervisor().addProbe(cpu);
        plant.supervisor().addProbe(legs);
        plant.machine().cpu().addProbe(cpu);
        plant.machine().channels().addProbe(io);
        plant.tcu().addProbe(requests);
        plant.tcu().addProbe(legs);
        plant.addProbe(requests);
    }

    public Plant plant() {
        return plant;
    }

    /** Before the start: has the result keep two requests' timelines for {@link Result#html}. */
    public void keepTimelines() {
        spans.addReader(timelines);
    }

    /** Before the start: has {@link #finish} leave Trace Event JSON in this file. */
    public void traceTo(Path file) {
        trace = new TraceFile(file);
        spans.addReader(trace);
    }

    /** Whether the trace stops early because it reached its limit. */
    public boolean isTraceCut() {
        return trace != null && trace.isCut();
    }

    /** IPLs, makes the scenario's setup requests, and sets the load going. A second call does nothing. */
    public void start() {
        load();
    }

    /** The time on the machine's clock after which no request falls due. */
    public long endOfArrivals() {
        return load().agenda().origin() + plan.duration();
    }

    /** Whether the arrivals have ended and every request has its fate. */
    public boolean isOver() {
        return endedAt != Nanos.NEVER;
    }

    /** From 1 in the order due; 0 if the request is not the load's or has ended. */
    public long numberOf(@Nullable Request request) {
        Visit visit = requests.visit(request);
        return visit == null ? 0 : visit.number;
    }

    /** Runs until this request's attention interruption, and stops before the next instruction. */
    public void runToAttention(long number) {
        start();
        Set<Visit> reached = new HashSet<>();
        legs.onAttention(visit -> {
            if (visit.number == number) {
                reached.add(visit);
                plant.machine().requestStop();
            }
        });
        runUntil(() -> isOver() || !reached.isEmpty());
        legs.onAttention(visit -> {});
        if (reached.isEmpty()) {
            throw new BadInputException(
                    number < 1 || number > requests.offered()
                            ? "there is no request " + number + "; this run has 1 to " + requests.offered()
                            : "request " + number + " ended at its satellite, with no attention; choose another");
        }
    }

    /** Runs whatever is left of the load. */
    public Result finish() {
        return finish(fraction -> {});
    }

    /** As {@link #finish()}, telling the listener from time to time how much of the duration has gone, from 0 to 1. */
    public Result finish(DoubleConsumer progress) {
        Load running = load();
        runUntil(() -> {
            progress.accept(Math.min(1, (double) running.agenda().now() / plan.duration()));
            return isOver();
        });
        runUntil(() -> running.agenda().now() >= endedAt + AFTERMATH);
        ObjectNode result = running.result().deepCopy();
        running.measurements().write(result, endedAt, utilisation.deepCopy());
        spans.end();
        if (trace != null) {
            trace.complete();
        }
        if (!plan.batch().isEmpty()) {
            result.set(
                    "batch",
                    besideBatchAlone(Objects.requireNonNull(batchFigures).deepCopy()));
        }
        judge(result);
        running.measurements().writeCurves(result);
        return new Result(result, timelines.json(), invocation);
    }

    @Override
    public void close() {
        plant.close();
        if (trace != null) {
            trace.close();
        }
    }

    private Load load() {
        if (load == null) {
            plant.start();
            setUp();
            load = begin();
        }
        return load;
    }

    private void setUp() {
        Dice sizes = new Dice(plan.seed(), "setup");
        for (Step step : plan.setup()) {
            int satellites = step.name().contains(Step.NUMBER) ? plan.satellites() : 1;
            for (int satellite = 1; satellite <= satellites; satellite++) {
                Visit visit = requests.offer(step, satellite, sizes, ended -> {});
                runUntil(() -> visit.ended != null);
                if (visit.code() != 0) {
                    throw new GuestFailure("the setup request %s %s ended with '%s'; correct it in the scenario"
                            .formatted(step.service(), step.nameAt(satellite), Code.describe(visit.code())));
                }
                plant.machine().runUntilIdle(clock.now() + Nanos.MINUTE);
            }
        }
    }

    private Load begin() {
        Agenda agenda = new Agenda(clock);
        Measurements measurements = new Measurements(plan, agenda, timelines, this::seeIfOver);
        BatchLoad batch = new BatchLoad(plant, plan, agenda, cpu);
        requests.reportTo(measurements);
        plant.tcu().addProbe(measurements);
        plant.addProbe(measurements);
        plant.supervisor().addProbe(measurements);
        cpu.onSettled(measurements::settle);
        if (trace != null) {
            trace.countFrom(agenda.origin());
        }
        spans.begin();
        agenda.at(plan.warmup(), () -> {
            cpu.open();
            io.open();
            batch.open();
        });
        agenda.at(plan.duration(), () -> {
            arrivalsEnded = true;
            batchFigures = batch.json();
            seeIfOver();
        });
        new Mishaps(plan, agenda, plant.tcu(), requests).begin();
        Traffic.begin(plan, agenda, requests);
        batch.begin();
        return new Load(agenda, measurements, heading());
    }

    private ObjectNode heading() {
        ObjectNode result = Json.object()
                .put("format", Json.FORMAT)
                .put("model", plan.timing().model().number())
                .put("path", plan.path())
                .put("supervisor_scale", Json.decimal(plan.supervisorScale()))
                .put("seed", plan.seed())
                .put("satellites", plan.satellites());
        RtcpView rtcp = plant.rtcp();
        result.putObject("startup")
                .put("files", rtcp.filesOpened())
                .put("open_s", Json.seconds(rtcp.openNanos()))
                .put("bytes_per_file", rtcp.bytesPerFile());
        return result;
    }

    private void seeIfOver() {
        if (arrivalsEnded && requests.pending() == 0 && !isOver()) {
            endedAt = load().agenda().now();
            utilisation.set("cpu", cpu.percentages());
            io.write(utilisation);
            load().agenda().at(endedAt + AFTERMATH, () -> plant.supervisor().removeProbe(load().measurements()));
        }
    }

    private void runUntil(BooleanSupplier done) {
        while (!done.getAsBoolean()) {
            long quietUntil = plant.machine().cpu().isWaiting() && load != null
                    ? Math.min(clock.nextDue(), clock.now() + Nanos.HOUR)
                    : 0;
            Stop stop = plant.machine().run(Math.max(quietUntil, clock.now()) + STRIDE);
            if (stop != Stop.TIME_UP && stop != Stop.REQUESTED) {
                List<String> console = plant.console();
                throw new GuestFailure("the system stopped (%s) after %s s; its last message was '%s'"
                        .formatted(
                                stop.name().toLowerCase(Locale.ROOT).replace('_', ' '),
                                Json.seconds(clock.now()).toPlainString(),
                                console.isEmpty() ? "" : console.get(console.size() - 1)));
            }
        }
    }

    /** Runs the same jobs with no requests, to see what the requests cost them. */
    private ObjectNode besideBatchAlone(ObjectNode batch) {
        try (LoadRun alone = new LoadRun(plan.withoutRequests(), invocation)) {
            alone.start();
            alone.runUntil(alone::isOver);
            ObjectNode figures = Objects.requireNonNull(alone.batchFigures);
            double undisturbed = figures.path("cpu_percent").asDouble();
            return batch.put("jobs_alone", figures.path("jobs").asInt())
                    .put("cpu_percent_alone", Json.decimal(undisturbed))
                    .put(
                            "lost_percent",
                            Json.percent(undisturbed - batch.path("cpu_percent").asDouble(), undisturbed));
        }
    }

    private void judge(ObjectNode result) {
        List<ObjectNode> verdicts = new ArrayList<>();
        plan.expectations().forEach(expectation -> verdicts.add(expectation.judge(result)));
        for (Expectation always : Expectation.UNLESS_STATED) {
            boolean stated =
                    plan.expectations().stream().anyMatch(each -> each.metric().equals(always.metric()));
            if (!stated && Json.at(result, always.metric()).asLong() != 0) {
                verdicts.add(always.judge(result));
            }
        }
        result.putArray("expectations").addAll(verdicts);
        result.put(
                "passed",
                verdicts.stream().allMatch(verdict -> verdict.path("passed").asBoolean()));
    }
}
