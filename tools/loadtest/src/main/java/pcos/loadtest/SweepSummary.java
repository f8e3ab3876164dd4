package pcos.loadtest;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A sweep as a table with a row for each point. */
record SweepSummary(
        JsonNode description,
        JsonNode points,
        int runs,
        @Nullable Invocation invocation) {
    private static final int MOST_ROWS = 48;

    String title() {
        return invocation == null ? "Merged sweep" : invocation.scenario();
    }

    String conditions() {
        int all = description.path("runs").asInt();
        long failed = points.valueStream()
                .filter(point -> !point.path("passed").asBoolean())
                .count();
        boolean intervals =
                points.valueStream().anyMatch(point -> point.path("runs").asInt() > 1);
        return "%s%d run%s, %s%s"
                .formatted(
                        runs == all ? "" : runs + " of ",
                        all,
                        all == 1 ? "" : "s",
                        failed == 0 ? "all passed" : failed + " of " + points.size() + " rows failed",
                        intervals ? "; ± is the 95% confidence interval" : "");
    }

    String text() {
        List<String> lines = new ArrayList<>(List.of(title() + ": " + conditions()));
        table().lines().stream().limit(MOST_ROWS + 1).forEach(lines::add);
        if (points.size() > MOST_ROWS) {
            lines.add("and " + (points.size() - MOST_ROWS) + " more points, which --json and --html have");
        }
        lines.addAll(slowest());
        return Table.join(lines);
    }

    Table table() {
        List<String> keys = description
                .path("keys")
                .propertyStream()
                .map(Map.Entry::getKey)
                .filter(key -> !key.equals("seed"))
                .toList();
        Map<String, String> columns = new LinkedHashMap<>();
        if (description.has("capacity")) {
            if (description.path("capacity").asText().equals(Capacity.ALL_RATES)) {
                columns.put("arrivals/s", "capacity.rate");
            } else {
                columns.put("capacity", "capacity.value");
                columns.put("offered/s", "offered_per_s");
            }
        } else {
            columns.put("offered/s", "offered_per_s");
            columns.put("done %", "completed_percent");
            columns.put("start ms", "start_ms.mean");
            columns.put("response ms", "response_ms.mean");
        }
        columns.put("p95 ms", "response_ms.p95");
        List<String> headings = new ArrayList<>(List.of(""));
        headings.addAll(keys);
        headings.addAll(columns.keySet());
        headings.addAll(List.of("busy %", "bottleneck"));
        List<List<String>> rows = new ArrayList<>();
        for (JsonNode point : points) {
            List<String> row = new ArrayList<>(List.of(point.path("passed").asBoolean() ? "PASS" : "FAIL"));
            keys.forEach(key -> row.add(point.path("set").path(key).asText()));
            columns.values()
                    .forEach(name -> row.add(estimate(point.path("figures").path(name))));
            row.add(Table.figure(point.path("figures")
                    .path("bottleneck.percent")
                    .path("mean")
                    .asDouble()));
            row.add(point.path("bottleneck").asText());
            rows.add(row);
        }
        return new Table(headings, rows, 1 + keys.size());
    }

    List<String> slowest() {
        Invocation base = invocation;
        return base == null
                ? List.of()
                : points
                        .valueStream()
                        .map(point -> point.path("slowest"))
                        .filter(slow -> slow.has("request"))
                        .max(Comparator.comparingDouble(
                                slow -> slow.path("response_ms").asDouble()))
                        .map(slow -> {
                            List<String> sets = slow.path("set")
                                    .propertyStream()
                                    .map(set ->
                                            set.getKey() + "=" + set.getValue().asText())
                                    .toList();
                            return "Slowest " + Table.figure(slow, "response_ms") + " ms: "
                                    + base.with(sets)
                                            .debugCommand(slow.path("request").asLong());
                        })
                        .stream()
                        .toList();
    }

    private static String estimate(JsonNode figure) {
        if (figure.isMissingNode()) {
            return "-";
        }
        return Table.figure(figure, "mean")
                + (figure.path("ci95").asDouble() > 0 ? " ±" + Table.figure(figure, "ci95") : "");
    }
}
