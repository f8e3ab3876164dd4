package pcos.tcu;

/** What becomes of one block on a line. */
public enum LineFault {
    NONE(0),
    /** The satellite does not answer. */
    SILENT(Sense.NO_ANSWER),
    /** The satellite does not keep up with the line. */
    SLOW(Sense.OVERRUN),
    /** The block fails its check. */
    GARBLED(Sense.DATA_CHECK);

    final int sense;

    LineFault(int sense) {
        this.sense = sense;
    }
}
