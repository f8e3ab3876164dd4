package pcos.core.device;

import static pcos.core.channel.UnitStatus.BUSY;
import static pcos.core.channel.UnitStatus.CHANNEL_END;
import static pcos.core.channel.UnitStatus.DEVICE_END;
import static pcos.core.channel.UnitStatus.UNIT_CHECK;

import pcos.core.channel.Device;
import pcos.core.channel.Port;
import pcos.core.time.Alarm;

/** What the devices here share: one next step on an alarm, the sense byte, and the Sense and No-op commands. */
abstract class TimedDevice implements Device {
    static final int ACCEPTED = 0;
    static final int BOTH_ENDS = CHANNEL_END | DEVICE_END;

    static final int COMMAND_REJECT = 0x80;
    static final int INTERVENTION_REQUIRED = 0x40;
    static final int EQUIPMENT_CHECK = 0x10;

    private static final int NO_OP = 0x03;
    private static final int SENSE = 0x04;

    final Port port;
    private final Alarm alarm;
    private Runnable step = () -> {};
    private boolean busy;
    private int sense;

    TimedDevice(Port port) {
        this.port = port;
        this.alarm = port.clock().newAlarm(() -> step.run());
    }

    /** Initial selection of a free, ready device, for any command but Sense and No-op. */
    abstract int begin(int command);

    boolean isReady() {
        return true;
    }

    byte[] senseBytes(int first) {
        return new byte[] {(byte) first};
    }

    @Override
    public int start(int command, boolean chained) {
        if (busy) {
            return BUSY;
        }
        if (command == SENSE) {
            byte[] bytes = senseBytes(isReady() ? sense : sense | INTERVENTION_REQUIRED);
            return after(bytes.length * port.byteTime(), () -> {
                port.put(bytes, 0, bytes.length);
                finish(BOTH_ENDS);
            });
        }
        sense = 0;
        if (!isReady()) {
            return UNIT_CHECK;
        }
        return command == NO_OP ? BOTH_ENDS : begin(command);
    }

    @Override
    public int test() {
        if (busy) {
            return BUSY;
        }
        return isReady() ? 0 : UNIT_CHECK;
    }

    @Override
    public void reset() {
        alarm.cancel();
        busy = false;
        sense = 0;
    }

    /** Keeps the device busy and takes the next step after this long. */
    final int after(long nanos, Runnable next) {
        busy = true;
        step = next;
        alarm.setAfter(nanos);
        return ACCEPTED;
    }

    /** Keeps the device busy with no step in sight. */
    final int hold() {
        busy = true;
        return ACCEPTED;
    }

    void finish(int status) {
        busy = false; // first, because a chained command may start inside present()
        port.present(status);
    }

    final boolean isBusy() {
        return busy;
    }

    /** Notes why, and returns unit check. */
    final int check(int senseBit) {
        sense |= senseBit;
        return UNIT_CHECK;
    }
}
