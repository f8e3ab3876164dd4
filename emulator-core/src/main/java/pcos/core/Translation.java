package pcos.core;

/** When guest code is translated to JVM bytecode. Nothing that a guest or a probe can see depends on it. */
public enum Translation {
    NEVER,
    /** Code that runs often. This is the default. */
    HOT,
    /** From the first execution, which is slow and serves to test the translator. */
    ALWAYS
}
