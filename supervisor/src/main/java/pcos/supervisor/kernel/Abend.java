package pcos.supervisor.kernel;

/** Ends the current task abnormally. The message says why, in words for the program's author. */
public final class Abend extends RuntimeException {
    public static final int DUMP = 0x8000_0000;
    public static final int STEP = 0x4000_0000;

    private final int completion;

    private Abend(String reason, int completion) {
        super(reason, null, false, false);
        this.completion = completion;
    }

    /** A system code, such as 0x80A. */
    public Abend(int code, String reason) {
        this(reason, DUMP | code << 12);
    }

    /** From a word laid out as TCBCMP. */
    public static Abend of(int completion, String reason) {
        return new Abend(reason, completion);
    }

    public int completion() {
        return completion;
    }

    public int systemCode() {
        return completion >> 12 & 0xFFF;
    }

    /** As operators know it: S0C4 or U0100. */
    public String code() {
        return systemCode() != 0 ? "S%03X".formatted(systemCode()) : "U%04d".formatted(completion & 0xFFF);
    }

    public String reason() {
        return String.valueOf(getMessage());
    }
}
