package pcos.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import pcos.loadtest.PaperFigures;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "demo",
        description =
                "Generates the standard system, boots it, runs a plant's load and prints the paper's figures beside ours.",
        footer = "%nExample: pcos demo --set model=30")
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class DemoCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Changes a key in the scenario of every figure.")
    List<String> assignments = new ArrayList<>();

    @Override
    public Integer call() {
        PaperFigures figures = new PaperFigures(assignments);
        spec.commandLine().getOut().print(figures.summary());
        return figures.meetsGoals() ? 0 : Main.GUEST_FAILED;
    }
}
