package pcos.supervisor.kernel;

import pcos.supervisor.SupervisorProbe;

/** Reports the legs of an interruption path that depend on where control has been: 1, 7, 8 and 11. */
public final class Legs {
    private final SupervisorProbe probe;
    private boolean onPath;
    private int exitInControl;

    Legs(SupervisorProbe probe) {
        this.probe = probe;
    }

    public void interrupted() {
        onPath = true;
        exitInControl = 0;
        probe.leg(1);
    }

    /** Whether an asynchronous exit in supervisor state has the CPU. */
    public boolean inExit() {
        return exitInControl != 0;
    }

    /** The dispatcher gives the CPU to this IRB's exit, or with 0 to something else. */
    void dispatching(int irb) {
        if (irb != exitInControl) {
            leaveExit();
            exitInControl = irb;
            if (irb != 0) {
                probe.leg(7);
            }
        }
    }

    void leaveExit() {
        if (inExit()) {
            exitInControl = 0;
            probe.leg(8);
        }
    }

    /** A problem program is about to execute an instruction, or the CPU to wait. */
    void reachedProgram() {
        if (onPath) {
            onPath = false;
            probe.leg(11);
        }
    }
}
