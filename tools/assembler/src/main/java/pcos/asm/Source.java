package pcos.asm;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import pcos.core.text.TextFile;

/** Assembler source. The name is what messages and the debugger call it. */
public record Source(String name, String text) {
    public static Source read(Path file) {
        return new Source(file.toString(), TextFile.read(file));
    }

    /** Source that ships with the product, by its full resource name. */
    public static Source resource(String path) {
        return Objects.requireNonNull(findResource(path), path);
    }

    static @Nullable Source findResource(String path) {
        try (InputStream in = Source.class.getResourceAsStream("/" + path)) {
            String name = path.substring(path.lastIndexOf('/') + 1);
            return in == null ? null : new Source(name, TextFile.decode(name, in.readAllBytes()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
