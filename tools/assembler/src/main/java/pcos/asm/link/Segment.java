package pcos.asm.link;

import java.util.List;

/**
 * The part of a load module that is read at one time; all of it, unless it has overlays.
 *
 * @param text up to the last byte that has a value, with constants relative to the start of the module
 */
record Segment(int origin, byte[] text, List<Piece> pieces, List<ObjectModule.Rld> relocations) {
    /** Adds to a constant. */
    static void adjust(byte[] text, int at, int length, int amount) {
        long sum = amount;
        for (int i = at + length - 1; i >= at; i--) {
            sum += text[i] & 0xFF;
            text[i] = (byte) sum;
            sum >>= 8;
        }
    }
}
