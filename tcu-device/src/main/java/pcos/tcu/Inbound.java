package pcos.tcu;

import pcos.core.channel.Port;

/** Data on its way from a satellite. The line fills the TCU's buffer a block ahead of the channel. */
final class Inbound {
    private final Satellite satellite;
    private final byte[] data;
    private int taken;
    private int blockEnd;
    private long readyAt;
    private LineFault fault = LineFault.NONE;

    Inbound(Satellite satellite, byte[] data, long now) {
        this.satellite = satellite;
        this.data = data;
        startBlock(now);
    }

    boolean isExhausted() {
        return taken == data.length;
    }

    /** When the block is in the buffer, or known to have failed. */
    long readyAt() {
        return readyAt;
    }

    LineFault fault() {
        return fault;
    }

    /** Asks the satellite for the next block, or for the last one again. */
    void startBlock(long now) {
        if (!isExhausted()) {
            blockEnd = Math.min(data.length, taken + Tcu.BLOCK);
            fault = satellite.nextFault();
            readyAt = now + satellite.settings().blockTime(blockEnd - taken, fault);
        }
    }

    /** Gives the channel what it will take of the block, and returns how long that holds the channel. */
    long giveTo(Port port) {
        int count = port.put(data, taken, blockEnd - taken);
        long time = count * port.byteTime();
        taken += count;
        if (taken == blockEnd) {
            startBlock(port.clock().eventTime() + time);
        }
        return time;
    }
}
