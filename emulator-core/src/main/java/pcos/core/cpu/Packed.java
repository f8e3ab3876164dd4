package pcos.core.cpu;

/**
 * Packed decimal numbers as two binary parts: a low one of fifteen digits, from the doubleword that holds the sign, and
 * a high one of sixteen.
 */
final class Packed {
    /** What one unit of the high part is worth. */
    static final long BASE = 1_000_000_000_000_000L;

    private static final int MINUS_SIGNS = 1 << 0xB | 1 << 0xD;

    private Packed() {}

    /** The magnitude of the fifteen digits in front of the sign. */
    static long lowValue(long packed) {
        return value(packed >>> 4);
    }

    /** The value of sixteen digits. Anything but a digit is a data exception. */
    static long value(long digits) {
        if ((digits & (digits << 1 | digits << 2) & 0x8888_8888_8888_8888L) != 0) {
            throw ProgramCheck.DATA.interruption;
        }
        long pairs = digits - (digits >>> 4 & 0x0F0F_0F0F_0F0F_0F0FL) * (0x10 - 10);
        long fours = pairs - (pairs >>> 8 & 0x00FF_00FF_00FF_00FFL) * (0x100 - 100);
        long eights = fours - (fours >>> 16 & 0x0000_FFFF_0000_FFFFL) * (0x1_0000 - 10_000);
        return eights - (eights >>> 32) * (0x1_0000_0000L - 100_000_000);
    }

    /** The sixteen digits of a number below 10^16. The multipliers divide every lane at once. */
    static long digits(long value) {
        long upper = value / 100_000_000;
        long lower = value - upper * 100_000_000;
        long fours = (upper << 32 | lower) + (upper / 10_000 << 32 | lower / 10_000) * (0x1_0000 - 10_000);
        long evenHundreds = (fours & 0x0000_FFFF_0000_FFFFL) * 5243 >>> 19 & 0x0000_007F_0000_007FL;
        long oddHundreds = (fours >>> 16 & 0x0000_FFFF_0000_FFFFL) * 5243 >>> 3 & 0x007F_0000_007F_0000L;
        long pairs = fours + (evenHundreds | oddHundreds) * (0x100 - 100);
        long evenTens = (pairs & 0x00FF_00FF_00FF_00FFL) * 103 >>> 10 & 0x000F_000F_000F_000FL;
        long oddTens = (pairs >>> 8 & 0x00FF_00FF_00FF_00FFL) * 103 >>> 2 & 0x0F00_0F00_0F00_0F00L;
        return pairs + (evenTens | oddTens) * (0x10 - 10);
    }

    /** 1 or -1, by the last four bits. A digit there is a data exception. */
    static int signum(long packed) {
        int sign = (int) packed & 15;
        if (sign < 10) {
            throw ProgramCheck.DATA.interruption;
        }
        return 1 - 2 * (MINUS_SIGNS >> sign & 1);
    }

    /** The preferred sign code. */
    static int sign(CpuState cpu, boolean negative) {
        return (cpu.isAscii() ? 0xA : 0xC) + (negative ? 1 : 0);
    }

    /** The preferred zone, in the left half of a byte. */
    static int zone(CpuState cpu) {
        return cpu.isAscii() ? 0x50 : 0xF0;
    }

    /** Whether a field of this many bytes has room for the digits. */
    static boolean fits(int length, long highDigits, long lowDigits) {
        if (length > 8) {
            return length == 16 || highDigits >>> 8 * (length - 8) == 0;
        }
        return (highDigits | lowDigits >>> 8 * length - 4) == 0;
    }
}
