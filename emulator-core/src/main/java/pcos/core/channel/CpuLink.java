package pcos.core.channel;

/** What the channels need of the CPU. */
public interface CpuLink {
    /** A channel has used storage or the CPU's data flow for this long. */
    void steal(long nanos);

    /** An interruption has become pending, or the IPL has ended. */
    void attentionNeeded();
}
