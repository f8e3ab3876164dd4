package pcos.debug;

/** Follows the machine while it runs forwards, and never stops it. */
interface Observer extends Goal {
    /** A run starts from this position. */
    void begin(Replica replica);

    default void end(Replica replica) {}
}
