package pcos.loadtest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.github.mustachejava.DefaultMustacheFactory;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The HTML report. The template escapes all that comes from a result, and the script sets it only as text. */
final class Page {
    private static final String OWN = "/pcos/loadtest/page/";
    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/";

    private Page() {}

    static String ofRun(ObjectNode result, ArrayNode timelines, Invocation invocation) {
        RunSummary summary = new RunSummary(result, invocation);
        List<Map<String, Object>> verdicts = summary.verdicts().stream()
                .map(verdict -> Map.<String, Object>of(
                        "text",
                        RunSummary.verdict(verdict),
                        "met",
                        verdict.path("passed").asBoolean()))
                .toList();
        List<List<String>> slowest = result.path("slowest")
                .valueStream()
                .map(slow -> List.of(
                        slow.path("service").asText(),
                        slow.path("outcome").asText().replace('_', ' '),
                        Table.figure(slow, "satellite"),
                        Table.figure(slow, "due_s"),
                        Table.figure(slow, "response_ms"),
                        summary.command(slow)))
                .toList();
        List<String> notes = Stream.of(
                        summary.capacity(),
                        summary.whereTimeGoes(),
                        summary.busy(),
                        summary.mishaps(),
                        summary.answers())
                .flatMap(List::stream)
                .toList();
        ObjectNode data = Json.object();
        data.set("run", result);
        data.set("timelines", timelines);
        Map<String, Object> page = new HashMap<>(Map.of(
                "title", invocation.scenario(),
                "conditions", summary.conditions() + " simulated",
                "passed", result.path("passed").asBoolean(),
                "verdicts", verdicts,
                "notes", String.join("\n", notes),
                "table", table(summary.services(Integer.MAX_VALUE)),
                "slowest",
                        table(new Table(
                                List.of("Service", "outcome", "satellite", "due s", "response ms", "debugger"),
                                slowest,
                                2))));
        return render(page, data);
    }

    static String ofSweep(SweepSummary summary, JsonNode description, JsonNode points) {
        ObjectNode data = Json.object();
        data.set("sweep", description);
        data.set("points", points);
        Map<String, Object> page = new HashMap<>(Map.of(
                "title", summary.title(),
                "conditions", summary.conditions(),
                "passed",
                        points.valueStream()
                                .allMatch(point -> point.path("passed").asBoolean()),
                "notes", String.join("\n", summary.slowest()),
                "table", table(summary.table())));
        return render(page, data);
    }

    private static Map<String, Object> table(Table table) {
        List<Boolean> words = IntStream.range(0, table.headings().size())
                .mapToObj(table::isWords)
                .toList();
        Function<List<String>, Map<String, Object>> row = texts -> Map.of(
                "cells",
                IntStream.range(0, texts.size())
                        .mapToObj(i -> Map.of(
                                "text",
                                texts.get(i),
                                "style",
                                texts.get(i).equals("FAIL") ? "fail" : words.get(i) ? "words" : "number"))
                        .toList());
        return Map.of(
                "head",
                row.apply(table.headings()),
                "rows",
                table.rows().stream().map(row).toList());
    }

    private static String render(Map<String, Object> page, JsonNode data) {
        page.put("data", Json.compact(data));
        page.put("css", Resources.text(UPLOT + "dist/uPlot.min.css") + Resources.text(OWN + "report.css"));
        page.put(
                "library",
                "/*\n" + Resources.text(UPLOT + "LICENSE") + "*/\n" + Resources.text(UPLOT + "dist/uPlot.iife.min.js"));
        page.put(
                "script",
                Stream.of("drawing.js", "figure4.js", "timeline.js", "report.js")
                        .map(name -> Resources.text(OWN + name))
                        .collect(Collectors.joining("\n")));
        StringWriter html = new StringWriter();
        new DefaultMustacheFactory(name -> new StringReader(Resources.text(OWN + name)))
                .compile("report.html")
                .execute(html, page);
        return html.toString();
    }
}
