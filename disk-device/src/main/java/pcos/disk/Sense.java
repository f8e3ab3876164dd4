package pcos.disk;

import java.nio.ByteBuffer;

/** The bits of sense bytes 0 and 1, as one halfword. */
final class Sense {
    static final int COMMAND_REJECT = 0x8000;
    static final int DATA_CHECK = 0x0800;
    static final int OVERRUN = 0x0400;
    static final int TRACK_CONDITION = 0x0200;
    static final int SEEK_CHECK = 0x0100;
    static final int TRACK_OVERRUN = 0x0040;
    static final int END_OF_CYLINDER = 0x0020;
    static final int INVALID_SEQUENCE = 0x0010;
    static final int NO_RECORD_FOUND = 0x0008;
    static final int FILE_PROTECTED = 0x0004;
    static final int OVERFLOW_INCOMPLETE = 0x0001;

    private static final int READY_AND_ON_LINE = 0xC8;
    private static final int DRIVE_AT_END_OF_CYLINDER = 0x04;

    private Sense() {}

    /** All six bytes. After an incomplete overflow, the last is the command with which to go on. */
    static byte[] bytes(int bits, boolean wasWriting) {
        ByteBuffer sense = ByteBuffer.allocate(6).putShort((short) bits);
        sense.put(3, (byte) (READY_AND_ON_LINE | ((bits & END_OF_CYLINDER) != 0 ? DRIVE_AT_END_OF_CYLINDER : 0)));
        if ((bits & OVERFLOW_INCOMPLETE) != 0) {
            sense.put(5, (byte) (wasWriting ? Command.WRITE_DATA : Command.READ_DATA).code);
        }
        return sense.array();
    }
}
