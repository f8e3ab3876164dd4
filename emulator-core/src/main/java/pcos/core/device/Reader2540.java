package pcos.core.device;

import static pcos.core.channel.UnitStatus.CHANNEL_END;
import static pcos.core.channel.UnitStatus.DEVICE_END;
import static pcos.core.channel.UnitStatus.UNIT_EXCEPTION;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import pcos.core.channel.Port;
import pcos.core.time.Nanos;

/**
 * The reader of a 2540, at 1,000 cards a minute. A read empties the buffer and frees the channel; device end comes
 * when the next card has been fed into it. Stackers are not told apart, and there is no column binary.
 */
public final class Reader2540 extends TimedDevice {
    public static final int COLUMNS = 80;

    private static final long CARD_TIME = Nanos.MINUTE / 1000;
    private static final int READ_WITHOUT_FEED = 0xC2;

    private final Deque<byte[]> hopper = new ArrayDeque<>();
    private int position;
    private boolean endOfFileKey;

    public Reader2540(Port port) {
        super(port);
    }

    /**
     * Replaces what is in the hopper.
     *
     * @param decks each a whole number of EBCDIC cards
     * @param endOfFile whether END OF FILE is pressed, so that the read after each deck gives unit exception
     */
    public void load(List<byte[]> decks, boolean endOfFile) {
        hopper.clear();
        decks.stream().filter(deck -> endOfFile || deck.length > 0).forEach(hopper::add);
        position = 0;
        endOfFileKey = endOfFile;
    }

    /** The START key: a reader that becomes ready says so with device end. */
    public void pressStart() {
        if (isReady()) {
            port.present(DEVICE_END);
        }
    }

    @Override
    boolean isReady() {
        return !hopper.isEmpty();
    }

    @Override
    int begin(int command) {
        return switch (command) {
            case 0x02, 0x42, 0x82, READ_WITHOUT_FEED -> read(command != READ_WITHOUT_FEED);
            case 0x23, 0x63, 0xA3 -> {
                feed(CARD_TIME);
                yield CHANNEL_END;
            }
            default -> check(COMMAND_REJECT);
        };
    }

    private int read(boolean feeds) {
        byte[] deck = hopper.element();
        if (position == deck.length) {
            nextDeck();
            return after(port.byteTime(), () -> finish(BOTH_ENDS | UNIT_EXCEPTION));
        }
        long transferTime = COLUMNS * port.byteTime();
        return after(transferTime, () -> {
            port.put(deck, position, COLUMNS);
            if (feeds) {
                feed(Math.max(0, CARD_TIME - transferTime));
                port.present(CHANNEL_END);
            } else {
                finish(BOTH_ENDS);
            }
        });
    }

    private void feed(long nanos) {
        position = Math.min(position + COLUMNS, hopper.element().length);
        if (position == hopper.element().length && !endOfFileKey) {
            nextDeck();
        }
        after(nanos, () -> finish(DEVICE_END));
    }

    private void nextDeck() {
        hopper.remove();
        position = 0;
    }

    @Override
    public boolean multiplexes() {
        return true;
    }
}
