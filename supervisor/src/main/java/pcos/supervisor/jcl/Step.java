package pcos.supervisor.jcl;

import java.util.List;

/**
 * A job step.
 *
 * @param procedureStep empty unless the step comes from a procedure
 * @param seconds the CPU time that it may use; 0 for no limit
 */
public record Step(
        int card,
        String name,
        String procedureStep,
        String program,
        String parm,
        Condition condition,
        int seconds,
        List<Dd> dds) {
    /** The DD name of the library that holds a program named by PGM=*.STEP.DD. */
    public static final String PROGRAM_LIBRARY = "PGM=*.DD";

    public String fullName() {
        return procedureStep.isEmpty() || name.isEmpty() ? name + procedureStep : name + "." + procedureStep;
    }
}
