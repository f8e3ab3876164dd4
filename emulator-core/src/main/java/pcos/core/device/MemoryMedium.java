package pcos.core.device;

import java.util.Arrays;
import pcos.core.text.BadInputException;

/** A medium that leaves no trace on the host. It copies its first contents only when it is written on. */
public final class MemoryMedium implements Medium {
    private static final int LARGEST = 64 << 20;

    private final String name;
    private byte[] bytes;
    private int size;
    private boolean written;

    public MemoryMedium(String name, byte[] contents) {
        this.name = name;
        this.bytes = contents;
        this.size = contents.length;
    }

    public boolean wasWritten() {
        return written;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public long size() {
        return size;
    }

    @Override
    public byte[] read(long offset, int length) {
        return Arrays.copyOfRange(bytes, (int) offset, (int) offset + length);
    }

    @Override
    public void write(long offset, byte[] data) {
        if (offset + data.length > LARGEST) {
            throw new BadInputException(name + ": a medium that is kept in memory holds at most 64 MB; use pcos boot");
        }
        size = (int) offset + data.length;
        if (!written || size > bytes.length) {
            bytes = Arrays.copyOf(bytes, Math.min(LARGEST, 2 * size));
            written = true;
        }
        System.arraycopy(data, 0, bytes, (int) offset, data.length);
    }

    @Override
    public void close() {}
}
