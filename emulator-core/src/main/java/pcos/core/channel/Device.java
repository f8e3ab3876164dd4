package pcos.core.channel;

/**
 * What answers at one unit address. It keeps its own time with alarms, and moves data and reports status through the
 * {@link Port} that it was made with. The channel holds status until the CPU takes it, and answers for a device that
 * has status pending.
 */
public interface Device {
    /**
     * Initial selection. The device calls nothing on its port from here: it sets an alarm.
     *
     * @param chained whether the command is chained from the previous one
     * @return 0 if the command is accepted; channel end, with or without device end, for an immediate command; busy,
     *     with status modifier if it is the control unit that is busy; unit check if the command is refused
     */
    int start(int command, boolean chained);

    /** The answer to TEST I/O: 0 if a command would be looked at, or else the status that would turn it away. */
    int test();

    /** HALT I/O. The channel has stopped the data; the device still presents its ending status. */
    default void halt() {}

    /** The channel will chain no further command to the last one, so a control unit can let go of the chain. */
    default void endOfChain() {}

    /** Whether it shares the multiplexor byte by byte. Any other device holds the channel in burst mode. */
    default boolean multiplexes() {
        return false;
    }

    /** Whether its operation cannot go on until a person acts. */
    default boolean awaitsOperator() {
        return false;
    }

    /** Whether it is at work of its own that will soon raise attention, so that the machine is not idle. */
    default boolean isAboutToInterrupt() {
        return false;
    }

    /** System reset: forget any operation. The medium stays where it is. */
    void reset();

    /** Completes the medium's host file and releases it. */
    default void close() {}
}
