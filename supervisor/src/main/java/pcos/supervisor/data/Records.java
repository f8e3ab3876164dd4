package pcos.supervisor.data;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import pcos.disk.Geometry;
import pcos.disk.volume.Attributes;
import pcos.disk.volume.Ttr;
import pcos.supervisor.io.Disk;
import pcos.supervisor.io.DiskArea;
import pcos.supervisor.io.IoSupervisor;
import pcos.supervisor.kernel.Routine;
import pcos.supervisor.kernel.Steps;

/** Whole data sets and members as rows of logical records, for the supervisor's own reading and writing. */
public final class Records {
    private final Disk disk;

    public Records(IoSupervisor io) {
        disk = new Disk(io);
    }

    /** Gives the action the records of each block in turn, from this block to the end of the file. */
    public void read(
            Routine routine,
            DiskArea area,
            Attributes format,
            Ttr first,
            BiConsumer<List<byte[]>, Runnable> action,
            Runnable end) {
        readAfter(routine, area, format, Disk.before(first), action, end);
    }

    private void readAfter(
            Routine routine,
            DiskArea area,
            Attributes format,
            Ttr last,
            BiConsumer<List<byte[]>, Runnable> action,
            Runnable end) {
        int longest = format.keyLength() + (format.blockSize() > 0 ? format.blockSize() : 256);
        disk.readAfter(routine, area, last, Math.min(longest, Geometry.TRACK_CAPACITY), block -> {
            if (block.isEnd()) {
                end.run();
            } else {
                action.accept(
                        split(block.bytes(), format),
                        () -> readAfter(routine, area, format, block.place(), action, end));
            }
        });
    }

    /** Writes blocks from the start of a data set that has room for them, and the end of the file. */
    public void write(Routine routine, DiskArea area, List<byte[]> blocks, Consumer<Disk.Position> next) {
        Disk.Position[] at = {Disk.Position.START};
        List<byte[]> all = new ArrayList<>(blocks);
        all.add(new byte[0]);
        Steps.forEach(
                all,
                (block, more) -> disk.append(routine, area, at[0], new byte[0], block, after -> {
                    at[0] = after;
                    more.run();
                }),
                () -> next.accept(at[0]));
    }

    private static List<byte[]> split(byte[] block, Attributes format) {
        List<byte[]> records = new ArrayList<>();
        if (format.recordType() == Attributes.V) {
            for (int at = 4, length; at + 4 <= block.length; at += length) {
                length = Math.max(4, Math.min(ByteBuffer.wrap(block).getChar(at), block.length - at));
                records.add(Arrays.copyOfRange(block, at + 4, at + length));
            }
        } else {
            boolean fixed = format.recordType() == Attributes.F && format.recordLength() > 0;
            int length = fixed ? format.recordLength() : block.length;
            for (int at = 0; at < block.length; at += length) {
                records.add(Arrays.copyOfRange(block, at, Math.min(block.length, at + length)));
            }
        }
        return records;
    }
}
