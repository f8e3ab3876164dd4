package pcos.disk;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** A home address (flag and CCHH) and the records from R0 on. A write makes a new track. */
public record Track(int flag, int cchh, List<CkdRecord> records) {
    static final int HOME_ADDRESS_LENGTH = 5;

    private static final int STANDARD_R0 = Geometry.cost(0, 8);

    public Track {
        records = List.copyOf(records);
    }

    /** A home address and a standard R0. Tracks are numbered from the start of the pack. */
    public static Track empty(int track) {
        int cchh = cchh(track);
        return new Track(0, cchh, List.of(new CkdRecord(cchh, 0, new byte[0], new byte[8])));
    }

    /** The track, counted from the start of the pack, that a CCHH names. */
    public static int numberOf(int cchh) {
        return cylinderOf(cchh) * Geometry.HEADS + (cchh & 0xFFFF);
    }

    public static int cylinderOf(int cchh) {
        return cchh >>> 16;
    }

    public static int cchh(int track) {
        return track / Geometry.HEADS << 16 | track % Geometry.HEADS;
    }

    /** The first records alone, R0 counted. */
    public Track cutTo(int count) {
        return new Track(flag, cchh, records.subList(0, Math.min(count, records.size())));
    }

    /** With another record after the last. */
    public Track plus(byte[] key, byte[] data) {
        return plus(new CkdRecord(cchh, records.size(), key, data));
    }

    Track plus(CkdRecord record) {
        List<CkdRecord> longer = new ArrayList<>(records);
        longer.add(record);
        return new Track(flag, cchh, longer);
    }

    public Track with(int index, CkdRecord record) {
        List<CkdRecord> changed = new ArrayList<>(records);
        changed.set(index, record);
        return new Track(flag, cchh, changed);
    }

    public boolean hasRoomFor(int keyLength, int dataLength) {
        return Geometry.fits(usedBefore(records.size()), keyLength, dataLength);
    }

    /** The bytes of the rated capacity that are left. */
    public int balance() {
        return Math.max(0, Geometry.TRACK_CAPACITY - usedBefore(records.size()));
    }

    /** Whether a real drive could have written it. Other emulators take whatever fits their image. */
    public boolean isWithinCapacity() {
        int last = records.size() - 1;
        return last < 0
                || cutTo(last)
                        .hasRoomFor(
                                records.get(last).key().length,
                                records.get(last).data().length);
    }

    /** The rated capacity that the records before this one take. It starts after R0, so it is negative for R0. */
    int usedBefore(int index) {
        int used = -STANDARD_R0;
        for (int i = 0; i < index; i++) {
            used += records.get(i).cost();
        }
        return used;
    }

    byte[] homeAddress() {
        return ByteBuffer.allocate(HOME_ADDRESS_LENGTH)
                .put((byte) flag)
                .putInt(cchh)
                .array();
    }
}
