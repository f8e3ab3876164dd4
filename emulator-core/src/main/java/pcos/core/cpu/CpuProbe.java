package pcos.core.cpu;

/** Watches the CPU. A probe changes nothing, but may ask the machine to stop. */
public interface CpuProbe {
    /** The instruction here is next. A stop comes before it, and the probe is not told of it again. */
    default void beforeInstruction(int address) {}

    /** The old PSW has been stored and the new one loaded. The clock includes the interruption's own time. */
    default void interrupted(Interruption kind, long oldPsw) {}

    /** The CPU has been in the wait state for this long, up to now. One wait may come in several pieces. */
    default void waited(long nanos) {}

    /** Whether {@link #beforeInstruction} is wanted. Without it the CPU keeps its full speed. */
    default boolean watchesInstructions() {
        return true;
    }
}
