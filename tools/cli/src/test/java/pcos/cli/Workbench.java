package pcos.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;

/** A folder in which a test writes files and runs pcos. An argument that starts with @ names a file there. */
record Workbench(Path folder) {
    record Result(int status, String out, String err) {}

    Result pcos(String... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String prefix = folder + folder.getFileSystem().getSeparator();
        String[] resolved =
                Arrays.stream(arguments).map(one -> one.replace("@", prefix)).toArray(String[]::new);
        int status = Main.run(new PrintWriter(out), new PrintWriter(err), resolved);
        return new Result(
                status, out.toString().replace(prefix, ""), err.toString().replace(prefix, ""));
    }

    /** The output of a command that must succeed with nothing to complain of. */
    String ok(String... arguments) {
        Result result = pcos(arguments);
        assertThat(result.err()).isEmpty();
        assertThat(result.status()).isZero();
        return result.out();
    }

    /** The message of a command that must refuse its input. */
    String refused(String... arguments) {
        Result result = pcos(arguments);
        assertThat(result.status()).as(result.err()).isEqualTo(Main.BAD_INPUT);
        return result.err();
    }

    Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    byte[] read(String name) throws IOException {
        return Files.readAllBytes(folder.resolve(name));
    }

    /** One of Hercules's utilities. The test is skipped if it is not installed. */
    String hercules(String... command) throws IOException, InterruptedException {
        assumeTrue(
                Arrays.stream(System.getenv("PATH").split(":"))
                        .anyMatch(dir -> Files.isExecutable(Path.of(dir, command[0]))),
                "Hercules's " + command[0] + " is not installed");
        Path log = folder.resolve("hercules.log");
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        process.getOutputStream().close();
        if (!process.waitFor(60, TimeUnit.SECONDS)) {
            process.destroyForcibly();
        }
        String output = Files.readString(log, StandardCharsets.ISO_8859_1);
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }
}
