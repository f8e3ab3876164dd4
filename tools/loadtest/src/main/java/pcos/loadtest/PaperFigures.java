package pcos.loadtest;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Measures the six figures of the 1970 paper, each with a shipped scenario. */
public final class PaperFigures {
    private final Result resident;
    private final Result fetched;
    private final Result load;
    private final Result express;
    private final Result conventional;
    private final Result busyExpress;
    private final Result busyConventional;
    private final Result files;

    /** The assignments, each {@code KEY=VALUE}, apply to every scenario. */
    public PaperFigures(List<String> assignments) {
        Scenario first = Scenario.shipped("f1");
        BiFunction<String, String, CompletableFuture<Result>> start =
                (name, path) -> CompletableFuture.supplyAsync(() -> first.sibling(name, Scenario.textOf(name))
                        .with(List.of("path=" + path))
                        .with(assignments)
                        .run());
        first.with(assignments); // reports a mistake in them
        List<CompletableFuture<Result>> runs = List.of(
                start.apply("f5", "express"),
                start.apply("f1", "express"),
                start.apply("f4", "conventional"),
                start.apply("f2", "express"),
                start.apply("f3", "express"),
                start.apply("f4", "express"),
                start.apply("f4-busy", "express"),
                start.apply("f4-busy", "conventional"));
        files = Sweep.await(runs.get(0));
        resident = Sweep.await(runs.get(1));
        conventional = Sweep.await(runs.get(2));
        fetched = Sweep.await(runs.get(3));
        load = Sweep.await(runs.get(4));
        express = Sweep.await(runs.get(5));
        busyExpress = Sweep.await(runs.get(6));
        busyConventional = Sweep.await(runs.get(7));
    }

    /** Whether the three design goals, F1 to F3, are met. F4 to F6 are observations, with nothing to meet. */
    public boolean meetsGoals() {
        return resident.passed() && fetched.passed() && load.passed();
    }

    public String summary() {
        List<List<String>> rows = List.of(
                goal("F1 start, SM in core", "<= 20 ms", resident, "start_ms.max", "start"),
                goal("F2 start, SM on disk", "<= 200 ms", fetched, "start_ms.max", "start"),
                goal("F3 response, 95%", "<= 500 ms", load, "response_ms.p95", "response"),
                saving("F4 express saves", "'many' ms", express, conventional),
                saving("   on a busy channel", "", busyExpress, busyConventional),
                observed("F5 opening 13 files", "15.6 s", Table.figure(files.number("startup.open_s")) + " s"),
                observed("F6 one file's blocks", "200 B", Table.figure(files.number("startup.bytes_per_file")) + " B"));
        List<String> lines = new ArrayList<>(List.of(
                "PCOS on a Model %s, IPLed from a 2311: %s satellites made %s requests"
                        .formatted(figure(load, "model"), figure(load, "satellites"), figure(load, "requests.offered")),
                "of 2,000 bytes in %s simulated seconds, and %s were answered right."
                        .formatted(figure(load, "simulated_s"), figure(load, "requests.completed")),
                ""));
        List<String> table = new Table(
                        List.of("", "paper", "measured", "", "mean", "executed", "modelled", "wait"), rows, 1)
                .lines();
        lines.addAll(table);
        lines.addAll(List.of(
                "",
                "Each mean, in ms, is System/360 instructions executed, plus the supervisor's",
                "modelled paths, plus the CPU's wait for devices. F1 and F2 are the longest seen.",
                "",
                "Core-resident  " + path(resident),
                "Disk-resident  " + path(fetched),
                "Conventional   " + path(conventional),
                "",
                "Next: pcos load plant --html plant.html, or pcos init DIR for your own system."));
        return Table.join(lines);
    }

    private static List<String> goal(String name, String paper, Result result, String metric, String span) {
        return row(
                name, paper, figure(result, metric) + " ms", result.passed() ? "met" : "MISSED", span, result::number);
    }

    private static List<String> saving(String name, String paper, Result express, Result conventional) {
        ToDoubleFunction<String> saved =
                metric -> conventional.number("services.ECHO." + metric) - express.number("services.ECHO." + metric);
        return row(name, paper, Table.figure(saved.applyAsDouble("start_ms.mean")) + " ms", "", "start", saved);
    }

    private static List<String> observed(String name, String paper, String measured) {
        return List.of(name, paper, measured, "", "", "", "", "");
    }

    private static List<String> row(
            String name, String paper, String measured, String verdict, String span, ToDoubleFunction<String> number) {
        Stream<String> split = Stream.of("_ms.mean", "_cpu_ms.executed", "_cpu_ms.modelled", "_cpu_ms.waiting")
                .map(part -> String.format(Locale.ROOT, "%.1f", number.applyAsDouble(span + part)));
        return Stream.concat(Stream.of(name, paper, measured, verdict), split).toList();
    }

    private static String figure(Result result, String metric) {
        return Table.figure(result.tree(), metric);
    }

    private static String path(Result result) {
        return result.tree()
                .path("paths")
                .propertyStream()
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse("none");
    }
}
