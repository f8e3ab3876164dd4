package pcos.supervisor.block;

/** Converts between a 2311's cylinder and head, as one word, and tracks counted from the start of the volume. */
public final class Cchh {
    public static final int HEADS = 10;

    private Cchh() {}

    public static int of(int track) {
        return track / HEADS << 16 | track % HEADS;
    }

    public static int track(int cchh) {
        return cylinder(cchh) * HEADS + (cchh & 0xFFFF);
    }

    public static int cylinder(int cchh) {
        return cchh >>> 16;
    }
}
