package pcos.loadtest;

import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;

/** How fast the paper's load runs, and whether a long run costs more time or memory for each day than a short one. */
public final class LoadBenchmark {
    private record Cost(double hostSeconds, double simulatedSeconds, long heldBytes) {}

    private LoadBenchmark() {}

    public static void main(String[] args) {
        Scenario paper = Scenario.read(Path.of("f3"), List.of());
        Cost cold = measure(paper, "1h");
        measure(paper, "3d"); // for the JVM's compiler
        Cost day = measure(paper, "1d");
        Cost tenDays = measure(paper, "10d");
        System.out.printf(
                "heap limit                   %d MB%n", Runtime.getRuntime().maxMemory() >> 20);
        System.out.printf("simulated / host, first hour %.0f%n", cold.simulatedSeconds() / cold.hostSeconds());
        System.out.printf("simulated / host, a day      %.0f%n", day.simulatedSeconds() / day.hostSeconds());
        System.out.printf("ten days / one day, time     %.2f%n", tenDays.hostSeconds() / day.hostSeconds());
        System.out.printf(
                "ten days / one day, heap     %.2f (%d MB)%n",
                (double) tenDays.heldBytes() / day.heldBytes(), tenDays.heldBytes() >> 20);
    }

    /** Host time is this thread's, so that other work on the machine does not count. */
    private static Cost measure(Scenario paper, String duration) {
        long before = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        try (LoadRun run = new LoadRun(paper.with(List.of("duration=" + duration)))) {
            Result result = run.finish();
            double seconds = (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - before) / 1e9;
            if (!result.passed()) {
                throw new IllegalStateException(result.summary());
            }
            System.gc();
            return new Cost(
                    seconds,
                    result.number("simulated_s"),
                    ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed());
        }
    }
}
