package pcos.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the commands in docs/debugging.md, and compares what they print with what the page says that they print. */
class DebugTutorialTest {
    private static final Path ROOT = Path.of(System.getProperty("pcos.root"));
    private static final Path PAGE = ROOT.resolve("docs/debugging.md");
    private static final Pattern BLOCK = Pattern.compile("(?s)(?<=```console\n).*?(?=```)");
    private static final Pattern PROMPT = Pattern.compile("(?m)^(?=\\$ pcos |\\(pcos\\) )");

    @Test
    void theTranscriptsAreWhatTheDebuggerPrints(@TempDir Path folder) throws IOException {
        String page = Files.readString(PAGE).replace("\r\n", "\n");
        List<String> typed = BLOCK.matcher(page)
                .results()
                .flatMap(block -> commands(block.group()))
                .toList();
        Deque<String> exchanges = new ArrayDeque<>();
        for (String session : String.join("\n", typed).split("(?m)^(?=\\$ )")) {
            exchanges.addAll(run(new Workbench(folder), session.lines().toList()));
        }
        assertThat(exchanges).hasSameSizeAs(typed).hasSizeGreaterThan(20);
        String current = BLOCK.matcher(page)
                .replaceAll(block -> Matcher.quoteReplacement(commands(block.group())
                        .map(command -> exchanges.remove())
                        .collect(Collectors.joining())));
        if (Boolean.getBoolean("pcos.rewrite")) {
            Files.writeString(PAGE, current);
        }
        assertThat(PAGE).as("the end of the page says how to rewrite it").hasContent(current);
    }

    private static Stream<String> commands(String block) {
        return block.lines().filter(line -> PROMPT.matcher(line).lookingAt());
    }

    /** Each command with its output. */
    private static List<String> run(Workbench bench, List<String> session) throws IOException {
        bench.write(
                "script",
                session.stream()
                        .skip(1)
                        .map(line -> line.replace(DebugPrompt.PROMPT, ""))
                        .collect(Collectors.joining("\n")));
        String[] arguments = Stream.of((session.get(0) + " --echo --script @script").split(" "))
                .skip(2)
                .map(word -> word.startsWith("docs/") ? ROOT.resolve(word).toString() : word)
                .toArray(String[]::new);
        return List.of(PROMPT.split(session.get(0) + "\n" + bench.ok(arguments).replace("\r\n", "\n")));
    }
}
