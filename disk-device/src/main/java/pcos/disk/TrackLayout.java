package pcos.disk;

import pcos.core.time.Nanos;

/**
 * When each area of a track reaches the head, in nanoseconds after the index. Records lie as far apart as the rated
 * capacity says. A track that another emulator overfilled is squeezed into one turn.
 */
final class TrackLayout {
    static final long TURN = 25 * Nanos.MILLISECOND;
    static final long BYTE_TIME = 6_400;
    /** Every area ends with two. */
    static final int CHECK_BYTES = 2;

    private static final int HOME_ADDRESS = 36;
    private static final int R0_COUNT = 62;
    private static final int COUNT_TO_KEY = CkdRecord.COUNT_LENGTH + Geometry.KEY_GAP;

    final Track track;
    final long byteTime;
    /** In bytes; the last is where a further record would start. */
    private final int[] counts;

    TrackLayout(Track track) {
        this.track = track;
        counts = new int[track.records().size() + 1];
        counts[0] = R0_COUNT;
        for (int i = 1; i < counts.length; i++) {
            counts[i] = counts[i - 1] + track.records().get(i - 1).cost();
        }
        byteTime = track.isWithinCapacity() ? BYTE_TIME : Math.min(BYTE_TIME, TURN / counts[counts.length - 1]);
    }

    long homeAddress() {
        return HOME_ADDRESS * byteTime;
    }

    long count(int record) {
        return counts[record] * byteTime;
    }

    long key(int record) {
        return count(record) + COUNT_TO_KEY * byteTime;
    }

    long data(int record, int keyLength) {
        return key(record) + (keyLength == 0 ? 0 : keyLength + Geometry.KEY_GAP) * byteTime;
    }
}
