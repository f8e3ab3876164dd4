package pcos.cli;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import picocli.CommandLine.Option;

/** The option of every command that reads old programs or their data. */
final class EncodingOption {
    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "Of the text files that are not UTF-8 or UTF-16, such as latin1.")
    private Charset charset = StandardCharsets.UTF_8;

    Charset charset() {
        return charset;
    }
}
