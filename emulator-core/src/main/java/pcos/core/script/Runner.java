package pcos.core.script;

import pcos.core.Machine;
import pcos.core.Stop;

/** How an operator lets the machine run, for those who pace it or follow its stops. */
public interface Runner {
    /** As {@link Machine#run}, or as {@link Machine#runUntilIdle}. */
    Stop run(long untilNanos, boolean stopsWhenIdle);

    static Runner of(Machine machine) {
        return (until, stopsWhenIdle) -> stopsWhenIdle ? machine.runUntilIdle(until) : machine.run(until);
    }
}
