package pcos.core.text;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** Writes a result so that the file is at every moment the old one or the new one, whole. */
public final class OutputFile {
    private OutputFile() {}

    public static void replace(Path file, String text) {
        replace(file, text.getBytes(StandardCharsets.UTF_8));
    }

    public static void replace(Path file, byte[] bytes) {
        try {
            if (!Files.exists(file)) {
                writeBeside(file, bytes);
            } else if (Files.isRegularFile(file) && Files.isWritable(file)) {
                writeBeside(file.toRealPath(), bytes);
            } else {
                Files.write(file, bytes); // a pipe or a device takes the bytes; anything else says why not
            }
        } catch (IOException e) {
            throw BadInputException.cannot("write", file, e);
        }
    }

    private static void writeBeside(Path file, byte[] bytes) throws IOException {
        Path draft = file.resolveSibling(
                "." + file.getFileName() + "." + ProcessHandle.current().pid() + ".tmp");
        try {
            Files.write(draft, bytes);
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }
}
