package pcos.core.script;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.zip.CRC32;
import pcos.core.Machine;
import pcos.core.Stop;
import pcos.core.cpu.Cpu;
import pcos.core.time.Clock;
import pcos.core.time.Nanos;

/** Runs the machine for something that an operator awaits, and knows when to give up. */
final class Vigil {
    /** In simulated time. A guest that keeps busy might do what is awaited at any moment, so there has to be a limit. */
    private static final long PATIENCE = Nanos.DAY;

    /** How long a guest may stay in one state, as it does while it watches the timer, before it counts as stuck. */
    private static final long LONGEST_SPIN = 5 * Nanos.MINUTE;

    private static final int TIMER = 80;
    private static final long EXTERNAL_MASK = 1L << 56;

    private final Operator operator;
    private final Machine machine;
    private final Map<Long, Long> firstSeen = new HashMap<>();
    private boolean stuck;

    Vigil(Operator operator) {
        this.operator = operator;
        machine = operator.machine();
    }

    /** Returns {@link Stop#TIME_UP} if it gives up. */
    Stop keep(boolean stopsWhenIdle) {
        Clock clock = machine.clock();
        long end = clock.now() + PATIENCE;
        Stop stop;
        do {
            long wake = machine.cpu().isWaiting() ? machine.cpu().nextEventTime() : 0;
            stop = operator.run(Math.min(end, Math.max(wake, clock.now() + Nanos.MINUTE)), stopsWhenIdle);
        } while (stop == Stop.TIME_UP && clock.now() < end && !operator.isAtLimit() && !isStuck());
        return stop;
    }

    /** Whether it has come back to an earlier state, with no device at work and the timer masked off. */
    private boolean isStuck() {
        Cpu cpu = machine.cpu();
        long now = machine.clock().now();
        if (cpu.isWaiting() || machine.clock().nextDue() != Nanos.NEVER || (cpu.psw() & EXTERNAL_MASK) != 0) {
            firstSeen.clear();
            return false;
        }
        long registers = cpu.psw();
        for (int register = 0; register < 16; register++) {
            registers = (registers * 1_000_003 + cpu.gpr(register)) * 31 + cpu.fpr(register & 6);
        }
        if (firstSeen.putIfAbsent(registers, now) == null) {
            return false; // which spares a guest at work the look at all of storage
        }
        byte[] main = machine.storage().read(0, machine.storage().size());
        Arrays.fill(main, TIMER, TIMER + 4, (byte) 0);
        CRC32 checksum = new CRC32();
        checksum.update(main);
        Long first = firstSeen.putIfAbsent(~registers ^ checksum.getValue(), now);
        stuck = first != null && now - first >= LONGEST_SPIN;
        return stuck;
    }

    boolean foundItStuck() {
        return stuck;
    }
}
