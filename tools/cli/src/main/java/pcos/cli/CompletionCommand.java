package pcos.cli;

import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "completion",
        description = "Prints a script that completes pcos's commands and options in bash and zsh.",
        footer = "%nExample: source <(pcos completion)")
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class CompletionCommand implements Runnable {
    @Spec
    CommandSpec spec;

    @Override
    public void run() {
        CommandLine pcos = new CommandLine(new Main());
        Main.addCommands(pcos, "");
        spec.commandLine().getOut().print(AutoComplete.bash("pcos", pcos));
    }
}
