package pcos.debug;

/** The fixed locations that the debugger reads. */
final class LowCore {
    static final int CVT = 16;
    static final int CAW = 72;
    static final int TIMER = 80;
    static final int END = 384;

    private LowCore() {}
}
