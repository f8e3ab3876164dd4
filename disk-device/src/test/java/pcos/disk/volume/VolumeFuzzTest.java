package pcos.disk.volume;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import pcos.core.text.BadInputException;
import pcos.disk.CkdImage;
import pcos.disk.CkdRecord;
import pcos.disk.Track;

/** Whatever a guest has left in the label, the VTOC or a directory, the host's tools answer with a message. */
class VolumeFuzzTest {
    private static final int TRIES = Integer.getInteger("pcos.fuzz", 1000);

    @Test
    void damageIsReportedAndNeverCrashes() {
        CkdImage sound = CkdImage.blank("v", 2);
        Volume volume = Volume.initialize(sound, "FUZZ", new Extent(1, 1));
        RecordFormat format = RecordFormat.completing(new Attributes(Attributes.PO, RecordFormat.recfm("VB"), 0, 0, 0));
        Library library = Library.create(volume.allocate("LIB", format.attributes(), 2), 1);
        library.add("A", format.blocksOf("a", List.of("ONE", "TWO")), new byte[8], 0);
        volume.allocate("SEQ", RecordFormat.CARDS.attributes(), 1)
                .write(RecordFormat.CARDS.blocksOf("s", List.of("CARD")));
        assertThat(VolumeCheck.faultsOf(sound)).isEmpty();

        Random random = new Random(1);
        int faulty = 0;
        for (int i = 0; i < TRIES; i++) {
            CkdImage image = sound.copy();
            for (int edits = 0; edits < 6; edits++) {
                damage(image, random);
            }
            faulty += VolumeCheck.faultsOf(image).isEmpty() ? 0 : 1;
            try {
                use(Volume.open(image));
            } catch (BadInputException refused) {
                assertThat(refused.getMessage()).isNotBlank();
            }
        }
        assertThat(faulty).isBetween(TRIES / 20, TRIES - 1);
    }

    private static void damage(CkdImage image, Random random) {
        int number = random.nextInt(8) == 0 ? 0 : 1 + random.nextInt(2);
        Track track = image.track(number);
        int index = 1 + random.nextInt(Math.min(4, track.records().size() - 1));
        CkdRecord record = track.records().get(index);
        byte[] data = record.data().clone();
        if (data.length > 0) {
            data[random.nextInt(Math.min(data.length, number == 2 ? 40 : 96))] =
                    (byte) random.nextInt(random.nextBoolean() ? 4 : 256);
        }
        image.write(number, track.with(index, new CkdRecord(record.cchh(), record.number(), record.key(), data)));
    }

    private static void use(Volume volume) {
        for (DataSet dataSet : volume.dataSets()) {
            RecordFormat format = new RecordFormat(dataSet.attributes());
            format.toFile(dataSet.read(), false);
            if (dataSet.attributes().isPartitioned()) {
                Library library = Library.open(dataSet);
                library.entries().forEach(entry -> format.toFile(library.read(entry), false));
                library.add("NEW", RecordFormat.completing(dataSet.attributes()).blocksOf("n", List.of("X")));
            }
        }
        volume.allocate("MORE", RecordFormat.CARDS.attributes(), 1);
    }
}
