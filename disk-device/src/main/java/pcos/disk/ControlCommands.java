package pcos.disk;

import java.nio.ByteBuffer;

/** Sense, and the commands that move the arm or set the file mask. */
final class ControlCommands {
    private ControlCommands() {}

    static void execute(Chain chain) {
        switch (chain.command) {
            case SENSE -> sense(chain);
            case SEEK, SEEK_CYLINDER, SEEK_HEAD -> seek(chain);
            case RECALIBRATE -> seek(chain, 0, 0);
            case SET_FILE_MASK -> setFileMask(chain);
            case SPACE_COUNT -> spaceCount(chain);
            default -> chain.end(0); // Restore is for the 2321
        }
    }

    private static void sense(Chain chain) {
        byte[] sense = chain.drive.takeSense();
        chain.drive.port.put(sense, 0, sense.length);
        chain.end(0);
    }

    /** The argument is BBCCHH. A bad one leaves the arm where it was. */
    private static void seek(Chain chain) {
        Drive2311 drive = chain.drive;
        ByteBuffer address = ByteBuffer.allocate(6);
        boolean whole = drive.port.take(address.array(), 0, 6) == 6;
        int cylinder = chain.command == Command.SEEK_HEAD ? drive.arm.cylinder() : address.getChar(2);
        int head = address.getChar(4);
        if (!whole
                || address.getChar(0) != 0
                || cylinder >= Math.min(drive.image().cylinders(), Geometry.CYLINDERS)
                || head >= Geometry.HEADS) {
            chain.fail(Sense.COMMAND_REJECT | Sense.SEEK_CHECK);
        } else {
            seek(chain, cylinder, head);
        }
    }

    private static void seek(Chain chain, int cylinder, int head) {
        chain.drive.arm.seek(chain.drive.now(), cylinder, head);
        chain.end(0);
    }

    private static void setFileMask(Chain chain) {
        byte[] bits = new byte[1];
        chain.drive.port.take(bits, 0, 1);
        chain.mask = new FileMask(bits[0] & 0xFF);
        chain.maskWasSet = true;
        if (chain.mask.isValid()) {
            chain.end(0);
        } else {
            chain.fail(Sense.COMMAND_REJECT);
        }
    }

    /** Passes the next count unread, or R0's if the head is not oriented. The argument is that record's KL DL DL. */
    private static void spaceCount(Chain chain) {
        Head head = chain.head;
        ByteBuffer lengths = ByteBuffer.allocate(3);
        Runnable space = () -> head.awaitCount(true, () -> {
            chain.drive.port.take(lengths.array(), 0, 3);
            CkdRecord record = head.record();
            boolean right =
                    (lengths.get(0) & 0xFF) == record.key().length && lengths.getChar(1) == record.data().length;
            chain.after = right ? Chain.Sequence.NONE : Chain.Sequence.COUNT_MISSTATED;
            head.passed = Head.Area.COUNT;
            long end = head.layout().count(head.index) + CkdRecord.COUNT_LENGTH * head.layout().byteTime;
            head.skipTo(end, () -> chain.end(0));
        });
        if (head.passed == Head.Area.UNKNOWN) {
            head.awaitIndex(space);
        } else {
            space.run();
        }
    }
}
