package pcos.core.channel;

import static pcos.core.channel.UnitStatus.BUSY;
import static pcos.core.channel.UnitStatus.CHANNEL_END;
import static pcos.core.channel.UnitStatus.DEVICE_END;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import pcos.core.time.Clock;

/** One unit address: its device, its way to storage, and the status that the device has had to stack. */
final class Unit implements Port {
    final int address;
    final Subchannel subchannel;
    private final Channel channel;
    private @Nullable Device device;
    private int stacked;
    private boolean owesDeviceEnd;

    Unit(int address, Channel channel, Subchannel subchannel) {
        this.address = address;
        this.channel = channel;
        this.subchannel = subchannel;
    }

    void connect(Device made) {
        device = made;
    }

    Device device() {
        return Objects.requireNonNull(device);
    }

    boolean usesBurstMode() {
        return !channel.isMultiplexor() || device == null || !device.multiplexes();
    }

    /** Initial selection: offers the command and returns the device's answer. */
    int select(int command, boolean chained) {
        int status = device().start(command, chained);
        if (status == 0 || (status & (CHANNEL_END | DEVICE_END | BUSY)) == CHANNEL_END) {
            owesDeviceEnd = true;
        }
        if (status != 0) {
            report(status);
        }
        return status;
    }

    boolean isWorking() {
        return owesDeviceEnd && !device().awaitsOperator() || device().isAboutToInterrupt();
    }

    boolean hasStackedStatus() {
        return stacked != 0;
    }

    int takeStackedStatus() {
        int status = stacked;
        setStacked(0);
        return status;
    }

    private void setStacked(int status) {
        channel.countStacked(Integer.signum(status) - Integer.signum(stacked));
        stacked = status;
    }

    void reset() {
        setStacked(0);
        owesDeviceEnd = false;
        device().reset();
    }

    @Override
    public Clock clock() {
        return channel.clock;
    }

    @Override
    public long byteTime() {
        return channel.byteTime(usesBurstMode());
    }

    @Override
    public int put(byte[] data, int offset, int length) {
        return subchannel.transfer(this, Subchannel.Transfer.PUT, data, offset, length);
    }

    @Override
    public int take(byte[] data, int offset, int length) {
        return subchannel.transfer(this, Subchannel.Transfer.TAKE, data, offset, length);
    }

    @Override
    public int takeUpTo(byte[] data, int offset, int length) {
        return subchannel.transfer(this, Subchannel.Transfer.TAKE_UP_TO, data, offset, length);
    }

    @Override
    public void present(int unitStatus) {
        report(unitStatus);
        if ((unitStatus & DEVICE_END) != 0) {
            owesDeviceEnd = false;
        }
        if (!subchannel.accept(this, unitStatus)) {
            setStacked(stacked | unitStatus);
        }
        channel.update();
    }

    private void report(int status) {
        for (ChannelProbe probe : channel.probes()) {
            probe.presented(address, status);
        }
    }
}
