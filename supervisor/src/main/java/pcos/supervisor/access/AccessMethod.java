package pcos.supervisor.access;

import pcos.supervisor.kernel.Routine;

/** QSAM or BSAM, for one open DCB. */
interface AccessMethod {
    /** Starts writing what the program has handed over and is still in a buffer. */
    void flush(Routine routine, Runnable next);

    /** After the last transfer has ended: abends if one failed and the program was never told. */
    void checkWrites();
}
