package pcos.tcu;

/** Watches the TCU and its satellites. A probe changes nothing. */
public interface TcuProbe {
    /** The TCU has buffered this request's code and raised attention. */
    default void polled(Request request) {}

    /** The central computer has read the request code. */
    default void codeRead(Request request) {}

    /** A Read or Write for this request, begun at {@code since}, has just had its device end. */
    default void transferred(Request request, long since) {}

    /** An operation has ended with unit check because of this satellite or its line. */
    default void fault(int satellite, LineFault fault) {}

    /** A satellite has received another's message. */
    default void message(int from, int to, byte[] text) {}

    default void ended(Request request) {}
}
