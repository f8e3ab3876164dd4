package pcos.core;

/** Why {@link Machine#run} came back. */
public enum Stop {
    /** The clock has reached the time that was given. */
    TIME_UP,
    /** Somebody called {@link Machine#requestStop}. */
    REQUESTED,
    /** The CPU waits with every channel and external interruption masked off. */
    DISABLED_WAIT,
    /** The CPU waits or has not been started. See the run method for what else holds. */
    IDLE,
    /** The channel program of the initial program load failed; the channels say why. */
    IPL_FAILED,
    /** The program new PSW leads straight to another program interruption, again and again. */
    PROGRAM_CHECK_LOOP
}
