package pcos.core.config;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import pcos.core.device.FileMedium;
import pcos.core.device.Medium;
import pcos.core.device.MemoryMedium;
import pcos.core.text.BadInputException;
import pcos.core.text.OutputFile;

/** Where the devices' files are: on the host, or copies in memory. */
public final class Media {
    private static final int LARGEST = 64 << 20;

    /** A medium in memory, and the way back to its file. */
    private record Copy(BooleanSupplier isChanged, Supplier<byte[]> bytes, Runnable save) {}

    private final boolean onHost;
    private final Map<Path, byte[]> firstContents;
    private final Set<Path> saved;
    private final Map<Path, Copy> copies = new LinkedHashMap<>();

    private Media(boolean onHost, Map<Path, byte[]> firstContents, Set<Path> saved) {
        this.onHost = onHost;
        this.firstContents = firstContents;
        this.saved = saved;
    }

    /** What the guest writes goes to the files. */
    public static Media host() {
        return new Media(true, Map.of(), Set.of());
    }

    /** No file is changed until it is saved, and each is read once. */
    public static Media scratch() {
        return new Media(false, new ConcurrentHashMap<>(), new HashSet<>());
    }

    /** For another machine, on any thread, that is to start from the same bytes. */
    public Media another() {
        return new Media(onHost, firstContents, saved);
    }

    /** Notes a medium in memory, for {@link #save} and for a later mount of the same file. */
    public void keep(Path file, BooleanSupplier isChanged, Supplier<byte[]> bytes, Runnable save) {
        Copy earlier = copies.get(file);
        boolean wasChanged = earlier != null && earlier.isChanged.getAsBoolean();
        copies.put(file, new Copy(() -> wasChanged || isChanged.getAsBoolean(), bytes, save));
    }

    /** Makes the files what the media in memory are now, and returns those that it has written. */
    public List<Path> save() {
        List<Path> written = new ArrayList<>();
        copies.forEach((file, copy) -> {
            if (saved.contains(file) || copy.isChanged.getAsBoolean()) {
                copy.save.run();
                saved.add(file);
                written.add(file);
            }
        });
        return written;
    }

    public boolean isOnHost() {
        return onHost;
    }

    /** The whole file. The caller must not change the array. */
    public byte[] contents(Path file) {
        Copy copy = copies.get(file);
        if (copy != null) {
            return copy.bytes.get();
        }
        return onHost ? read(file) : firstContents.computeIfAbsent(file, Media::read);
    }

    /** A tape that is to be written and does not exist is a new one. */
    Medium tape(Path file, boolean writable) {
        if (onHost) {
            return writable ? FileMedium.forUpdate(file) : FileMedium.forReading(file);
        }
        return inMemory(file, writable ? contentsIfAny(file) : contents(file));
    }

    Medium output(Path file, boolean appends) {
        return onHost ? FileMedium.forWriting(file) : inMemory(file, appends ? contentsIfAny(file) : new byte[0]);
    }

    private byte[] contentsIfAny(Path file) {
        if (!Files.isRegularFile(file)) {
            firstContents.putIfAbsent(file, new byte[0]);
        }
        return contents(file);
    }

    private Medium inMemory(Path file, byte[] contents) {
        MemoryMedium medium = new MemoryMedium(file.toString(), contents);
        Supplier<byte[]> bytes = () -> medium.read(0, (int) medium.size());
        keep(file, medium::wasWritten, bytes, () -> OutputFile.replace(file, bytes.get()));
        return medium;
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
