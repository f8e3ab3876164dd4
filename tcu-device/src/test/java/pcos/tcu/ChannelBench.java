package pcos.tcu;

import static org.assertj.core.api.Assertions.assertThat;
import static pcos.core.channel.UnitStatus.DEVICE_END;
import static pcos.core.channel.UnitStatus.UNIT_CHECK;

import java.util.ArrayList;
import java.util.List;
import pcos.core.channel.Channels;
import pcos.core.channel.CpuLink;
import pcos.core.storage.Storage;
import pcos.core.time.Clock;
import pcos.core.timing.Model;
import pcos.core.timing.Timing;

/** A TCU on a Model 40's selector channel, with the test in the place of the CPU. */
final class ChannelBench implements CpuLink {
    record Interruption(int cuu, int status, long time) {}

    final Storage storage = new Storage(0x10000);
    final Clock clock = new Clock();
    final Channels channels = new Channels(storage, clock, Timing.of(Model.M40), this);
    final List<Interruption> interruptions = new ArrayList<>();
    final Tcu tcu;

    ChannelBench(TcuSettings settings) {
        tcu = Tcu.attach(channels, clock, 0x260, settings);
    }

    static byte[] bytes(int... values) {
        byte[] bytes = new byte[values.length];
        for (int i = 0; i < values.length; i++) {
            bytes[i] = (byte) values[i];
        }
        return bytes;
    }

    /** Starts one CCW whose area holds these bytes, and returns the condition code. */
    int start(int cuu, int command, byte[] data) {
        int ccw = 0x100 + 8 * (cuu & 3);
        storage.write(area(cuu), data);
        storage.setWord(ccw, command << 24 | area(cuu));
        storage.setWord(ccw + 4, 0x2000_0000 | data.length);
        storage.setWord(72, ccw);
        return channels.startIo(cuu);
    }

    /** Runs a command to its device end and returns all of its status. */
    int perform(int cuu, int command, byte[] data) {
        int from = interruptions.size();
        return start(cuu, command, data) == 1 ? storage.byteAt(68) : ending(cuu, from);
    }

    int ending(int cuu, int from) {
        int status = 0;
        for (int seen = from; (status & (DEVICE_END | UNIT_CHECK)) == 0; seen++) {
            while (seen == interruptions.size()) {
                step();
            }
            status |= interruptions.get(seen).cuu() == cuu
                    ? interruptions.get(seen).status() & 0x7F
                    : 0;
        }
        return status;
    }

    /** Runs a command that must end cleanly, and returns its area. */
    byte[] clean(int cuu, int command, byte[] data) {
        assertThat(perform(cuu, command, data)).isEqualTo(0x0C);
        return storage.read(area(cuu), data.length);
    }

    void run(long nanos) {
        long until = clock.now() + nanos;
        takeInterruptions();
        while (clock.nextDue() <= until) {
            step();
        }
        clock.advance(until - clock.now());
    }

    List<Interruption> attentions() {
        return interruptions.stream()
                .filter(each -> (each.status() & 0x80) != 0)
                .toList();
    }

    private void step() {
        assertThat(clock.nextDue()).as("an event to come").isLessThan(Long.MAX_VALUE);
        clock.advance(Math.max(0, clock.nextDue() - clock.now()));
        clock.ringDue();
        takeInterruptions();
    }

    private void takeInterruptions() {
        while (channels.pendingMask() != 0) {
            interruptions.add(new Interruption(channels.takeInterruption(0xFF), storage.byteAt(68), clock.now()));
        }
    }

    private static int area(int cuu) {
        return 0x1000 + 0x1000 * (cuu & 3);
    }

    @Override
    public void steal(long nanos) {}

    @Override
    public void attentionNeeded() {}
}
