package pcos.supervisor.program;

import pcos.disk.volume.Ttr;
import pcos.supervisor.io.DiskArea;
import pcos.supervisor.kernel.Abend;

/** What program fetch needs of a load module's directory entry. */
record ModuleEntry(String name, byte[] userData, Ttr first, DiskArea library) {
    private static final int ATR1 = 8;
    private static final int ATR2 = 9;
    private static final int LENGTH = 18;

    ModuleEntry {
        if (userData.length < LENGTH) {
            throw new Abend(0x706, "member " + name + " is not a load module; link-edit it first");
        }
    }

    Ttr firstText() {
        return Ttr.read(userData, 0);
    }

    boolean isReenterable() {
        return has(ATR1, 0x80);
    }

    boolean isReusable() {
        return has(ATR1, 0xC0);
    }

    boolean hasOverlays() {
        return has(ATR1, 0x20);
    }

    boolean isOnlyLoadable() {
        return has(ATR1, 0x08);
    }

    boolean isExecutable() {
        return has(ATR1, 0x02);
    }

    boolean isOneBlock() {
        return has(ATR1, 0x01);
    }

    boolean startsAtZero() {
        return has(ATR2, 0x40);
    }

    int size() {
        return number(10, 3);
    }

    int firstTextLength() {
        return number(13, 2);
    }

    int entryOffset() {
        return number(15, 3);
    }

    private boolean has(int offset, int flags) {
        return (userData[offset] & flags) != 0;
    }

    private int number(int offset, int length) {
        int value = 0;
        for (int i = 0; i < length; i++) {
            value = value << 8 | userData[offset + i] & 0xFF;
        }
        return value;
    }
}
