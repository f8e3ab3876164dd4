package pcos.core.device;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import pcos.core.text.BadInputException;
import pcos.core.text.FileLocks;

/** A host file. No write is buffered, so all that the guest has written is there however the process ends. */
public final class FileMedium implements Medium {
    private static final int WINDOW = 64 << 10;

    private final Path path;
    private final FileChannel file;
    private final boolean regular;
    private long size;

    /** The part of the file that was read last. */
    private byte[] window = {};

    private long windowStart;
    private long windowEnd;

    private FileMedium(Path path, boolean writable, OpenOption... options) {
        this.path = path;
        try {
            file = FileChannel.open(path, options);
            regular = Files.isRegularFile(path);
            size = regular ? file.size() : 0;
            if (regular && !FileLocks.tryLock(file, writable)) {
                file.close();
                throw new BadInputException(path + ": another device or program is using it; stop that, or use a copy");
            }
        } catch (IOException e) {
            throw BadInputException.cannot(writable ? "write" : "read", path, e);
        }
    }

    public static FileMedium forReading(Path path) {
        return new FileMedium(path, false, READ);
    }

    public static FileMedium forUpdate(Path path) {
        return new FileMedium(path, true, READ, WRITE, CREATE);
    }

    /** Keeps what the file holds. It may also be a pipe or a device. */
    public static FileMedium forWriting(Path path) {
        return new FileMedium(path, true, WRITE, CREATE);
    }

    @Override
    public String name() {
        return path.toString();
    }

    @Override
    public long size() {
        return size;
    }

    @Override
    public byte[] read(long offset, int length) {
        if (offset < windowStart || offset + length > windowEnd) {
            long start = Math.max(0, offset - (offset < windowStart ? WINDOW * 3 / 4 : 0)); // a tape is read both ways
            fill(start, Math.max(offset + length, Math.min(size, start + WINDOW)));
        }
        byte[] bytes = new byte[length];
        System.arraycopy(window, (int) (offset - windowStart), bytes, 0, length);
        return bytes;
    }

    private void fill(long start, long end) {
        int length = (int) (end - start);
        if (window.length < length) {
            window = new byte[Math.max(length, WINDOW)];
        }
        windowStart = start;
        windowEnd = start;
        ByteBuffer buffer = ByteBuffer.wrap(window, 0, length);
        try {
            while (buffer.hasRemaining()) {
                if (file.read(buffer, start + buffer.position()) < 0) {
                    throw new EOFException("it was cut short while in use");
                }
            }
        } catch (IOException e) {
            throw BadInputException.cannot("read", path, e);
        }
        windowEnd = end;
    }

    @Override
    public void write(long offset, byte[] bytes) {
        ByteBuffer buffer = ByteBuffer.wrap(bytes);
        windowEnd = Math.min(windowEnd, offset);
        try {
            if (regular && offset < size) {
                file.truncate(offset);
            }
            writeWhole(offset, buffer);
        } catch (IOException e) {
            throw BadInputException.cannot("write", path, e);
        }
        size = offset + bytes.length;
    }

    private void writeWhole(long offset, ByteBuffer buffer) throws IOException {
        try {
            while (buffer.hasRemaining()) {
                if (regular) {
                    file.write(buffer, offset + buffer.position());
                } else {
                    file.write(buffer);
                }
            }
        } finally {
            if (regular && buffer.hasRemaining()) {
                file.truncate(offset); // a full disk must not leave half a tape block
            }
        }
    }

    @Override
    public void close() {
        try {
            file.close();
        } catch (IOException e) {
            throw BadInputException.cannot("write", path, e);
        }
    }
}
