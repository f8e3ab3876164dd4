package pcos.loadtest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.TDistribution;

/** Joins the runs of a sweep that differ only in their seed, and estimates each figure from them. */
final class Points {
    private static final List<String> FIGURES = List.of(
            "offered_per_s",
            "completed_per_s",
            "completed_percent",
            "start_ms.mean",
            "start_ms.max",
            "response_ms.mean",
            "response_ms.p50",
            "response_ms.p95",
            "response_ms.p99",
            "response_ms.max",
            "queue_length.mean",
            "utilisation.cpu.busy",
            "bottleneck.percent");
    private static final List<String> OCCASIONAL = List.of("batch.lost_percent", "capacity.value", "capacity.rate");
    private static final String SEED = "seed";

    private static final class Point {
        final Map<String, List<Double>> samples = new LinkedHashMap<>();
        final Map<String, Integer> bottlenecks = new TreeMap<>();
        final SortedSet<String> missed = new TreeSet<>();
        ObjectNode slowest = Json.object();
        int runs;
    }

    private Points() {}

    static boolean canUse(JsonNode result) {
        return Stream.concat(FIGURES.stream(), OCCASIONAL.stream()).allMatch(name -> {
            JsonNode value = Json.at(result, name);
            return value.isMissingNode()
                    ? OCCASIONAL.contains(name)
                    : value.isNumber() && Math.abs(value.asDouble()) < 1e18;
        });
    }

    static ArrayNode of(Stream<ObjectNode> runs) {
        Map<JsonNode, Point> points = new LinkedHashMap<>();
        runs.forEachOrdered(run -> {
            ObjectNode set = run.path("set").deepCopy();
            add(points.computeIfAbsent(set.without(SEED), key -> new Point()), run);
        });
        ArrayNode json = Json.MAPPER.createArrayNode();
        points.forEach((set, point) -> json.add(describe(set, point)));
        return json;
    }

    private static void add(Point point, JsonNode run) {
        JsonNode result = run.path("result");
        point.runs++;
        Set<String> names = new LinkedHashSet<>(FIGURES);
        names.addAll(OCCASIONAL);
        for (JsonNode verdict : result.path("expectations")) {
            names.add(verdict.path("metric").asText());
            if (!verdict.path("passed").asBoolean()) {
                point.missed.add(verdict.path("metric").asText());
            }
        }
        for (String name : names) {
            JsonNode value = Json.at(result, name);
            if (value.isNumber() && Math.abs(value.asDouble()) < 1e18 && Metrics.isMeasured(result, name)) {
                point.samples.computeIfAbsent(name, key -> new ArrayList<>()).add(value.asDouble());
            }
        }
        JsonNode judged = result.has("capacity") ? result.path("capacity") : result;
        point.bottlenecks.merge(Json.at(judged, "bottleneck.resource").asText(), 1, Integer::sum);
        JsonNode slowest = result.path("slowest").path(0);
        if (slowest.path("response_ms").asDouble()
                > point.slowest.path("response_ms").asDouble()) {
            ObjectNode set = run.path("set").deepCopy();
            if (result.has("capacity")) {
                set.put(judged.path("key").asText(), Json.compact(judged.path("value")));
            }
            point.slowest = Json.object().put("request", slowest.path("request").asLong());
            point.slowest.set("response_ms", slowest.path("response_ms"));
            point.slowest.set("set", set);
        }
    }

    private static ObjectNode describe(JsonNode set, Point point) {
        ObjectNode json = Json.object();
        json.set("set", set);
        json.put("runs", point.runs).put("passed", point.missed.isEmpty());
        point.missed.forEach(json.putArray("missed")::add);
        json.put(
                "bottleneck",
                Collections.max(point.bottlenecks.entrySet(), Map.Entry.comparingByValue())
                        .getKey());
        ObjectNode figures = json.putObject("figures");
        point.samples.forEach((name, values) -> figures.set(name, estimate(values)));
        return json.set("slowest", point.slowest);
    }

    /** The mean, and half the width of its 95% confidence interval by Student's t. */
    static ObjectNode estimate(List<Double> values) {
        int count = values.size();
        double mean = values.stream().reduce(0.0, Double::sum) / count;
        ObjectNode json = Json.object().put("mean", Json.decimal(mean));
        if (count == 1) {
            return json;
        }
        double variance =
                values.stream().map(value -> (value - mean) * (value - mean)).reduce(0.0, Double::sum) / (count - 1);
        double t = Json.decimal(TDistribution.of(count - 1).inverseCumulativeProbability(0.975))
                .doubleValue();
        return json.put("ci95", Json.decimal(t * Math.sqrt(variance / count)));
    }
}
