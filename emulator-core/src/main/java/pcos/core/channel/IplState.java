package pcos.core.channel;

/** How far the channel program of the last initial program load has come. */
public enum IplState {
    IN_PROGRESS,
    DONE,
    FAILED
}
