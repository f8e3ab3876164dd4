package pcos.asm.link;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import pcos.core.text.BadInputException;

/** A deck that loads itself with no loader: one channel program, whose CCWs are on cards between those of the text. */
final class IplDeck {
    private static final int CARD = ObjectDeck.CARD;
    private static final int READS_PER_CARD = 8;
    private static final int READ = 0x02;
    private static final int TIC = 0x08;
    private static final int CHAIN = 0x40;
    private static final int ANY_LENGTH = 0x20;
    private static final int LOW_CORE = 128;

    private IplDeck() {}

    /** The CCWs take turns in two buffers just above the program's storage. */
    static byte[] write(byte[] text, int origin, int length, int entry) {
        int buffers = Math.max(LOW_CORE, origin + length);
        if (origin < 0 || origin % 8 != 0 || origin > 1 << 24 || buffers + 2 * CARD > 1 << 24) {
            throw new BadInputException("the origin must be a multiple of 8 that leaves the program below 16 MB");
        }
        if (origin == 0 && entry != 0) {
            ByteBuffer.wrap(text).putLong(entry);
        }
        ByteArrayOutputStream deck = new ByteArrayOutputStream();
        deck.writeBytes(
                readCcws(ByteBuffer.allocate(CARD).putLong(entry), buffers).array());
        for (int first = 0, turn = 1; first < text.length; first += READS_PER_CARD * CARD, turn ^= 1) {
            int end = Math.min(first + READS_PER_CARD * CARD, text.length);
            ByteBuffer ccws = ByteBuffer.allocate(CARD);
            for (int at = first; at < end; at += CARD) {
                ccw(
                        ccws,
                        READ,
                        origin + at,
                        at + CARD < text.length ? CHAIN | ANY_LENGTH : ANY_LENGTH,
                        Math.min(CARD, end - at));
            }
            deck.writeBytes((end < text.length ? readCcws(ccws, buffers + turn * CARD) : ccws).array());
            deck.writeBytes(Arrays.copyOfRange(text, first, first + (end - first + CARD - 1) / CARD * CARD));
        }
        return deck.toByteArray();
    }

    private static ByteBuffer readCcws(ByteBuffer card, int buffer) {
        ccw(card, READ, buffer, CHAIN | ANY_LENGTH, CARD);
        return ccw(card, TIC, buffer, 0, 1);
    }

    private static ByteBuffer ccw(ByteBuffer card, int command, int address, int flags, int count) {
        return card.putInt(command << 24 | address).putInt(flags << 24 | count);
    }
}
