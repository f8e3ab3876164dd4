package pcos.core.config;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import pcos.core.device.FileMedium;
import pcos.core.device.Medium;
import pcos.core.device.MemoryMedium;
import pcos.core.text.BadInputException;

/** Where the devices' files are: on the host, or copies in memory. */
public final class Media {
    private static final int LARGEST = 64 << 20;

    private final boolean onHost;
    private final Map<Path, byte[]> firstContents = new HashMap<>();

    private Media(boolean onHost) {
        this.onHost = onHost;
    }

    /** What the guest writes goes to the files. */
    public static Media host() {
        return new Media(true);
    }

    /** No file is changed, and each is read once: every machine built on these media starts from the same bytes. */
    public static Media scratch() {
        return new Media(false);
    }

    public boolean isOnHost() {
        return onHost;
    }

    /** The whole file. The caller must not change the array. */
    public byte[] contents(Path file) {
        return onHost ? read(file) : firstContents.computeIfAbsent(file, Media::read);
    }

    /** A tape that is to be written and does not exist is a new one. */
    Medium tape(Path file, boolean writable) {
        if (onHost) {
            return writable ? FileMedium.forUpdate(file) : FileMedium.forReading(file);
        }
        return new MemoryMedium(file.toString(), writable && !Files.exists(file) ? new byte[0] : contents(file));
    }

    Medium output(Path file) {
        return onHost ? FileMedium.forWriting(file) : new MemoryMedium(file.toString(), new byte[0]);
    }

    private static byte[] read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(LARGEST + 1);
            if (bytes.length > LARGEST) {
                throw new BadInputException(file + ": a medium that is kept in memory holds at most 64 MB; split it");
            }
            return bytes;
        } catch (IOException e) {
            throw BadInputException.cannot("read", file, e);
        }
    }
}
