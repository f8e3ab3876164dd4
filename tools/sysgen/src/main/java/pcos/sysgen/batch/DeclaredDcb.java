package pcos.sysgen.batch;

import static pcos.core.text.CodePage.CP037;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import pcos.disk.volume.Attributes;

/** A sequential DCB as it was assembled into a program, from which a DD statement can be made to suit it. */
record DeclaredDcb(String ddName, boolean writes, Attributes attributes) {
    private static final int DSORG = 26;
    private static final int RECFM = 36;
    private static final int DDNAM = 40;
    private static final int OFLGS = 48;
    private static final int MACR = 50;
    private static final int BLKSI = 62;
    private static final int LRECL = 82;
    private static final int GET_OR_READ = 0x60;

    static List<DeclaredDcb> in(byte[] image) {
        ByteBuffer bytes = ByteBuffer.wrap(image);
        List<DeclaredDcb> found = new ArrayList<>();
        for (int at = -16; at + LRECL + 2 <= image.length; at += 4) { // a DCB may lack its first 16 bytes
            if (bytes.getChar(at + DSORG) == Attributes.PS && bytes.getChar(at + OFLGS) == 0x0200) {
                String name = CP037.decode(image, at + DDNAM, 8).stripTrailing();
                boolean writes = (image[at + MACR + 1] & GET_OR_READ) != 0;
                Attributes format = new Attributes(
                        Attributes.PS,
                        image[at + RECFM] & 0xFF,
                        bytes.getChar(at + BLKSI),
                        bytes.getChar(at + LRECL),
                        0);
                if (name.matches(HostData.NAME) && (writes || (image[at + MACR] & GET_OR_READ) != 0)) {
                    found.add(new DeclaredDcb(name, writes, format));
                }
            }
        }
        return found;
    }
}
