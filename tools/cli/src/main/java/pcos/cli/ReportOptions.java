package pcos.cli;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pcos.core.text.BadInputException;
import pcos.core.text.OutputFile;
import pcos.loadtest.Report;
import picocli.CommandLine.Option;

/** Where the results of a load go. */
final class ReportOptions {
    private static final List<Path> STANDARD_OUTPUT = List.of(Path.of("-"), Path.of("/dev/stdout"));

    @Option(
            names = "--json",
            paramLabel = "FILE",
            description = "Writes every figure as JSON; with -, in place of the summary.")
    @Nullable
    Path json;

    @Option(
            names = "--html",
            paramLabel = "FILE",
            description = "Writes a report with charts, as one file that works offline.")
    @Nullable
    Path html;

    /** Before the run, so that a mistyped name does not cost an hour's results. */
    void check(List<Path> inputs, @Nullable Path another) {
        Set<Path> seen = new HashSet<>();
        for (Path file : Stream.of(json, html, another).filter(Objects::nonNull).toList()) {
            Path whole = HostFiles.distinct(file, inputs).toAbsolutePath().normalize();
            if (Files.isDirectory(whole) || !Files.isDirectory(Objects.requireNonNull(whole.getParent()))) {
                throw new BadInputException(file + ": cannot write: "
                        + (Files.isDirectory(whole) ? "it is a folder" : "its folder does not exist")
                        + "; check the name");
            }
            if (!seen.add(whole)) {
                throw new BadInputException(file + ": two outputs have this name; give each its own");
            }
        }
    }

    /** Returns the exit status. */
    int deliver(Report report, PrintWriter out) {
        boolean jsonOnly = json != null && STANDARD_OUTPUT.contains(json);
        out.print(jsonOnly ? report.json() : report.summary());
        out.flush();
        if (json != null && !jsonOnly) {
            OutputFile.replace(json, report.json());
        }
        if (html != null) {
            OutputFile.replace(html, report.html());
        }
        return report.passed() ? 0 : Main.GUEST_FAILED;
    }
}
