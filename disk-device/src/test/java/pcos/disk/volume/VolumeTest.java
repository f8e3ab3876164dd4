package pcos.disk.volume;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import pcos.disk.CkdImage;
import pcos.disk.CkdRecord;
import pcos.disk.Geometry;

class VolumeTest {
    private static final Attributes CARDS = Attributes.fixed(Attributes.PS, 80, 80);
    private static final Attributes MODULES = Attributes.undefined(Attributes.PO, 3625);

    private final CkdImage image = CkdImage.blank("test.ckd", 20);
    private final Volume volume = Volume.initialize(image, "TEST01", new Extent(50, 2));

    private Volume reopened() {
        return Volume.open(CkdImage.of("test.ckd", image.toBytes()));
    }

    private Dscb dscb(int record) {
        CkdRecord found = image.track(50).records().get(record);
        return Dscb.of(found.key(), found.data());
    }

    @Test
    void aTrackHoldsWhatIbmRatedItFor() {
        assertThat(Geometry.recordsPerTrack(0, 3626)).isZero();
        assertThat(Geometry.recordsPerTrack(0, 3625)).isEqualTo(1);
        assertThat(Geometry.recordsPerTrack(0, 1741)).isEqualTo(1);
        assertThat(Geometry.recordsPerTrack(0, 1740)).isEqualTo(2);
        assertThat(Geometry.recordsPerTrack(0, 80)).isEqualTo(25);
        assertThat(Geometry.recordsPerTrack(44, 96)).isEqualTo(16);
        assertThat(Geometry.recordsPerTrack(8, 256)).isEqualTo(10);
    }

    @Test
    void formats4And5FollowEachAllocation() {
        volume.allocate("A", CARDS, 3);
        volume.allocate("B", CARDS, Extent.cylinders(10, 1));

        assertThat(reopened().serial()).isEqualTo("TEST01");
        assertThat(dscb(1).extents()).containsExactly(new Extent(50, 2));
        assertThat(dscb(1).data()).startsWith(0xF4, 0, 5, 0, 0, 4, 0, 28);
        assertThat(dscb(2).freeAreas()).containsExactly(new Extent(4, 46), new Extent(52, 48), new Extent(110, 90));
        assertThat(dscb(3).extents()).containsExactly(new Extent(1, 3));
        assertThat(dscb(4).name()).isEqualTo("B");

        volume.scratch(volume.dataSet("A"));
        assertThat(dscb(2).freeAreas()).startsWith(new Extent(1, 49));
    }

    @Test
    void takenTracksAndNamesAreRefused() {
        volume.allocate("A", CARDS, 3);
        assertThatThrownBy(() -> volume.allocate("B", CARDS, new Extent(3, 2))).hasMessageContaining("not free");
        assertThatThrownBy(() -> volume.allocate("A", CARDS, 1)).hasMessageContaining("already on the volume");
        assertThatThrownBy(() -> volume.allocate("C", CARDS, 149)).hasMessageContaining("needs 149 tracks");
    }

    @Property(tries = 30, seed = "2311")
    void blocksComeBackAndTakeTheTracksPredicted(
            @ForAll @Size(max = 40) List<@IntRange(min = 1, max = 3625) Integer> sizes) {
        List<byte[]> blocks = new ArrayList<>();
        for (int size : sizes) {
            blocks.add(new byte[size]);
            new Random(size).nextBytes(blocks.get(blocks.size() - 1));
        }
        CkdImage pack = CkdImage.blank("test.ckd", 6);
        Volume.initialize(pack, "P", new Extent(1, 1))
                .allocate("DATA", Attributes.undefined(Attributes.PS, 3625), DataSet.tracksFor(blocks))
                .write(blocks);

        DataSet back = Volume.open(CkdImage.of("test.ckd", pack.toBytes())).dataSet("DATA");
        assertThat(back.read()).containsExactlyElementsOf(blocks);
        assertThat(back.tracksUsed()).isEqualTo(back.tracks());
    }

    @Test
    void aWriteThatDoesNotFitChangesNothing() {
        DataSet set = volume.allocate("A", CARDS, 1);
        set.write(List.of(new byte[80]));
        byte[] before = image.toBytes();
        assertThatThrownBy(() -> set.write(Collections.nCopies(26, new byte[80])))
                .hasMessage("test.ckd: A: its 1 tracks are too few; give it more");
        assertThat(image.toBytes()).isEqualTo(before);
    }

    @Test
    void aPreformattedDataSetIsFullOfZeroBlocks() {
        volume.allocate("D", Attributes.fixed(Attributes.DA, 1024, 1024), 4).preformat();
        assertThat(reopened().dataSet("D").read()).hasSize(12).containsOnly(new byte[1024]);
    }

    @Test
    void membersAreSortedInEbcdicAndTheirUserDataPointsAtTheirBlocks() {
        Library library = Library.create(volume.allocate("LIB", MODULES, 20), 3);
        for (int i = 0; i < 10; i++) {
            library.add("M" + i, List.of(new byte[] {1}, new byte[3000], new byte[] {(byte) i}), new byte[22], 2);
        }
        library.add("MZ", List.of());

        DataSet set = reopened().dataSet("LIB");
        Library back = Library.open(set);
        assertThat(back.entries())
                .extracting(DirectoryEntry::name)
                .startsWith("MZ", "M0")
                .hasSize(11);
        assertThat(set.read(Ttr.read(back.entry("M7").userData(), 0))).containsExactly(new byte[] {7});
        assertThat(back.read(back.entry("M7"))).hasSize(3);
        assertThat(back.read(back.entry("MZ"))).isEmpty();
        assertThat(image.track(1).records().get(2).key()).containsOnly(0xFF);
    }

    @Test
    void aFullDirectoryRefusesAMemberAndKeepsTheOthers() {
        Library library = Library.create(volume.allocate("LIB", MODULES, 5), 1);
        for (int i = 0; i < 20; i++) {
            library.add("M" + i, List.of(new byte[] {(byte) i}));
        }
        assertThatThrownBy(() -> library.add("MORE", List.of())).hasMessageContaining("no room for MORE");
        library.add("M3", List.of(new byte[] {33}));
        assertThat(library.entries()).hasSize(20);
        assertThat(library.read(library.entry("M3"))).containsExactly(new byte[] {33});
        assertThat(library.read(library.entry("M19"))).containsExactly(new byte[] {19});
    }
}
