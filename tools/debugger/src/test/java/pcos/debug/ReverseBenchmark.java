package pcos.debug;

import java.nio.file.Path;
import java.util.List;
import pcos.loadtest.Scenario;

/** What a step back costs ten simulated minutes into a load, beside running those ten minutes. */
public final class ReverseBenchmark {
    private static final int STEPS = 5;

    private ReverseBenchmark() {}

    public static void main(String[] args) {
        for (String name : args.length == 0 ? List.of("f3", "plant") : List.of(args)) {
            Subject subject = Subject.of(Scenario.read(Path.of(name), List.of("duration=20m")));
            try (Debugger debugger = new Debugger(subject, line -> {})) {
                double forwards = millis(debugger, "run 10m");
                double bare = millis(debugger, "reverse-step");
                report(name + ": ten minutes forwards", forwards, forwards);
                report("  a step back with no spare machines", bare, forwards);
            }
            try (Debugger debugger = new Debugger(subject, line -> {})) {
                debugger.prepareToGoBack();
                double forwards = millis(debugger, "run 10m");
                report("  ten minutes forwards, spares following", forwards, forwards);
                report("  a step back straight after them", millis(debugger, "reverse-step"), forwards);
                double slowest = 0;
                for (int i = 0; i < STEPS; i++) {
                    debugger.obey("run 1s");
                    debugger.session().timeline.spares().awaitParked();
                    slowest = Math.max(slowest, millis(debugger, "reverse-step"));
                }
                report("  a step back with the spares in place", slowest, forwards);
                slowest = 0;
                for (int i = 0; i < 2 * STEPS; i++) {
                    slowest = Math.max(slowest, millis(debugger, "reverse-step"));
                }
                report("  the slowest of ten more without a pause", slowest, forwards);
                debugger.session().timeline.spares().awaitParked();
                report("  ten simulated seconds back", millis(debugger, "goto -10s"), forwards);
            }
        }
    }

    private static double millis(Debugger debugger, String command) {
        long start = System.nanoTime();
        debugger.obey(command);
        return (System.nanoTime() - start) / 1e6;
    }

    private static void report(String what, double millis, double forwards) {
        System.out.printf("%-44s %7.0f ms %6.2f%n", what, millis, millis / forwards);
    }
}
