package pcos.disk;

import static pcos.core.channel.UnitStatus.UNIT_EXCEPTION;

import pcos.disk.Chain.Sequence;
import pcos.disk.Head.Area;

/** Each read waits for its first area, and goes on through the record's later ones. */
final class ReadCommands {
    private ReadCommands() {}

    static void execute(Chain chain) {
        Head head = chain.head;
        switch (chain.command) {
            case READ_IPL -> readIpl(chain);
            case READ_HOME_ADDRESS -> readHomeAddress(chain);
            case READ_R0 -> readR0(chain);
            case READ_COUNT -> head.awaitCount(false, () -> count(chain, () -> chain.end(0)));
            case READ_COUNT_KEY_DATA -> head.awaitCount(false, () -> count(chain, () -> keyAndData(chain)));
            case READ_KEY_DATA -> head.awaitRecordFor(Area.KEY, () -> keyAndData(chain));
            default -> head.awaitRecordFor(Area.DATA, () -> data(chain));
        }
    }

    private static void readIpl(Chain chain) {
        Head head = chain.head;
        head.loseOrientation();
        chain.drive.arm.seek(chain.drive.now(), 0, 0);
        chain.at(chain.drive.arm.restsAt(), () -> head.awaitIndex(() -> head.awaitCount(false, () -> data(chain))));
    }

    private static void readHomeAddress(Chain chain) {
        Head head = chain.head;
        head.foundSomething();
        head.awaitIndex(() -> {
            head.passed = Area.HOME_ADDRESS;
            head.foundSomething();
            head.read(head.layout().homeAddress(), head.layout().track.homeAddress(), () -> chain.end(0));
        });
    }

    private static void readR0(Chain chain) {
        Head head = chain.head;
        Runnable read = () -> head.awaitCount(true, () -> count(chain, () -> keyAndData(chain)));
        if (head.passed == Area.HOME_ADDRESS) {
            read.run();
        } else {
            head.foundSomething();
            head.awaitIndex(read);
        }
    }

    private static void count(Chain chain, Runnable then) {
        Head head = chain.head;
        head.passed = Area.COUNT;
        head.read(head.layout().count(head.index), head.record().count(), then);
    }

    private static void keyAndData(Chain chain) {
        Head head = chain.head;
        head.read(head.layout().key(head.index), head.record().key(), () -> data(chain));
    }

    private static void data(Chain chain) {
        Head head = chain.head;
        CkdRecord record = head.record();
        boolean sameRecord = chain.command == Command.READ_DATA || chain.command == Command.READ_KEY_DATA;
        boolean found = chain.before == Sequence.ID_FOUND
                || chain.before == Sequence.KEY_FOUND && chain.command == Command.READ_DATA;
        long start = head.layout().data(head.index, record.key().length);
        head.passed = Area.DATA;
        head.foundSomething();
        head.skipTo(
                start,
                () -> head.read(start, record.data(), () -> {
                    if (sameRecord && chain.before == Sequence.COUNT_MISSTATED) {
                        chain.fail(Sense.DATA_CHECK); // the check bytes were not where Space Count said
                    } else if (record.overflows()) {
                        head.awaitNextSegment(() -> data(chain));
                    } else {
                        chain.after = sameRecord && found ? Sequence.RECORD_PASSED : Sequence.NONE;
                        chain.end(record.isEndOfFile() ? UNIT_EXCEPTION : 0);
                    }
                }));
    }
}
