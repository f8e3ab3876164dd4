package pcos.tcu;

/** The bits of the first sense byte. The second is the number of the satellite last named on that address. */
final class Sense {
    static final int COMMAND_REJECT = 0x80;
    static final int DATA_CHECK = 0x08;
    static final int OVERRUN = 0x04;
    /** The satellite has no such request, or nothing more to send. */
    static final int NO_REQUEST = 0x02;

    static final int NO_ANSWER = 0x01;

    private Sense() {}
}
