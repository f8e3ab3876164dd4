package pcos.disk;

import static pcos.core.channel.UnitStatus.CONTROL_UNIT_END;

import org.jspecify.annotations.Nullable;
import pcos.core.channel.Port;
import pcos.core.time.Alarm;

/**
 * A 2841 serves one chain at a time, while the arms of its other drives move by themselves. It stays busy after a
 * chain that ends with a formatting write, until it has erased the rest of the track.
 */
public final class ControlUnit2841 {
    private @Nullable Drive2311 serving;
    private @Nullable Port turnedAway;
    private @Nullable Alarm erased;

    /** Another drive on this control unit, with this pack on it. */
    public Drive2311 drive(Port port, CkdImage image) {
        if (erased == null) {
            erased = port.clock().newAlarm(this::becomeFree);
        }
        return new Drive2311(this, port, image);
    }

    /** Whether it must turn this drive's command away, in which case it owes a control unit end. */
    boolean turnsAway(Drive2311 drive, Port port) {
        boolean busy = serving != null && serving != drive || erased != null && erased.isSet();
        if (busy && turnedAway == null) {
            turnedAway = port;
        }
        return busy;
    }

    void serve(Drive2311 drive) {
        serving = drive;
    }

    /** The chain is over. A control unit end comes by the alarm, so that it follows the chain's own status. */
    void release(long now, long erasedAt) {
        serving = null;
        if (erased != null && (erasedAt > now || turnedAway != null)) {
            erased.setAt(Math.max(now, erasedAt));
        }
    }

    private void becomeFree() {
        Port owed = turnedAway;
        turnedAway = null;
        if (owed != null) {
            owed.present(CONTROL_UNIT_END);
        }
    }

    void reset() {
        serving = null;
        turnedAway = null;
        if (erased != null) {
            erased.cancel();
        }
    }
}
