package pcos.disk;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import pcos.core.text.BadInputException;

/** Hercules's uncompressed CKD image: a header, then a slot of one size for each track. */
final class CkdFormat {
    static final int HEADER_SIZE = 512;
    static final int SLOT_SIZE = 4096;
    /** SIMH's images have one cylinder more than the drive. */
    private static final int MOST_CYLINDERS = Geometry.CYLINDERS + 1;

    static final int LARGEST = offsetOf(MOST_CYLINDERS * Geometry.HEADS);

    private static final String MAGIC = "CKD_P370";
    private static final List<String> OTHER_MAGICS =
            List.of("CKD_C370", "CKD_S370", "CKD_C064", "CKD_S064", "CKD_P064");
    private static final int DEVICE_TYPE = 0x11;
    private static final long END_OF_TRACK = -1;
    /** Hercules marks a segment of an overflow record with this bit of the count's CCHH. */
    private static final int OVERFLOW = 0x8000_0000;

    private CkdFormat() {}

    static int offsetOf(int track) {
        return HEADER_SIZE + track * SLOT_SIZE;
    }

    static int slotsIn(byte[] image) {
        return (image.length - HEADER_SIZE) / SLOT_SIZE;
    }

    static byte[] header() {
        return ByteBuffer.allocate(HEADER_SIZE)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(MAGIC.getBytes(StandardCharsets.US_ASCII))
                .putInt(Geometry.HEADS)
                .putInt(SLOT_SIZE)
                .put((byte) DEVICE_TYPE)
                .array();
    }

    /** Checks the header and the length, and returns the number of tracks. */
    static int tracksIn(String name, byte[] image) {
        String magic = new String(image, 0, Math.min(image.length, MAGIC.length()), StandardCharsets.ISO_8859_1);
        if (OTHER_MAGICS.contains(magic)) {
            throw new BadInputException(name + ": this is a compressed (CCKD) or 64-bit image; convert it with "
                    + "Hercules's 'dasdcopy -o CKD " + name + " NEW.ckd'");
        }
        if (!magic.equals(MAGIC)) {
            throw new BadInputException(name + ": byte 0: this is not a CKD image, which starts with " + MAGIC
                    + "; make one with 'pcos dasd init'");
        }
        if (image.length < offsetOf(1)) {
            throw damaged(name, "byte " + image.length, "the image ends before its first track");
        }
        checkDevice(name, ByteBuffer.wrap(image).order(ByteOrder.LITTLE_ENDIAN));
        if (image.length > LARGEST) {
            throw damaged(name, "byte " + LARGEST, "the image goes on past the last cylinder of a 2311");
        }
        int tracks = slotsIn(image);
        if (image.length != offsetOf(tracks) || tracks % Geometry.HEADS != 0) {
            throw damaged(name, Geometry.place(tracks), "the image is cut short at byte " + image.length);
        }
        return tracks;
    }

    private static void checkDevice(String name, ByteBuffer header) {
        int type = header.get(16) & 0xFF;
        if (type != DEVICE_TYPE) {
            String family = switch (type) { // the header has only the last two digits
                case 0x05, 0x14 -> "23";
                case 0x45 -> "93";
                default -> "33";
            };
            throw new BadInputException("%s: byte 16: this is the image of a %s%02X; only the 2311 is emulated, so copy"
                            .formatted(name, family, type)
                    + " its data sets to a 2311 volume");
        }
        if (header.getInt(8) != Geometry.HEADS || header.getInt(12) != SLOT_SIZE) {
            throw damaged(name, "byte 8", "the header does not give a 2311's 10 heads and 4096 bytes a track");
        }
        if (header.get(17) != 0) {
            throw new BadInputException(
                    name + ": byte 17: this is one file of a split volume; join it with Hercules's 'dasdcopy -lfs'");
        }
    }

    /** Every start decodes 2,000 tracks before the JVM has compiled anything, and a ByteBuffer is slow until then. */
    static Track decode(String name, byte[] image, int track) {
        int slot = offsetOf(track);
        int home = word(image, slot + 1);
        List<CkdRecord> records = new ArrayList<>();
        int count = slot + Track.HOME_ADDRESS_LENGTH;
        while (true) {
            int cchh = word(image, count);
            int rkdd = word(image, count + 4);
            if ((cchh & rkdd) == END_OF_TRACK) {
                return new Track(image[slot] & 0xFF, home, records);
            }
            int key = count + CkdRecord.COUNT_LENGTH;
            int data = key + (rkdd >> 16 & 0xFF);
            int end = data + (rkdd & 0xFFFF);
            if (end + Long.BYTES > slot + SLOT_SIZE) {
                throw damaged(
                        name, Geometry.place(track), "the record at byte " + count + " runs past the end of the track");
            }
            boolean overflows = cchh >>> 16 == (home | OVERFLOW) >>> 16 && home >= 0;
            records.add(new CkdRecord(
                    overflows ? cchh & ~OVERFLOW : cchh,
                    rkdd >>> 24,
                    Arrays.copyOfRange(image, key, data),
                    Arrays.copyOfRange(image, data, end),
                    overflows));
            count = end;
        }
    }

    private static int word(byte[] image, int at) {
        return image[at] << 24 | (image[at + 1] & 0xFF) << 16 | (image[at + 2] & 0xFF) << 8 | image[at + 3] & 0xFF;
    }

    static byte[] encode(Track track) {
        ByteBuffer slot = ByteBuffer.allocate(SLOT_SIZE).put(track.homeAddress());
        for (CkdRecord record : track.records()) {
            int start = slot.position();
            slot.put(record.count()).put(record.key()).put(record.data());
            if (record.overflows()) {
                slot.putInt(start, record.cchh() | OVERFLOW);
            }
        }
        return slot.putLong(END_OF_TRACK).array();
    }

    static byte[] slot(byte[] image, int track) {
        return Arrays.copyOfRange(image, offsetOf(track), offsetOf(track + 1));
    }

    private static BadInputException damaged(String name, String place, String fault) {
        return new BadInputException(name + ": " + place + ": " + fault + "; restore it from a copy");
    }
}
