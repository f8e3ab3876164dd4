package pcos.supervisor.io;

import pcos.core.channel.Ccw;
import pcos.core.channel.Channels;
import pcos.core.channel.Csw;
import pcos.core.storage.Storage;
import pcos.supervisor.block.Ucb;
import pcos.supervisor.kernel.Kernel;

/** The I/O instructions as the I/O supervisor uses them, with the short loops on TEST I/O that it runs disabled. */
final class Hardware {
    static final int AVAILABLE = 0;
    static final int CSW_STORED = 1;
    static final int BUSY = 2;
    static final int NOT_OPERATIONAL = 3;

    private static final int CAW = 72;
    private static final int SENSE = 0x04;
    private static final int SENSE_BYTES = 6;
    /** Turns of a loop on TEST I/O before a unit counts as dead: seconds on any model. */
    private static final int PATIENCE = 1_000_000;

    private final Kernel kernel;
    private final Storage storage;
    private final Channels channels;

    Hardware(Kernel kernel) {
        this.kernel = kernel;
        storage = kernel.storage();
        channels = kernel.machine().channels();
    }

    boolean isChannelBusy(Ucb ucb) {
        kernel.machine().clock().ringDue();
        return channels.testChannel(ucb.cuu()) == BUSY;
    }

    /** START I/O stores only the status, so the rest of the CSW is made to point past the first CCW. */
    int start(Ucb ucb, int key, int program) {
        storage.setWord(CAW, key << 28 | program);
        int cc = channels.startIo(ucb.cuu());
        if (cc == CSW_STORED) {
            storage.setWord(Csw.LOCATION, key << 28 | program + 8 & Storage.ADDRESS_MASK);
            storage.setHalfword(Csw.LOCATION + 6, 0);
        }
        return cc;
    }

    /** Waits until the channel has finished with the unit, and returns the last condition code. */
    int awaitChannelEnd(Ucb ucb) {
        int cc = channels.testIo(ucb.cuu());
        for (int turn = 0; cc == BUSY && turn < PATIENCE; turn++) {
            kernel.meter().spin();
            kernel.machine().clock().ringDue();
            cc = channels.testIo(ucb.cuu());
        }
        return cc;
    }

    /** Reads the sense bytes into the UCB; they stay zero if the unit will not give them. Keeps the CSW. */
    void sense(Ucb ucb) {
        long csw = storage.doubleword(Csw.LOCATION);
        int ccw = kernel.nucleus().senseCcw();
        storage.fill(ucb.senseArea(), SENSE_BYTES, 0);
        storage.setDoubleword(
                ccw,
                Ccw.of(SENSE, ucb.senseArea(), Ccw.SUPPRESS_LENGTH, SENSE_BYTES).bits());
        if (start(ucb, 0, ccw) == AVAILABLE) {
            awaitChannelEnd(ucb);
        }
        storage.setDoubleword(Csw.LOCATION, csw);
    }

    int halt(Ucb ucb) {
        return channels.haltIo(ucb.cuu());
    }
}
