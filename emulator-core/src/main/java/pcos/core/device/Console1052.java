package pcos.core.device;

import static pcos.core.channel.UnitStatus.ATTENTION;
import static pcos.core.channel.UnitStatus.CHANNEL_END;
import static pcos.core.channel.UnitStatus.DEVICE_END;

import java.util.ArrayList;
import java.util.List;
import pcos.core.channel.Port;
import pcos.core.text.CodePage;
import pcos.core.time.Nanos;

/** The 1052 printer-keyboard. It has no buffer: each character crosses the channel as it is typed. No CANCEL key. */
public final class Console1052 extends TimedDevice {
    /** Reads the paper. */
    public interface Listener {
        /** A character that the program typed: printable, or a line feed for a carrier return. */
        void typed(char character);

        /** The operator has ended this reply, and the carrier returns. */
        default void replied(String line) {}

        /** The PROCEED light has come on. */
        default void reading() {}
    }

    private static final int WRITE = 0x01;
    private static final int WRITE_AND_RETURN = 0x09;
    private static final int READ = 0x0A;
    private static final int ALARM = 0x0B;
    private static final byte NEW_LINE = 0x15;
    private static final byte LINE_FEED = 0x25;

    /** 14.8 characters a second. */
    private static final long CHARACTER_TIME = Nanos.SECOND * 10 / 148;

    private static final int LINE_WIDTH = 125;

    private final CodePage codePage;
    private final List<Listener> listeners = new ArrayList<>();
    private final byte[] character = new byte[1];
    private int column;
    private boolean reading;
    private boolean requested;

    public Console1052(Port port, CodePage codePage) {
        super(port);
        this.codePage = codePage;
    }

    public void addListener(Listener listener) {
        listeners.add(listener);
    }

    /** The REQUEST key. A busy console keeps the attention until its device end. */
    public void request() {
        if (isBusy()) {
            requested = true;
        } else {
            port.present(ATTENTION);
        }
    }

    /** Whether the PROCEED light is on. */
    public boolean isReading() {
        return reading;
    }

    /** Keys in a line, as fast as the keyboard allows, and then EOB. */
    public void reply(String line) {
        if (!reading) {
            throw new IllegalStateException("the keyboard is locked");
        }
        byte[] keys = codePage.encode(line);
        reading = false;
        after(CHARACTER_TIME, () -> key(keys, 0));
    }

    @Override
    int begin(int command) {
        return switch (command) {
            case WRITE, WRITE_AND_RETURN -> after(port.byteTime(), () -> typeNext(command == WRITE_AND_RETURN));
            case READ -> {
                reading = true;
                listeners.forEach(Listener::reading);
                yield hold();
            }
            case ALARM -> BOTH_ENDS;
            default -> check(COMMAND_REJECT);
        };
    }

    private void typeNext(boolean returnAtEnd) {
        if (port.takeUpTo(character, 0, 1) == 1) {
            boolean newLine = character[0] == NEW_LINE || character[0] == LINE_FEED;
            after(newLine ? returnTime() : CHARACTER_TIME, () -> {
                type(newLine ? '\n' : codePage.printable(character, 0, 1).charAt(0));
                typeNext(returnAtEnd);
            });
        } else if (returnAtEnd) {
            returnCarrier();
            type('\n');
            port.present(CHANNEL_END);
        } else {
            finish(BOTH_ENDS);
        }
    }

    private void type(char typed) {
        column = typed == '\n' ? 0 : Math.min(column + 1, LINE_WIDTH);
        for (Listener listener : listeners) {
            listener.typed(typed);
        }
    }

    private void key(byte[] keys, int index) {
        if (index < keys.length && port.put(keys, index, 1) == 1) {
            column = Math.min(column + 1, LINE_WIDTH);
            after(CHARACTER_TIME, () -> key(keys, index + 1));
            return;
        }
        returnCarrier();
        column = 0;
        for (Listener listener : listeners) {
            listener.replied(codePage.printable(keys, 0, index));
        }
        port.present(CHANNEL_END);
    }

    private void returnCarrier() {
        after(returnTime(), () -> finish(DEVICE_END));
    }

    /** Three character times from the left margin, seven from the right. */
    private long returnTime() {
        return 3 * CHARACTER_TIME + 4 * CHARACTER_TIME * column / LINE_WIDTH;
    }

    @Override
    void finish(int status) {
        super.finish(status);
        if (requested) {
            requested = false;
            request();
        }
    }

    @Override
    public void halt() {
        if (reading) {
            reading = false;
            after(port.byteTime(), () -> finish(BOTH_ENDS));
        }
    }

    @Override
    public boolean multiplexes() {
        return true;
    }

    @Override
    public boolean awaitsOperator() {
        return reading;
    }

    @Override
    public void reset() {
        super.reset();
        reading = false;
        requested = false;
    }
}
