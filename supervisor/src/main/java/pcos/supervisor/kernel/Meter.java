package pcos.supervisor.kernel;

import pcos.core.Machine;
import pcos.supervisor.SupervisorProbe;

/** Charges the supervisor's Java paths to the simulated clock, at the model's average instruction time. */
public final class Meter {
    private final Machine machine;
    private final SupervisorProbe probe;
    private double scale = 1;

    public Meter(Machine machine, SupervisorProbe probe) {
        this.machine = machine;
        this.probe = probe;
    }

    public void setScale(double scale) {
        this.scale = scale;
    }

    /** Runs a path with interruptions disabled. */
    public void charge(PathLength path) {
        spend(path.name(), nanos(path));
    }

    /** One turn of a loop of TEST I/O and a branch. */
    public void spin() {
        spend("TIO_LOOP", 2 * machine.timing().averageInstruction());
    }

    long nanos(PathLength path) {
        return Math.round(path.instructions() * machine.timing().averageInstruction() * scale);
    }

    /** Runs an enabled path in whole instructions until something may interrupt it, and returns what is left. */
    long chargeUntilEvent(PathLength path, long left) {
        long instruction = machine.timing().averageInstruction();
        long quiet =
                Math.min(left, machine.cpu().nextEventTime() - machine.clock().now());
        long slice = Math.min(left, Math.max(1, (quiet + instruction - 1) / instruction) * instruction);
        spend(path.name(), slice);
        return left - slice;
    }

    private void spend(String path, long nanos) {
        machine.cpu().spend(nanos);
        probe.modelled(path, nanos);
    }
}
