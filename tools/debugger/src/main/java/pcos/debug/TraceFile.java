package pcos.debug;

import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import pcos.core.text.BadInputException;

/** The file that traces go to. A write that fails is remembered, since it must not break into the machine's run. */
final class TraceFile {
    private static final String HEADING = "# pcos trace";

    private final Path path;
    private final Writer writer;
    private @Nullable IOException failure;

    /** It replaces an earlier trace, but no other file. */
    TraceFile(Path path) {
        this.path = path;
        try {
            if (Files.isRegularFile(path) && Files.size(path) > 0 && !isTrace(path)) {
                throw new BadInputException(path + ": it exists and is no trace; give another name");
            }
            writer = Files.newBufferedWriter(path);
        } catch (IOException e) {
            throw BadInputException.cannot("write", path, e);
        }
        write(HEADING);
    }

    private static boolean isTrace(Path path) throws IOException {
        try (InputStream in = Files.newInputStream(path)) {
            return new String(in.readNBytes(HEADING.length()), StandardCharsets.UTF_8).equals(HEADING);
        }
    }

    void write(String line) {
        try {
            if (failure == null) {
                writer.append(line).append('\n');
            }
        } catch (IOException e) {
            failure = e;
        }
    }

    /** Throws if anything could not be written. */
    void flush() {
        try {
            if (failure != null) {
                throw failure;
            }
            writer.flush();
        } catch (IOException e) {
            throw BadInputException.cannot("write", path, e);
        }
    }

    void close() {
        try {
            writer.close();
        } catch (IOException e) {
            throw BadInputException.cannot("write", path, e);
        }
    }
}
