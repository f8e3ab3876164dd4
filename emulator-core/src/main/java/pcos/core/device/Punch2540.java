package pcos.core.device;

import static pcos.core.channel.UnitStatus.CHANNEL_END;
import static pcos.core.channel.UnitStatus.DEVICE_END;
import static pcos.core.device.Reader2540.COLUMNS;

import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import pcos.core.channel.Port;
import pcos.core.text.CodePage;
import pcos.core.time.Nanos;

/** The punch of a 2540, at 300 cards a minute. A write frees the channel when the buffer is loaded. */
public final class Punch2540 extends TimedDevice {
    private static final long CARD_TIME = Nanos.MINUTE / 300;

    private @Nullable Consumer<byte[]> stacker;

    public Punch2540(Port port) {
        super(port);
    }

    /** Where the cards go, 80 bytes each, whichever stacker is selected. */
    public void load(Consumer<byte[]> cards) {
        stacker = cards;
    }

    /** The START key: a punch that becomes ready says so with device end. */
    public void pressStart() {
        port.present(DEVICE_END);
    }

    @Override
    boolean isReady() {
        return stacker != null;
    }

    @Override
    int begin(int command) {
        Consumer<byte[]> cards = stacker;
        if (cards == null || command != 0x01 && command != 0x41 && command != 0x81) {
            return check(COMMAND_REJECT);
        }
        long transferTime = COLUMNS * port.byteTime();
        return after(transferTime, () -> {
            byte[] card = new byte[COLUMNS];
            Arrays.fill(card, CodePage.BLANK);
            port.takeUpTo(card, 0, COLUMNS);
            cards.accept(card);
            after(Math.max(0, CARD_TIME - transferTime), () -> finish(DEVICE_END));
            port.present(CHANNEL_END);
        });
    }

    @Override
    public boolean multiplexes() {
        return true;
    }
}
