package pcos.supervisor.kernel;

import org.jspecify.annotations.Nullable;
import pcos.supervisor.SupervisorProbe;

/** Reports the legs of an interruption path that depend on where control has been: 1, 6, 7, 8 and 11. */
public final class Legs {
    private final SupervisorProbe probe;
    private boolean onPath;
    private int exitInControl;

    /** The exit whose program fetch has interrupted the path. That I/O is no leg, nor is the exit's return to it. */
    private int fetchingExit;

    Legs(SupervisorProbe probe) {
        this.probe = probe;
    }

    /** An I/O interruption, for a disk request of this task's or, with null, for anything else. */
    public void interrupted(@Nullable Task reader) {
        fetchingExit = onPath && reader != null ? Dispatcher.exitOf(reader) : 0;
        onPath = true;
        exitInControl = 0;
        if (fetchingExit == 0) {
            probe.leg(1);
        }
    }

    /** The interruption supervisor leaves for the dispatcher. */
    public void interruptionHandled() {
        if (fetchingExit == 0) {
            probe.leg(6);
        }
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
            if (irb != 0 && irb != fetchingExit) {
                probe.leg(7);
            }
        }
    }

    void leaveExit() {
        int left = exitInControl;
        exitInControl = 0;
        if (left != 0 && left != fetchingExit) {
            probe.leg(8);
        }
    }

    /** A problem program is about to execute an instruction, or the CPU to wait. */
    void reachedProgram() {
        if (onPath) {
            onPath = false;
            fetchingExit = 0;
            probe.leg(11);
        }
    }
}
