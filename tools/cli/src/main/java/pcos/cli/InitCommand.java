package pcos.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import pcos.sysgen.Project;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "init",
        description = "Writes a project to edit: a system, a scenario, three Service Modules and a job.",
        footer = "%nExample: pcos init plant")
final class InitCommand implements Runnable {
    @Spec
    private @Nullable CommandSpec spec;

    @Parameters(paramLabel = "DIR", description = "The project's folder. No file in it is replaced.")
    private Path folder = Path.of("");

    @Override
    public void run() {
        PrintWriter out = Objects.requireNonNull(spec).commandLine().getOut();
        out.println("Wrote " + String.join(", ", Project.write(folder)) + " to " + folder);
        out.println("Try it with: pcos load " + folder.resolve("scenario.toml"));
    }
}
