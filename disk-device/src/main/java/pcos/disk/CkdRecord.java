package pcos.disk;

import java.nio.ByteBuffer;

/**
 * A record on a track. Its arrays are shared between copies of an image and never changed.
 *
 * @param cchh the cylinder and head in its count, which need not be where it lies
 * @param overflows whether it goes on in the first record of the next track
 */
public record CkdRecord(int cchh, int number, byte[] key, byte[] data, boolean overflows) {
    static final int COUNT_LENGTH = 8;

    public CkdRecord(int cchh, int number, byte[] key, byte[] data) {
        this(cchh, number, key, data, false);
    }

    public boolean isEndOfFile() {
        return data.length == 0;
    }

    /** CCHHR KL DL DL. */
    byte[] count() {
        return ByteBuffer.allocate(COUNT_LENGTH)
                .putInt(cchh)
                .put((byte) number)
                .put((byte) key.length)
                .putShort((short) data.length)
                .array();
    }

    int cost() {
        return Geometry.cost(key.length, data.length);
    }
}
