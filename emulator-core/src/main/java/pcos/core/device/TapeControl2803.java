package pcos.core.device;

import static pcos.core.channel.UnitStatus.CONTROL_UNIT_END;
import static pcos.core.channel.UnitStatus.UNIT_CHECK;
import static pcos.core.channel.UnitStatus.UNIT_EXCEPTION;

import pcos.core.channel.Port;

/** The control unit that a string of tape drives shares. After channel end it stays with any motion but a rewind. */
public final class TapeControl2803 {
    private boolean busy;
    private boolean turnedAway;

    public Tape2400 drive(Port port) {
        return new Tape2400(port, this);
    }

    /** Whoever is turned away is owed a control unit end. */
    boolean turnsAway() {
        turnedAway |= busy;
        return busy;
    }

    void reserve() {
        busy = true;
    }

    /** Returns the device's ending status, with control unit end if that is owed or the status is unusual. */
    int release(int status) {
        boolean announced = turnedAway || (status & (UNIT_CHECK | UNIT_EXCEPTION)) != 0;
        reset();
        return announced ? status | CONTROL_UNIT_END : status;
    }

    void reset() {
        busy = false;
        turnedAway = false;
    }
}
