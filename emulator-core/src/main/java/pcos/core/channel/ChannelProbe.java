package pcos.core.channel;

/** Watches the channels. A probe changes nothing. */
public interface ChannelProbe {
    /** START I/O has set this condition code. */
    default void started(int cuu, int conditionCode) {}

    /** The channel has fetched a CCW, which may be a TIC or invalid. */
    default void fetched(int cuu, int address, Ccw ccw) {}

    /** The device has presented status, at initial selection or later. */
    default void presented(int cuu, int unitStatus) {}

    /** A chain has run past {@link Channels#LONGEST_CHAIN} CCWs. It ends with a channel control check. */
    default void endlessChain(int cuu, int ccwAddress) {}
}
