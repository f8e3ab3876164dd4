package pcos.supervisor.data;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import pcos.disk.volume.Attributes;
import pcos.disk.volume.DirectoryBlock;
import pcos.disk.volume.Dscb;
import pcos.disk.volume.Extent;
import pcos.disk.volume.Ttr;
import pcos.supervisor.block.Ucb;
import pcos.supervisor.io.Disk;
import pcos.supervisor.io.DiskArea;
import pcos.supervisor.kernel.Routine;
import pcos.supervisor.kernel.Steps;

/**
 * A volume's VTOC. Space is given out from a copy that was read when the volume was mounted, so two tasks never take
 * the same tracks; each change then goes to the disk. Format 5 is marked as not kept up, as under DOS.
 */
public final class MountedVolume {
    /** The extents of a format-1 DSCB. */
    private static final int MOST_EXTENTS = 3;

    private final Disk disk;
    private final String serial;
    private final DiskArea vtoc;
    /** By place in the VTOC, in its order. */
    private final Map<Ttr, Dscb> dscbs;

    MountedVolume(Disk disk, String serial, DiskArea vtoc, Map<Ttr, Dscb> dscbs) {
        this.disk = disk;
        this.serial = serial;
        this.vtoc = vtoc;
        this.dscbs = dscbs;
    }

    public String serial() {
        return serial;
    }

    public Ucb ucb() {
        return vtoc.ucb();
    }

    public List<String> names() {
        return dscbs.values().stream()
                .filter(dscb -> dscb.format() == 1)
                .map(Dscb::name)
                .toList();
    }

    /** Without I/O. Change it, then {@link #rewrite} it. */
    public Optional<Dscb> known(String name) {
        return place(name).map(dscbs::get);
    }

    /** OBTAIN: searches the VTOC on the disk. */
    public void obtain(Routine routine, String name, Consumer<Optional<Dscb>> next) {
        disk.search(
                routine,
                vtoc,
                Disk.SEARCH_KEY_EQUAL,
                Dscb.keyOf(name),
                Dscb.DATA_LENGTH,
                block -> next.accept(block.isEnd() ? Optional.empty() : known(name)));
    }

    /** All of a data set's extents, those in a format 3 included. */
    public DiskArea area(Dscb format1) {
        List<Extent> extents = new ArrayList<>(format1.extents());
        Ttr more = format1.next();
        Dscb format3 = dscbs.get(new Ttr(more.track() - vtoc.extents().get(0).first(), more.record()));
        if (format3 != null && format3.format() == 3) {
            extents.addAll(format3.extents());
        }
        return new DiskArea(ucb(), extents);
    }

    /** The continuation gets nothing if the volume or its VTOC is full. */
    public void allocate(
            Routine routine, String name, Attributes attributes, Space space, Consumer<Optional<Dscb>> next) {
        Optional<Ttr> slot = places(0).stream().findFirst();
        Optional<Extent> room = freeAreas().stream()
                .filter(free -> free.tracks() >= space.primary())
                .findFirst();
        if (slot.isEmpty() || room.isEmpty()) {
            next.accept(Optional.empty());
            return;
        }
        Dscb dscb = Dscb.format1(name, serial, attributes, new Extent(room.get().first(), space.primary()));
        dscb.setSecondaryTracks(space.secondary());
        dscbs.put(slot.get(), dscb);
        writeEmpty(
                routine,
                dscb,
                space.directoryBlocks(),
                () -> write(routine, slot.get(), () -> writeTotals(routine, () -> next.accept(Optional.of(dscb)))));
    }

