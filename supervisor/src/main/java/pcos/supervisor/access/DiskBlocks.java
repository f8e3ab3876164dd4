package pcos.supervisor.access;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pcos.disk.Geometry;
import pcos.disk.volume.Ttr;
import pcos.supervisor.io.ChannelProgram;
import pcos.supervisor.io.Disk;
import pcos.supervisor.io.DiskArea;
import pcos.supervisor.io.IoSupervisor;
import pcos.supervisor.kernel.Abend;
import pcos.supervisor.kernel.Routine;
import pcos.supervisor.kernel.Task;

/** A data set on a disk, or for BPAM a concatenation of libraries. */
final class DiskBlocks implements Blocks {
    private static final int WRITE_DATA = 0x05;
    private static final int UNKNOWN = -1;
    private static final int MOST_EXTENSIONS = 15;

    private final IoSupervisor io;
    private final Task task;
    private final List<OnDisk> dataSets;
    private final boolean partitioned;
    private final Consumer<DiskArea> grown;
    private OnDisk current;
    private Ttr start = new Ttr(0, 0);
    /** The block last read or written, and the cost of its track up to and with it. */
    private Ttr last = start;

    private int used;
    private boolean atEnd;
    private @Nullable Ttr firstWritten;
    private int extensions;

    DiskBlocks(IoSupervisor io, Task task, List<OnDisk> dataSets, boolean partitioned, Consumer<DiskArea> grown) {
        this.io = io;
        this.task = task;
        this.dataSets = dataSets;
        this.partitioned = partitioned;
        this.grown = grown;
        current = dataSets.get(0);
    }

    OnDisk dataSet() {
        return current;
    }

    /** Makes the data begin with the block after this one, as a member's does. */
    void startAfter(Ttr place) {
        start = place;
        moveAfter(place);
    }

    /** For DISP=MOD: after the last block, which takes the place of an end-of-file record. */
    void startAtEnd(Routine routine, Runnable next) {
        Ttr noted = current.dscb().lastRecord();
        new Disk(io).readAfter(routine, current.area(), Disk.before(noted), 1, block -> {
            moveAfter(block.isEnd() ? Disk.before(noted) : noted);
            next.run();
        });
    }

    void moveAfter(Ttr place) {
        last = place;
        used = place.record() == 0 ? 0 : UNKNOWN;
        atEnd = false;
    }

    @Override
    public Operation read(int area, int keyLength, int length) {
        return done -> {
            if (atEnd) {
                done.accept(Transfer.END);
                return;
            }
            ChannelProgram program = ChannelProgram.background(io, task).searchId();
            int count = program.buffer(Disk.COUNT_LENGTH);
            program.add(Disk.READ_COUNT | Disk.MULTI_TRACK, count, Disk.COUNT_LENGTH)
                    .add(keyLength > 0 ? Disk.READ_KEY_AND_DATA : Disk.READ_DATA, area, keyLength + length);
            program.run(
                    current.area(),
                    last,
                    result -> wasRead(result, io.kernel().storage().read(count, 8), length),
                    done);
        };
    }

    private Transfer wasRead(ChannelProgram.Result result, byte[] count, int wanted) {
        atEnd = result.isEndOfFile();
        if (!result.isNormal()) {
            return atEnd ? Transfer.END : Transfer.failed(result);
        }
        int length = ByteBuffer.wrap(count).getChar(6);
        last = current.area().ttr(count);
        used = last.record() == 1 ? cost(count) : used == UNKNOWN ? UNKNOWN : used + cost(count);
        return length <= wanted
                ? Transfer.of(length)
                : new Transfer(wanted, false, "a block has %d bytes, and BLKSIZE is %d".formatted(length, wanted));
    }

    @Override
    public void write(Routine routine, int area, int keyLength, int length, Consumer<Operation> ready) {
        if (!Geometry.fits(0, keyLength, length)) {
            throw new Abend(
                    0x002,
                    "a block of %d bytes does not fit a 2311's track of %d".formatted(length, Geometry.TRACK_CAPACITY));
        }
        findRoom(routine, keyLength, length, from -> {
            if (from.last().track() >= current.area().tracks()) {
                extend(routine, () -> write(routine, area, keyLength, length, ready));
                return;
            }
            Ttr place = new Ttr(from.last().track(), from.last().record() + 1);
            last = place;
            used = from.used() + Geometry.cost(keyLength, length);
            firstWritten = firstWritten == null ? place : firstWritten;
            ready.accept(done -> {
                ChannelProgram program = ChannelProgram.background(io, task).searchId();
                byte[] count = Disk.count(current.area(), place, keyLength, length);
                program.add(Disk.WRITE_COUNT_KEY_AND_DATA, program.buffer(count), count.length)
                        .andData(area, keyLength + length);
                program.run(current.area(), from.last(), result -> outcome(result, length), done);
            });
        });
    }

