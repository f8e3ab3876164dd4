package pcos.supervisor.kernel;

/**
 * The DIAGNOSE instructions through which the nucleus enters Java, in the order of their I2 fields. Volumes store these
 * numbers, so new gates go at the end.
 */
public enum Gate {
    NIP,
    EXTERNAL,
    SVC,
    PROGRAM,
    IO,
    /** Where the PSW of a supervisor routine's RB points. */
    RESUME,
    /** The first of the four return offsets of an attention routine, an appendage or a type 1 SVC routine. */
    RETURN_0,
    RETURN_4,
    RETURN_8,
    RETURN_12,
    STAGE_2,
    POST,
    ABTERM,
    FETCH,
    DISPATCHER
}