    /**
     * Adds the secondary amount: to the last extent if the tracks after it are free, or else as a new one halfway into
     * the largest free area, so that its neighbour can grow too. The continuation is told whether there was room.
     */
    public void extend(Routine routine, Dscb dscb, Consumer<Boolean> next) {
        int tracks = dscb.secondaryTracks();
        List<Extent> extents = new ArrayList<>(area(dscb).extents());
        Extent last = extents.get(extents.size() - 1);
        List<Extent> free =
                freeAreas().stream().filter(area -> area.tracks() >= tracks).toList();
        if (tracks > 0
                && extents.size() <= MOST_EXTENTS
                && free.stream().anyMatch(area -> area.first() == last.last() + 1)) {
            extents.set(extents.size() - 1, new Extent(last.first(), last.tracks() + tracks));
        } else if (tracks > 0 && extents.size() < MOST_EXTENTS && !free.isEmpty()) {
            Extent largest = Collections.max(free, Comparator.comparingInt(Extent::tracks));
            extents.add(new Extent(largest.first() + (largest.tracks() - tracks) / 2, tracks));
        } else {
            next.accept(false);
            return;
        }
        dscb.setExtents(extents);
        rewrite(routine, dscb, () -> next.accept(true));
    }

    public void rewrite(Routine routine, Dscb dscb, Runnable next) {
        place(dscb.name()).ifPresentOrElse(place -> write(routine, place, next), next);
    }

    /** The tracks are given out again only when the disk no longer lists them. */
    public void scratch(Routine routine, String name, Runnable next) {
        place(name)
                .ifPresentOrElse(
                        place -> disk.update(routine, vtoc, place, new byte[Dscb.LENGTH], () -> {
                            dscbs.put(place, new Dscb(new byte[Dscb.LENGTH]));
                            writeTotals(routine, next);
                        }),
                        next);
    }

    /** A directory if one is wanted, and an end of file, so that nobody reads what the tracks held before. */
    private void writeEmpty(Routine routine, Dscb dscb, int directoryBlocks, Runnable next) {
        DiskArea area = area(dscb);
        DirectoryBlock first = DirectoryBlock.pack(List.of()).get(0);
        Disk.Position[] at = {Disk.Position.START};
        Steps.forEach(
                IntStream.rangeClosed(0, directoryBlocks).boxed().toList(),
                (index, more) -> {
                    DirectoryBlock block = index == 0 ? first : new DirectoryBlock(new byte[DirectoryBlock.LENGTH]);
                    boolean end = index == directoryBlocks;
                    disk.append(
                            routine,
                            area,
                            at[0],
                            end ? new byte[0] : block.key(),
                            end ? new byte[0] : block.data(),
                            after -> {
                                at[0] = after;
                                more.run();
                            });
                },
                () -> {
                    dscb.setLastRecord(at[0].last(), at[0].balance());
                    next.run();
                });
    }

    private void writeTotals(Routine routine, Runnable next) {
        Ttr format4 = places(4).get(0);
        Ttr last = places(1).stream().reduce((a, b) -> b).orElse(format4);
        Ttr onPack = new Ttr(vtoc.extents().get(0).first() + last.track(), last.record());
        dscb(format4).setVtocUse(onPack, places(0).size(), Integer.MAX_VALUE);
        write(routine, format4, next);
    }

    private void write(Routine routine, Ttr place, Runnable next) {
        Dscb dscb = dscb(place);
        disk.update(
                routine,
                vtoc,
                place,
                ByteBuffer.allocate(Dscb.LENGTH)
                        .put(dscb.key())
                        .put(dscb.data())
                        .array(),
                next);
    }

    private List<Extent> freeAreas() {
        List<Extent> taken = new ArrayList<>(vtoc.extents());
        places(1).forEach(place -> taken.addAll(area(dscb(place)).extents()));
        return Extent.gaps(taken, dscb(places(4).get(0)).cylinders());
    }

    private Optional<Ttr> place(String name) {
        return places(1).stream()
                .filter(place -> dscb(place).name().equals(name))
                .findFirst();
    }

    private List<Ttr> places(int format) {
        return dscbs.keySet().stream()
                .filter(place -> dscb(place).format() == format)
                .toList();
    }

    private Dscb dscb(Ttr place) {
        return Objects.requireNonNull(dscbs.get(place));
    }
}
