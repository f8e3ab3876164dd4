package pcos.loadtest;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pcos.core.text.CodePage;

/** One run in words and a table. The terminal gets as much as fits one screen. */
final class RunSummary {
    private static final int SCREEN = 24;
    private static final int FIRST_USERS_CODE = 32;

    private final JsonNode result;
    private final Invocation invocation;

    RunSummary(JsonNode result, Invocation invocation) {
        this.result = result;
        this.invocation = invocation;
    }

    String text() {
        List<String> lines = List.of();
        for (int most = 6; most > 0 && (lines.isEmpty() || lines.size() > SCREEN); most--) {
            lines = lines(most);
        }
        return Table.join(lines);
    }

    /** No list is longer than {@code most}, apart from the line that says so. */
    private List<String> lines(int most) {
        List<String> lines = new ArrayList<>(List.of(invocation.scenario() + ": " + conditions()));
        lines.addAll(capacity());
        lines.addAll(verdicts(most));
        lines.add("");
        lines.addAll(services(most).lines());
        lines.add("");
        lines.addAll(whereTimeGoes());
        lines.addAll(busy());
        lines.addAll(mishaps());
        answers().stream().limit(Math.max(1, most / 2)).forEach(lines::add);
        for (int i = 0;
                i < Math.min(Math.min(3, (most + 1) / 2), result.path("slowest").size());
                i++) {
            JsonNode slow = result.path("slowest").get(i);
            lines.add("%-9s %s ms: %s"
                    .formatted(i == 0 ? "Slowest" : "", Table.figure(slow, "response_ms"), command(slow)));
        }
        return lines;
    }

    String conditions() {
        String scale = figure("supervisor_scale");
        return "Model %s, %s path%s, seed %s, %s satellite%s, %s s"
                .formatted(
                        figure("model"),
                        result.path("path").asText(),
                        scale.equals("1") ? "" : ", supervisor x" + scale,
                        result.path("seed").asText(),
                        figure("satellites"),
                        figure("satellites").equals("1") ? "" : "s",
                        figure("simulated_s"));
    }

    List<String> capacity() {
        JsonNode capacity = result.path("capacity");
        if (capacity.isMissingNode()) {
            return List.of();
        }
        String missed = capacity.path("beyond_it_fails").path(0).asText();
        String limit = "          bottleneck: %s, %s%% busy"
                .formatted(
                        Json.at(capacity, "bottleneck.resource").asText(),
                        Table.figure(capacity, "bottleneck.percent"));
        if (capacity.path("value").asDouble() == 0) {
            return List.of("Capacity  none: " + missed + " fails at every value that was tried");
        }
        boolean ofRates = capacity.path("key").asText().equals(Capacity.ALL_RATES);
        return List.of(
                "Capacity  %s = %s, %s; %s"
                        .formatted(
                                capacity.path("key").asText(),
                                Json.compact(capacity.path("value")),
                                ofRates
                                        ? Table.figure(capacity, "rate") + " arrivals/s"
                                        : figure("offered_per_s") + " requests/s",
                                missed.isEmpty() ? "it can be no higher" : "then " + missed + " fails"),
                limit);
    }

    static String verdict(JsonNode verdict) {
        JsonNode actual = verdict.path("actual");
        return "%s %s, %s"
                .formatted(
                        verdict.path("metric").asText(),
                        verdict.path("expected").asText(),
                        actual.isNull()
                                ? "but there is nothing to measure"
                                : "measured " + Json.plain(Math.round(actual.asDouble() * 1000) / 1000.0));
    }

    /** Failures first. */
    List<JsonNode> verdicts() {
        return result.path("expectations")
                .valueStream()
                .sorted(Comparator.comparing(verdict -> verdict.path("passed").asBoolean()))
                .toList();
    }

    private List<String> verdicts(int most) {
        List<JsonNode> all = verdicts();
        int shown = all.size() <= most + 1 ? all.size() : most;
        List<String> lines = new ArrayList<>();
        all.subList(0, shown)
                .forEach(each ->
                        lines.add((each.path("passed").asBoolean() ? "PASS      " : "FAIL      ") + verdict(each)));
        if (shown < all.size()) {
            long failed = all.stream()
                    .skip(shown)
                    .filter(each -> !each.path("passed").asBoolean())
                    .count();
            lines.add("          and %d more, of which %d failed".formatted(all.size() - shown, failed));
        }
        return lines;
    }

    /** The busiest services, and then all together. */
    Table services(int most) {
        List<List<String>> rows = new ArrayList<>();
        result.path("services")
                .propertyStream()
                .sorted(Comparator.comparingLong(service ->
                        -Json.at(service.getValue(), "requests.offered").asLong()))
                .limit(most)
                .forEachOrdered(service -> rows.add(row(service.getKey(), service.getValue())));
        if (result.path("services").size() > 1) {
            rows.add(row("all " + result.path("services").size(), result));
        }
        List<String> headings =
                List.of("Service", "offered", "refused", "failed", "start", "max", "response", "p50", "p95", "max ms");
        return new Table(headings, rows, 1);
    }

