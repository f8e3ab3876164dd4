package pcos.disk.volume;

import static pcos.core.text.CodePage.CP037;

import java.nio.ByteBuffer;
import java.util.Optional;
import pcos.disk.Track;

/** The volume label, the data of R3 on track 0: the serial, and where the format-4 DSCB is. */
public record Label(String serial, int vtocTrack, int vtocRecord) {
    public static final int LENGTH = 80;
    static final String ID = "VOL1";

    /** Nothing if the bytes are not a label. */
    public static Optional<Label> read(byte[] data) {
        if (data.length < LENGTH || !CP037.decode(data, 0, 4).equals(ID)) {
            return Optional.empty();
        }
        return Optional.of(new Label(
                CP037.printable(data, 4, 6).stripTrailing(),
                Extent.trackAt(ByteBuffer.wrap(data), 11),
                data[15] & 0xFF));
    }

    byte[] toBytes() {
        return ByteBuffer.wrap(CP037.encode(ID + serial, LENGTH))
                .putInt(11, Track.cchh(vtocTrack))
                .put(15, (byte) vtocRecord)
                .array();
    }
}