    private void extend(Routine routine, Runnable next) {
        String full = "data set " + current.dscb().name() + " is full";
        if (current.dscb().secondaryTracks() == 0) {
            throw new Abend(0xD37, full + "; give SPACE more tracks or a secondary amount");
        }
        if (++extensions > MOST_EXTENSIONS && !current.isSysout()) {
            throw new Abend(0xB37, full + " after " + MOST_EXTENSIONS + " secondary amounts; give SPACE more tracks");
        }
        current.volume().extend(routine, current.dscb(), extended -> {
            if (!extended) {
                throw new Abend(0xB37, full + ", and its volume has no room for more of it");
            }
            grown.accept(current.area());
            next.run();
        });
    }

    /** After POINT, the room on the track is found by reading the counts before the place. */
    private void findRoom(Routine routine, int keyLength, int length, Consumer<Disk.Position> next) {
        if (used != UNKNOWN) {
            next.accept(new Disk.Position(last, used).withRoomFor(keyLength, length));
            return;
        }
        readCounts(routine, last.track(), last.record(), counts -> {
            used = counts.stream().mapToInt(DiskBlocks::cost).sum();
            findRoom(routine, keyLength, length, next);
        });
    }

    /** The first counts of a track, or as many as it has. */
    private void readCounts(Routine routine, int track, int most, Consumer<List<byte[]>> next) {
        ChannelProgram program = new ChannelProgram(io, routine).searchId();
        int wanted = Math.min(most, Geometry.recordsPerTrack(0, 0));
        int buffer = program.buffer(Disk.COUNT_LENGTH * wanted);
        for (int i = 0; i < wanted; i++) {
            program.add(Disk.READ_COUNT, buffer + Disk.COUNT_LENGTH * i, Disk.COUNT_LENGTH);
        }
        program.run(
                current.area(),
                new Ttr(track, 0),
                result -> IntStream.range(0, wanted)
                        .filter(i -> io.kernel().storage().byteAt(buffer + Disk.COUNT_LENGTH * i + 4) == i + 1)
                        .mapToObj(i -> io.kernel().storage().read(buffer + Disk.COUNT_LENGTH * i, Disk.COUNT_LENGTH))
                        .toList(),
                next);
    }

    @Override
    public Operation update(int area, int keyLength, int length) {
        return done -> ChannelProgram.background(io, task)
                .searchId()
                .add(keyLength > 0 ? Disk.WRITE_KEY_AND_DATA : WRITE_DATA, area, keyLength + length)
                .run(current.area(), last, result -> outcome(result, length), done);
    }

    @Override
    public int note() {
        return last.value() << 8 | dataSets.indexOf(current);
    }

    /** The low byte is a library's number in the concatenation, or else 1 for the block after the one named. */
    @Override
    public void point(Routine routine, int place, Runnable next) {
        pointAt(place);
        next.run();
    }

    void pointAt(int place) {
        Ttr named = new Ttr(place >>> 16, place >> 8 & 0xFF);
        int low = place & 0xFF;
        if (partitioned && low < dataSets.size()) {
            current = dataSets.get(low);
        }
        moveAfter(low == 1 && (!partitioned || dataSets.size() == 1) ? named : Disk.before(named));
    }

    @Override
    public void backspace(Routine routine, Runnable next) {
        if (atEnd || last.record() > 0 || last.track() == 0) {
            moveAfter(atEnd ? last : Disk.before(last));
            next.run();
            return;
        }
        readCounts(routine, last.track() - 1, Integer.MAX_VALUE, counts -> {
            moveAfter(new Ttr(last.track() - 1, Math.max(0, counts.size() - 1)));
            next.run();
        });
    }

    @Override
    public void endOutput(Routine routine, Runnable next) {
        endMember(routine, first -> next.run());
    }

    /** Writes the end of file, unless the tracks are full and end it themselves, and gives the first block before it. */
    void endMember(Routine routine, Consumer<Ttr> next) {
        findRoom(routine, 0, 0, from -> {
            boolean full = from.last().track() >= current.area().tracks();
            if (full && current.dscb().attributes().isPartitioned()) {
                extend(routine, () -> endMember(routine, next));
            } else if (full) {
                noteEnd(routine, new Disk.Position(last, used), next);
            } else {
                new Disk(io)
                        .append(
                                routine,
                                current.area(),
                                from,
                                new byte[0],
                                new byte[0],
                                end -> noteEnd(routine, end, next));
            }
        });
    }

    private void noteEnd(Routine routine, Disk.Position end, Consumer<Ttr> next) {
        Ttr first = firstWritten == null ? end.last() : firstWritten;
        firstWritten = null;
        if (partitioned) {
            last = end.last();
            used = end.used();
        }
        current.dscb().setLastRecord(end.last(), end.balance());
        current.volume().rewrite(routine, current.dscb(), () -> next.accept(first));
    }

    @Override
    public void rewind(Routine routine, Runnable next) {
        moveAfter(start);
        next.run();
    }

    private static Transfer outcome(ChannelProgram.Result result, int length) {
        return result.isNormal() ? Transfer.of(length) : Transfer.failed(result);
    }

    private static int cost(byte[] count) {
        return Geometry.cost(count[5] & 0xFF, ByteBuffer.wrap(count).getChar(6));
    }
}
