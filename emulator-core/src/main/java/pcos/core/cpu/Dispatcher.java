package pcos.core.cpu;

import static pcos.core.cpu.CpuState.ADDRESS;

import org.jspecify.annotations.Nullable;

/** Runs instructions up to the deadline: as translated code where there is some, and else one by one. */
final class Dispatcher {
    private final CpuState cpu;
    private final CodeMap code;

    /** The address at which the last instruction ended. Control is anywhere else only by a jump. */
    private int sequential = -1;

    Dispatcher(CpuState cpu) {
        this.cpu = cpu;
        code = cpu.code;
    }

    void run() {
        if (code.isFull()) {
            code.prune();
        }
        if (cpu.probes.isTracing() || cpu.bus.hasWatches() || !cpu.translator.isOn()) {
            interpret();
            return;
        }
        while (cpu.clock.now() < cpu.deadline) {
            int address = cpu.address;
            Site site = address == sequential ? code.find(address) : cpu.translator.arrive(address);
            if (site == null) {
                step(address, null);
            } else if (site.region != null) {
                enter(site, site.region);
            } else if (site.watched && cpu.probes.announce()) {
                return; // it may have set an alarm or asked for a stop
            } else {
                step(address, site);
            }
        }
    }

    private void interpret() {
        boolean tracing = cpu.probes.isTracing();
        while (cpu.clock.now() < cpu.deadline) {
            if ((tracing || code.isWatched(cpu.address)) && cpu.probes.announce()) {
                return;
            }
            Interpreter.step(cpu);
        }
    }

    private void enter(Site site, Region region) {
        sequential = -1;
        if (!region.run(site.entry)) {
            sequential = cpu.address;
            if (cpu.clock.now() < cpu.deadline) {
                step(cpu.address, null);
            }
        }
    }

    private void step(int address, @Nullable Site site) {
        Interpreter.step(cpu);
        sequential = address + cpu.length & ADDRESS;
        if (cpu.address != sequential) {
            code.get(address).jumped(cpu.address);
        } else if (site != null && site.passes < Integer.MAX_VALUE) {
            site.passes++;
        }
    }
}
