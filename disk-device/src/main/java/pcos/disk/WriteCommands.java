package pcos.disk;

import static pcos.core.channel.UnitStatus.UNIT_EXCEPTION;

import java.nio.ByteBuffer;
import java.util.List;
import pcos.disk.Chain.Sequence;
import pcos.disk.Head.Area;

/** What the channel does not give is written as zeros. The image changes once a record, before the ending status. */
final class WriteCommands {
    private WriteCommands() {}

    static void execute(Chain chain) {
        Head head = chain.head;
        head.foundSomething();
        switch (chain.command) {
            case WRITE_HOME_ADDRESS -> head.awaitIndex(() -> writeHomeAddress(chain));
            case WRITE_R0 -> format(chain, 0);
            case WRITE_COUNT_KEY_DATA, WRITE_SPECIAL, ERASE -> format(chain, head.index + 1);
            case WRITE_KEY_DATA -> {
                byte[] key = new byte[head.record().key().length];
                head.take(head.layout().key(head.index), key, given -> update(chain, key));
            }
            default -> update(chain, head.record().key());
        }
    }

    private static void writeHomeAddress(Chain chain) {
        ByteBuffer address = ByteBuffer.allocate(Track.HOME_ADDRESS_LENGTH);
        chain.head.take(chain.head.layout().homeAddress(), address.array(), given -> {
            chain.drive.write(new Track(address.get(0) & 0xFF, address.getInt(1), List.of()));
            endFormatting(chain, Area.HOME_ADDRESS, Sequence.HOME_ADDRESS);
        });
    }

    /** Writes a new record in this place on the track. Erase takes the same bytes, and writes none of them. */
    private static void format(Chain chain, int index) {
        Head head = chain.head;
        TrackLayout layout = head.layout();
        Track kept = layout.track.cutTo(index);
        ByteBuffer count = ByteBuffer.allocate(CkdRecord.COUNT_LENGTH);
        head.take(layout.count(index), count.array(), given -> {
            byte[] key = new byte[count.get(5) & 0xFF];
            byte[] data = new byte[count.getChar(6)];
            if (!kept.hasRoomFor(key.length, data.length)) {
                overrun(chain, kept, key.length + data.length);
                return;
            }
            boolean overflows = chain.command == Command.WRITE_SPECIAL;
            CkdRecord record = new CkdRecord(count.getInt(0), count.get(4) & 0xFF, key, data, overflows);
            Runnable finish = () -> {
                if (chain.command == Command.ERASE) {
                    chain.drive.write(kept);
                    chain.at(head.nextIndex() - 1, () -> endFormatting(chain, Area.UNKNOWN, Sequence.NONE));
                } else {
                    chain.drive.write(kept.plus(record));
                    head.index = index;
                    endFormatting(chain, Area.DATA, Sequence.RECORD_WRITTEN);
                }
            };
            head.take(
                    layout.key(index),
                    key,
                    ofKey -> head.take(layout.data(index, key.length), data, ofData -> finish.run()));
        });
    }

    /** The channel gives bytes until the index comes. The piece of a record that this leaves is not kept. */
    private static void overrun(Chain chain, Track kept, int length) {
        long index = chain.head.nextIndex();
        byte[] lost = new byte[(int) Math.min(length, (index - chain.drive.now()) / TrackLayout.BYTE_TIME)];
        chain.at(index, () -> {
            chain.drive.port.take(lost, 0, lost.length);
            chain.drive.write(kept);
            chain.fail(Sense.TRACK_OVERRUN);
        });
    }

    private static void endFormatting(Chain chain, Area passed, Sequence sequence) {
        chain.head.passed = passed;
        chain.head.foundSomething();
        chain.after = sequence;
        chain.eraseToIndex();
        chain.end(0);
    }

    private static void update(Chain chain, byte[] key) {
        Head head = chain.head;
        CkdRecord old = head.record();
        byte[] data = new byte[old.data().length];
        head.passed = Area.DATA;
        head.take(head.layout().data(head.index, key.length), data, given -> {
            CkdRecord record = new CkdRecord(old.cchh(), old.number(), key, data, old.overflows());
            chain.drive.write(head.layout().track.with(head.index, record));
            if (old.overflows()) {
                head.awaitNextSegment(() -> update(chain, head.record().key()));
            } else {
                chain.end(old.isEndOfFile() ? UNIT_EXCEPTION : 0);
            }
        });
    }
}
