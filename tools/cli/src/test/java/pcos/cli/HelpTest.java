package pcos.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class HelpTest {
    private static Stream<CommandLine> below(CommandLine command) {
        return command.getSubcommands().values().stream().flatMap(each -> Stream.concat(Stream.of(each), below(each)));
    }

    @Test
    void everyCommandsHelpHasAnExampleOfIt() {
        CommandLine pcos = new CommandLine(new Main());
        Main.addCommands(pcos, "");
        assertThat(below(pcos))
                .hasSizeGreaterThan(10)
                .allSatisfy(command -> assertThat(command.getUsageMessage())
                        .containsSubsequence("Example", command.getCommandSpec().qualifiedName()));
    }

    @Test
    void bashCompletesCommandsAndOptions(@TempDir Path folder) throws Exception {
        assumeTrue(Files.isExecutable(Path.of("/bin/bash")), "bash is not installed");
        Workbench bench = new Workbench(folder);
        Path script = bench.write("try.bash", bench.ok("completion") + """
                offer() { COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); COMP_LINE="$*"; _complete_pcos; echo "${COMPREPLY[@]}"; }
                offer pcos sysg
                offer pcos load --swe
                """);
        Process bash = new ProcessBuilder("/bin/bash", script.toString()).start();
        assertThat(new String(bash.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .isEqualTo("sysgen\n--sweep\n");
    }
}
