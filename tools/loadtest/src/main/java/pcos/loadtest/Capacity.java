package pcos.loadtest;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import pcos.core.text.BadInputException;

/** Finds the highest value of one key at which a scenario still meets its expectations. */
public final class Capacity {
    /** The key that multiplies the rate of every group. */
    public static final String ALL_RATES = "rate_scale";

    private static final double PRECISION = 1.02;
    private static final int MOST_DOUBLINGS = 20;
    private static final int MOST_HALVINGS = 7;

    /** Without a result, the value is past a limit of the scenario's. */
    private record Trial(
            double value, double rate, @Nullable Result result) {
        boolean passed() {
            return result != null && result.passed();
        }
    }

    private final Scenario scenario;
    private final String key;
    private final boolean whole;
    private final Function<Scenario, Result> runner;
    private final List<Trial> trials = new ArrayList<>();

    private Capacity(Scenario scenario, String key, Function<Scenario, Result> runner) {
        this.scenario = scenario;
        this.key = key;
        this.runner = runner;
        whole = !key.matches(".*(rate|rate_each|scale|probability)") || key.endsWith("line_rate");
    }

    /**
     * Doubles the value until an expectation fails, then halves the gap until it is 2% or one unit. The result is that
     * of the highest value that passed, or else of the lowest that was tried.
     */
    public static Result search(Scenario scenario, String key, Function<Scenario, Result> runner) {
        return new Capacity(scenario, key.strip().toLowerCase(Locale.ROOT), runner).search();
    }

    /** The value to begin with, if a search makes sense. */
    static double firstValue(Scenario scenario, String key) {
        if (scenario.plan().expectations().isEmpty()) {
            throw new BadInputException(
                    scenario.name() + ": a capacity needs something to meet; add an [expect] table");
        }
        if (key.equalsIgnoreCase(ALL_RATES) && rate(scenario) == 0) {
            throw new BadInputException(
                    scenario.name() + ": no group has a rate to raise; try --capacity=satellites.0.count");
        }
        Setting given = SettingsFile.find(scenario.settings(), key);
        if (given == null && key.equalsIgnoreCase(ALL_RATES)) {
            return 1;
        }
        if (given == null || !(given.value() instanceof Number number) || number.doubleValue() <= 0) {
            throw new BadInputException(
                    scenario.name() + ": " + key + " is not a positive number there; give --capacity a key that is");
        }
        return number.doubleValue();
    }

    private Result search() {
        Trial first = tryValue(firstValue(scenario, key));
        Trial low = first.passed() ? first : null;
        Trial high = first.passed() ? null : first;
        for (int i = 0; low != null && high == null && i < MOST_DOUBLINGS; i++) {
            Trial next = tryValue(rounded(low.value() * 2));
            high = next.passed() ? null : next;
            low = next.passed() ? next : low;
        }
        for (int i = 0; low == null && high != null && i < MOST_HALVINGS && rounded(high.value() / 2) > 0; i++) {
            Trial next = tryValue(rounded(high.value() / 2));
            low = next.passed() ? next : null;
            high = next.passed() || next.result() == null ? high : next;
        }
        while (low != null
                && high != null
                && (whole ? high.value() - low.value() > 1 : high.value() > low.value() * PRECISION)) {
            Trial next = tryValue(rounded((low.value() + high.value()) / 2));
            high = next.passed() ? high : next;
            low = next.passed() ? next : low;
        }
        return conclude(low, high);
    }

    private Result conclude(@Nullable Trial best, @Nullable Trial beyond) {
        Result result = Objects.requireNonNull(
                Objects.requireNonNull(best == null ? beyond : best).result());
        Result failing = beyond == null ? null : beyond.result();
        ObjectNode json = result.tree()
                .putObject("capacity")
                .put("key", key)
                .put("value", Json.decimal(best == null ? 0 : best.value()))
                .put("rate", Json.decimal(best == null ? 0 : best.rate()));
        json.set("bottleneck", (failing == null ? result : failing).tree().get("bottleneck"));
        ArrayNode missed = json.putArray("beyond_it_fails");
        if (failing != null) {
            failing.tree()
                    .path("expectations")
                    .valueStream()
                    .filter(verdict -> !verdict.path("passed").asBoolean())
                    .forEach(verdict -> missed.add(verdict.path("metric").asText()));
        }
        ArrayNode tried = json.putArray("trials");
        trials.sort(Comparator.comparingDouble(Trial::value));
        for (Trial trial : trials) {
            Result each = trial.result();
            if (each != null) {
                tried.addObject()
                        .put("value", Json.decimal(trial.value()))
                        .put("offered_per_s", Json.decimal(each.number("offered_per_s")))
                        .put("response_p95_ms", Json.decimal(each.number("response_ms.p95")))
                        .put("passed", each.passed());
            }
        }
        return result;
    }

    private Trial tryValue(double value) {
        Scenario changed;
        try {
            changed = scenario.with(List.of(key + "=" + Json.plain(value)));
        } catch (BadInputException pastALimit) {
            if (trials.isEmpty()) {
                throw pastALimit;
            }
            return new Trial(value, 0, null);
        }
        Trial trial = new Trial(value, rate(changed), runner.apply(changed));
        trials.add(trial);
        return trial;
    }

    private double rounded(double value) {
        return whole
                ? Math.floor(value)
                : new BigDecimal(value).round(new MathContext(3)).doubleValue();
    }

    /** Arrivals a second from all the groups. */
    private static double rate(Scenario scenario) {
        return scenario.plan().groups().stream()
                .mapToDouble(
                        group -> (group.arrivals().rate() + group.arrivals().finalRate()) / 2)
                .sum();
    }
}
