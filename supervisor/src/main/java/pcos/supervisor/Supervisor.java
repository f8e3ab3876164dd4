package pcos.supervisor;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pcos.core.Machine;
import pcos.core.text.BadInputException;
import pcos.supervisor.data.TransientArea;
import pcos.supervisor.kernel.Gate;
import pcos.supervisor.kernel.Kernel;
import pcos.supervisor.kernel.Meter;
import pcos.supervisor.kernel.Nucleus;
import pcos.supervisor.kernel.Partition;
import pcos.supervisor.kernel.StorageLayout;

/**
 * MFT behind a machine. It does nothing until a nucleus of its own is IPLed, so any other system runs as if it were not
 * there.
 */
public final class Supervisor {
    private final Machine machine;
    private final Probes probes = new Probes();
    private final Meter meter;
    private @Nullable Kernel kernel;
    private @Nullable Initialization system;

    private boolean simulates370;

    private Supervisor(Machine machine) {
        this.machine = machine;
        meter = new Meter(machine, probes);
    }

    public static Supervisor attach(Machine machine) {
        Supervisor supervisor = new Supervisor(machine);
        machine.cpu().setDiagnoseHandler(supervisor::diagnose);
        return supervisor;
    }

    /** The members that SYS1.SVCLIB must hold for OPEN and CLOSE, each one block of {@link TransientArea#SIZE} bytes. */
    public static List<String> transientModules() {
        return Stream.concat(TransientArea.openLoads().stream(), TransientArea.closeLoads().stream())
                .toList();
    }

    public void addProbe(SupervisorProbe probe) {
        probes.add(probe);
    }

    public void removeProbe(SupervisorProbe probe) {
        probes.remove(probe);
    }

    public void addJobProbe(JobProbe probe) {
        probes.addJobProbe(probe);
    }

    /** Makes every modelled path this many times as long, to see what depends on the table. */
    public void scalePaths(double factor) {
        meter.setScale(factor);
    }

    /** From the next IPL, problem programs may use the System/370 instructions that the supervisor can simulate. */
    public void simulateSystem370() {
        simulates370 = true;
    }

    /** Whether one of its nuclei has been IPLed. */
    public boolean isRunning() {
        return system != null;
    }

    /** The names that {@link SupervisorProbe#routine} gives the SVCs, by number. */
    public Map<Integer, String> svcNames() {
        return kernel == null ? Map.of() : kernel.svcs().names();
    }

    /** The first IQE between stages 2 and 3 of the exit effector, or 0. */
    public int firstScheduledExit() {
        return kernel == null ? 0 : machine.storage().addressAt(kernel.nucleus().exitQueue());
    }

    public int rqesInUse() {
        return system == null ? 0 : system.services().io().requestsInUse();
    }

    /** The bytes of a partition that nothing holds. */
    public int freeStorage(int partition) {
        return partition(partition).free().total();
    }

    /** The same for its queue area, where its control blocks are. */
    public int freeQueueArea(int partition) {
        return partition(partition).queueArea().total();
    }

    private Partition partition(int number) {
        return Objects.requireNonNull(system, "the system has not been IPLed")
                .layout()
                .partitions()
                .get(number);
    }

    private void diagnose(int gate, int operand) {
        if (gate == Gate.NIP.ordinal() && Nucleus.isAt(machine.storage(), operand)) {
            Nucleus nucleus = new Nucleus(machine.storage(), operand);
            if (nucleus.format() != Nucleus.FORMAT) {
                throw new BadInputException(
                        "the system volume has format %d, and this release reads up to %d; use a later release"
                                .formatted(nucleus.format(), Nucleus.FORMAT));
            }
            if (StorageLayout.floorOf(nucleus) > machine.storage().size()) {
                throw new BadInputException("the machine's storage is too small for the nucleus; raise MAINSIZE");
            }
            kernel = new Kernel(machine, nucleus, meter, probes);
            system = new Initialization(kernel, probes);
            if (simulates370) {
                system.services().endings().simulateSystem370();
            }
        }
        if (kernel != null && Nucleus.isAt(machine.storage(), kernel.nucleus().address())) {
            kernel.enter(gate);
        }
    }
}
