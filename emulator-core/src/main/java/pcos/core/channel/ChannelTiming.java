package pcos.core.channel;

/** A model's channel times, in nanoseconds. */
public interface ChannelTiming {
    long byteTime(boolean multiplexor, boolean burst);

    /** CPU time lost for each byte; on the multiplexor, in byte mode. */
    long stolenPerByte(boolean multiplexor);

    long commandChain(boolean multiplexor);

    long dataChain(boolean multiplexor);

    /** Models 30 and 40 run the multiplexor on the CPU's own data flow, so its burst takes all of their time. */
    boolean burstStopsCpu();
}
