package pcos.sysgen;

import pcos.tcu.Request;

/** Watches requests on their way through the RTCP. A probe changes nothing. */
public interface PlantProbe {
    /** The Fetch Module begins to load this request's SM. */
    default void fetching(Request request) {}

    /** Program fetch has returned to it. */
    default void fetched(Request request) {}

    /** The SM is about to execute its first instruction for this request. */
    default void started(Request request) {}

    /** The request goes on after a disk operation that it began at {@code since}. */
    default void diskWait(Request request, long since) {}

    /** The request goes on after waiting, from {@code since}, for a file that another request had. */
    default void fileWait(Request request, long since) {}
}
