package pcos.loadtest;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import pcos.core.time.Nanos;
import pcos.supervisor.SupervisorProbe;
import pcos.sysgen.PlantProbe;
import pcos.tcu.LineFault;
import pcos.tcu.Request;
import pcos.tcu.TcuProbe;
import pcos.tcu.TcuSettings;

/** Sums up the requests that fall due after the warm-up. */
final class Measurements implements Requests.Listener, TcuProbe, PlantProbe, SupervisorProbe {
    private static final int SLOWEST = 5;

    /** How the RTCP's messages about a failed request begin. */
    private static final String COMPLAINT = "PCS1";

    private final Plan plan;
    private final Agenda agenda;
    private final Timelines timelines;
    private final Runnable onEnd;
    private final Tally all = new Tally();
    private final Map<String, Tally> services = new TreeMap<>();
    private final Map<Integer, Long> outcomes = new TreeMap<>();
    private final Ways ways = new Ways();
    private final Series series;
    private final List<Visit> slowest = new ArrayList<>();

    /** Requests that have ended, and whose marks have still to settle. */
    private final List<Visit> ended = new ArrayList<>();

    /** How long each satellite has had a request in service. */
    private final long[] engaged = new long[TcuSettings.MOST_SATELLITES + 1];

    /** How long some request has had a disk operation of its own under way, and until when. */
    private long filesBusy;

    private long filesBusyUntil;
    private long lineFaults;
    private @Nullable String firstComplaint;

    Measurements(Plan plan, Agenda agenda, Timelines timelines, Runnable onEnd) {
        this.plan = plan;
        this.agenda = agenda;
        this.timelines = timelines;
        this.onEnd = onEnd;
        series = new Series(plan.duration(), plan.warmup());
        plan.groups().forEach(group -> group.steps().forEach(this::tallyOf));
    }

    @Override
    public void offered(Visit visit) {
        series.offered(agenda.now());
        if (agenda.now() >= plan.warmup()) {
            all.offered();
            tallyOf(visit.step).offered();
        }
    }

    @Override
    public void ended(Visit visit) {
        series.ended(agenda.now(), visit);
        if (visit.request.dueAt() - agenda.origin() >= plan.warmup()) {
            ended.add(visit);
        }
        onEnd.run();
    }

    @Override
    public void fault(int satellite, LineFault fault) {
        lineFaults += agenda.now() >= plan.warmup() ? 1 : 0;
    }

    @Override
    public void message(int partition, String text) {
        if (firstComplaint == null && text.startsWith(COMPLAINT)) {
            firstComplaint = text;
        }
    }

    @Override
    public void diskWait(Request request, long since) {
        if (request.dueAt() - agenda.origin() >= plan.warmup()) {
            filesBusy += Math.max(0, agenda.now() - Math.max(filesBusyUntil, since - agenda.origin()));
            filesBusyUntil = agenda.now();
        }
    }

    void settle() {
        ended.forEach(this::count);
        ended.clear();
    }

    private void count(Visit visit) {
        all.add(visit);
        tallyOf(visit.step).add(visit);
        outcomes.merge(visit.code(), 1L, Long::sum);
        ways.add(visit.way);
        engaged[visit.request.satellite()] += visit.response() - visit.part(Visit.Part.POLL);
        if (visit.attention != null
                && (slowest.size() < SLOWEST
                        || visit.response() > slowest.get(SLOWEST - 1).response())) {
            timelines.consider(visit);
            slowest.add(visit);
            slowest.sort(Comparator.comparingLong(each -> -each.response()));
            slowest.subList(Math.min(SLOWEST, slowest.size()), slowest.size()).clear();
        }
    }

    private Tally tallyOf(Step step) {
        return services.computeIfAbsent(step.service(), name -> new Tally());
    }

    /** The load ended at this time, and the hardware had been this busy. */
    void write(ObjectNode result, long end, ObjectNode utilisation) {
        settle();
        long measured = end - plan.warmup();
        result.put("simulated_s", Json.seconds(end)).put("measured_s", Json.seconds(measured));
        result.put(
                "offered_per_s",
                Json.decimal((double) all.offeredCount() * Nanos.SECOND / (plan.duration() - plan.warmup())));
        result.put("completed_per_s", Json.decimal((double) all.response().count() * Nanos.SECOND / measured));
        result.setAll(all.json());
        ObjectNode codes = result.putObject("outcomes");
        outcomes.forEach((code, count) -> codes.put(Metrics.outcome(code), count));
        result.put("line_faults", lineFaults);
        if (firstComplaint != null) {
            result.put("first_message", firstComplaint);
        }
        ways.write(result);
        ObjectNode byService = result.putObject("services");
        ObjectNode modules = utilisation.putObject("modules");
        services.forEach((name, tally) -> {
            ObjectNode json =
                    tally.json().put("code", plan.system().service(name).code());
            tally.writeFirstAnswer(json);
            byService.set(name, json);
            if (!plan.system().service(name).reentrant()) {
                modules.put(name, Json.percent(tally.heldNanos(), measured));
            }
        });
        double busiest = plan.groups().stream()
                .mapToDouble(group -> (double) Arrays.stream(engaged, group.first(), group.last() + 1)
                                .sum()
                        / group.count())
                .max()
                .orElse(0);
        utilisation.put("files", Json.percent(filesBusy, measured));
        result.set("queue_length", series.queueLength(end));
        result.set("utilisation", utilisation.put("satellites", Json.percent(busiest, measured)));
        result.set("bottleneck", Bottleneck.of(utilisation));
        ArrayNode worst = result.putArray("slowest");
        slowest.forEach(visit -> worst.add(describe(visit)));
    }

    /** What only pictures need. */
    void writeCurves(ObjectNode result) {
        result.set("response_percentiles_ms", all.response().curve());
        result.set("series", series.json());
    }

    private ObjectNode describe(Visit visit) {
        ObjectNode json = Json.object()
                .put("request", visit.number)
                .put("service", visit.step.service())
                .put("satellite", visit.request.satellite())
                .put("outcome", Metrics.outcome(visit.code()))
                .put("due_s", Json.seconds(visit.request.dueAt() - agenda.origin()))
                .put("response_ms", Json.ms(visit.response()));
        ObjectNode split = json.putObject("split_ms");
        for (Visit.Part part : Visit.Part.values()) {
            split.put(part.label(), Json.ms(visit.part(part)));
        }
        return json;
    }
}