    private static List<String> row(String name, JsonNode tally) {
        Stream<String> figures = Stream.of(
                        "requests.offered",
                        "requests.refused",
                        "requests.failed",
                        "start_ms.mean",
                        "start_ms.max",
                        "response_ms.mean",
                        "response_ms.p50",
                        "response_ms.p95",
                        "response_ms.max")
                .map(metric -> Table.figure(tally, metric));
        return Stream.concat(Stream.of(name), figures).toList();
    }

    List<String> whereTimeGoes() {
        if (!Metrics.isMeasured(result, "response_ms.mean")) {
            return List.of();
        }
        String parts = result.path("split_ms")
                .propertyStream()
                .filter(part -> part.getValue().asDouble() > 0)
                .map(part -> part.getKey().replace("sm", "SM") + " "
                        + Table.figure(part.getValue().asDouble()))
                .collect(Collectors.joining(" + "));
        return List.of(
                "Mean ms   " + parts,
                "          CPU meanwhile: executed %s + modelled %s + waiting %s"
                        .formatted(
                                figure("response_cpu_ms.executed"),
                                figure("response_cpu_ms.modelled"),
                                figure("response_cpu_ms.waiting")));
    }

    List<String> busy() {
        JsonNode cpu = Json.at(result, "utilisation.cpu");
        String shares = cpu.propertyStream()
                .filter(share ->
                        !share.getKey().equals("busy") && share.getValue().asDouble() >= 0.05)
                .map(share -> share.getKey() + " " + percent(share.getValue()))
                .collect(Collectors.joining(", "));
        JsonNode channels = Json.at(result, "utilisation.channels");
        List<String> lines = new ArrayList<>(List.of(
                "Busy %    CPU " + percent(cpu.path("busy")) + (shares.isEmpty() ? "" : ": " + shares),
                "          channels %s, %s, %s; disk %s; most: %s %s"
                        .formatted(
                                percent(channels.path("0")),
                                percent(channels.path("1")),
                                percent(channels.path("2")),
                                percent(Json.at(result, "utilisation.disk")),
                                Json.at(result, "bottleneck.resource").asText(),
                                percent(Json.at(result, "bottleneck.percent")))));
        result.path("paths").propertyStream().findFirst().ifPresent(path -> {
            int others = result.path("paths").size() - 1;
            lines.add("Path      " + path.getKey() + " for " + path.getValue().asText()
                    + (others == 0 ? "" : "; " + others + " other paths"));
        });
        if (result.has("batch")) {
            lines.add("Batch     %s jobs (%s alone); the load takes %s%% of its throughput"
                    .formatted(
                            figure("batch.jobs"),
                            figure("batch.jobs_alone"),
                            percent(Json.at(result, "batch.lost_percent"))));
        }
        if (Json.at(result, "startup.files").asInt() > 1) {
            lines.add("Start-up  %s files opened in %s s, %s bytes each"
                    .formatted(figure("startup.files"), figure("startup.open_s"), figure("startup.bytes_per_file")));
        }
        return lines;
    }

    List<String> mishaps() {
        List<String> counts = new ArrayList<>();
        result.path("outcomes")
                .propertyStream()
                .filter(outcome -> !outcome.getKey().equals("done"))
                .forEach(outcome -> counts.add(outcome.getKey().replace('_', ' ') + " "
                        + outcome.getValue().asText()));
        if (result.path("line_faults").asLong() > 0) {
            counts.add("line faults " + figure("line_faults"));
        }
        if (result.path("batch").has("first_failure")) {
            counts.add("job " + Json.at(result, "batch.first_failure").asText());
        }
        List<String> lines = new ArrayList<>();
        if (!counts.isEmpty()) {
            lines.add("Trouble   " + String.join(", ", counts));
        }
        if (result.has("first_message")) {
            lines.add("Console   " + result.path("first_message").asText());
        }
        return lines;
    }

    /** What the user's own Service Modules sent back first. */
    List<String> answers() {
        return result.path("services")
                .propertyStream()
                .filter(service -> service.getValue().path("code").asInt() >= FIRST_USERS_CODE)
                .filter(service ->
                        Json.at(service.getValue(), "first_answer.bytes").asInt() > 0)
                .map(service -> {
                    JsonNode answer = service.getValue().path("first_answer");
                    String text = answer.path("text").asText();
                    String hex = answer.path("hex").asText();
                    boolean readable = HexFormat.of()
                            .withUpperCase()
                            .formatHex(CodePage.CP037.encode(text))
                            .equals(hex);
                    return "Answer    %s sent %s bytes: %s"
                            .formatted(
                                    service.getKey(),
                                    answer.path("bytes").asText(),
                                    readable ? '"' + text + '"' : "X'%.40s'".formatted(hex));
                })
                .toList();
    }

    String command(JsonNode slow) {
        return invocation.debugCommand(slow.path("request").asLong());
    }

    private static String percent(JsonNode value) {
        return String.format(Locale.ROOT, "%.1f", value.asDouble());
    }

    private String figure(String metric) {
        return Table.figure(result, metric);
    }
}
