package pcos.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import pcos.core.text.BadInputException;
import pcos.loadtest.Capacity;
import pcos.loadtest.LoadRun;
import pcos.loadtest.Report;
import pcos.loadtest.Result;
import pcos.loadtest.Scenario;
import pcos.loadtest.Sweep;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "load",
        description = "Runs a satellite load, and says whether it met its expectations and where the time went.",
        footer = {
            "%nExample: pcos load scenario.toml --set model=50 --html report.html",
            "         pcos load f3 --sweep satellites.0.rate=1,5,10 --sweep seed=1..5",
            "         pcos load capacity --capacity"
        })
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class LoadCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Parameters(
            paramLabel = "SCENARIO",
            description = "A TOML file, or a shipped scenario: f1, f2, f3, f4, f4-busy, f5, plant, overload, capacity.")
    Path file;

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Changes a key, such as satellites.0.rate=5.")
    List<String> assignments = new ArrayList<>();

    @Option(
            names = "--sweep",
            paramLabel = "KEY=V1,V2",
            description = "Runs once for each value; 1..5 is five. Several sweeps multiply.")
    List<String> axes = new ArrayList<>();

    @Option(
            names = "--capacity",
            paramLabel = "KEY",
            arity = "0..1",
            fallbackValue = Capacity.ALL_RATES,
            description = "Finds the highest rate, or value of KEY, that meets the expectations.")
    @Nullable
    String capacity;

    @Option(
            names = "--shard",
            paramLabel = "I/N",
            description = "Runs the Ith of N parts of the sweep, for pcos merge.")
    @Nullable
    String shard;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "How many runs of a sweep go at once; by default one a core.")
    int threads = Runtime.getRuntime().availableProcessors();

    @Mixin
    ReportOptions outputs;

    @Option(names = "--trace", paramLabel = "FILE", description = "Writes one run as Trace Event JSON, for Perfetto.")
    @Nullable
    Path trace;

    @Override
    public Integer call() {
        if (trace != null && (capacity != null || shard != null || !axes.isEmpty())) {
            throw new BadInputException("--trace: a trace is of one run; choose that run with --set");
        }
        if (threads < 1 || threads > 1024) {
            throw new BadInputException("--threads " + threads + ": give a number from 1 to 1024");
        }
        Scenario scenario = Scenario.read(file, assignments);
        outputs.check(scenario.files(), trace);
        PrintWriter err = spec.commandLine().getErr();
        scenario.system().warnings().forEach(err::println);
        Report report;
        try (ProgressBar progress = new ProgressBar(err, System.console() != null)) {
            if (shard != null || !axes.isEmpty()) {
                report = new Sweep(scenario, axes, capacity).run(shard == null ? "1/1" : shard, threads, progress);
            } else if (capacity != null) {
                report = Capacity.search(scenario, capacity, trial -> run(trial, progress));
            } else {
                report = run(scenario, progress);
            }
        }
        return outputs.deliver(report, spec.commandLine().getOut());
    }

    private Result run(Scenario scenario, ProgressBar progress) {
        try (LoadRun run = new LoadRun(scenario)) {
            if (outputs.html != null) {
                run.keepTimelines();
            }
            if (trace != null) {
                run.traceTo(trace);
            }
            Result result = run.finish(progress);
            if (run.isTraceCut()) {
                spec.commandLine()
                        .getErr()
                        .println(trace + ": the trace has only the first two million events; shorten the duration");
            }
            return result;
        }
    }
}
