package pcos.disk;

import static pcos.core.channel.UnitStatus.STATUS_MODIFIER;
import static pcos.core.channel.UnitStatus.UNIT_EXCEPTION;

import java.nio.ByteBuffer;
import java.util.Arrays;
import pcos.disk.Chain.Sequence;
import pcos.disk.Head.Area;

/**
 * Each search compares one area with as many bytes as the channel gives, and adds status modifier if it is satisfied.
 * Only an equal search of the whole area lets a write follow.
 */
final class SearchCommands {
    private static final byte ANY = (byte) 0xFF;

    private SearchCommands() {}

    static void execute(Chain chain) {
        Head head = chain.head;
        switch (chain.command) {
            case SEARCH_HOME_ADDRESS ->
                head.awaitIndex(() -> {
                    head.passed = Area.HOME_ADDRESS;
                    byte[] cchh = Arrays.copyOfRange(head.layout().track.homeAddress(), 1, 5);
                    compare(chain, head.layout().homeAddress(), cchh, Sequence.HOME_ADDRESS);
                });
            case SEARCH_ID_EQUAL, SEARCH_ID_HIGH, SEARCH_ID_EQUAL_OR_HIGH ->
                head.awaitCount(true, () -> {
                    head.passed = Area.COUNT;
                    byte[] id = Arrays.copyOf(head.record().count(), 5);
                    boolean equal = chain.command == Command.SEARCH_ID_EQUAL;
                    compare(chain, head.layout().count(head.index), id, equal ? Sequence.ID_FOUND : Sequence.NONE);
                });
            case SEARCH_KEY_EQUAL, SEARCH_KEY_HIGH, SEARCH_KEY_EQUAL_OR_HIGH ->
                head.awaitRecordFor(
                        Area.KEY,
                        () -> head.skipTo(head.layout().key(head.index), () -> {
                            head.passed = Area.KEY;
                            boolean equal = chain.command == Command.SEARCH_KEY_EQUAL;
                            Sequence found = equal ? Sequence.KEY_FOUND : Sequence.NONE;
                            compare(
                                    chain,
                                    head.layout().key(head.index),
                                    head.record().key(),
                                    found);
                        }));
            default -> head.awaitRecordFor(Area.KEY, () -> scan(chain));
        }
    }

    private static void compare(Chain chain, long start, byte[] area, Sequence ifFound) {
        byte[] argument = new byte[area.length];
        chain.head.take(start, argument, given -> {
            boolean satisfied = given > 0
                    && chain.command.isSatisfiedBy(Arrays.compareUnsigned(area, 0, given, argument, 0, given));
            if (satisfied && given == area.length) {
                chain.after = ifFound;
            }
            chain.end(satisfied ? STATUS_MODIFIER : 0);
        });
    }

    /** File scan compares key and data together, but for the bytes that are FF in the argument. */
    private static void scan(Chain chain) {
        Head head = chain.head;
        CkdRecord record = head.record();
        byte[] key = new byte[record.key().length];
        byte[] data = new byte[record.data().length];
        long dataStart = head.layout().data(head.index, key.length);
        head.take(
                head.layout().key(head.index),
                key,
                ofKey -> head.take(dataStart, data, ofData -> {
                    head.passed = Area.DATA;
                    byte[] found = joined(record.key(), record.data());
                    byte[] wanted = joined(key, data);
                    int comparison = 0;
                    for (int i = 0; i < ofKey + ofData && comparison == 0; i++) {
                        comparison = wanted[i] == ANY ? 0 : Byte.compareUnsigned(found[i], wanted[i]);
                    }
                    boolean satisfied = chain.command.isSatisfiedBy(comparison);
                    chain.end(record.isEndOfFile() ? UNIT_EXCEPTION : satisfied ? STATUS_MODIFIER : 0);
                }));
    }

    private static byte[] joined(byte[] key, byte[] data) {
        return ByteBuffer.allocate(key.length + data.length).put(key).put(data).array();
    }
}
