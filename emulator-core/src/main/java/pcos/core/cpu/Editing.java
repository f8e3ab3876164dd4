package pcos.core.cpu;

import static pcos.core.cpu.CpuState.ADDRESS;

/** Changes between the forms of decimal numbers. Each result byte is stored as soon as its source has been fetched. */
final class Editing {
    private static final int DIGIT_SELECTOR = 0x20;
    private static final int SIGNIFICANCE_STARTER = 0x21;
    private static final int FIELD_SEPARATOR = 0x22;

    private Editing() {}

    static void pack(CpuState cpu, int length1, int length2, int to, int from) {
        cpu.bus.forFetch(from, length2);
        byte[] main = cpu.bus.forStore(to, length1);
        main[to + length1 - 1 & ADDRESS] = swapped(main[from + length2 - 1 & ADDRESS]);
        for (int i = length1 - 2, source = length2 - 2; i >= 0; i--, source -= 2) {
            int digits = byteOf(main, from, source) & 15 | byteOf(main, from, source - 1) << 4;
            main[to + i & ADDRESS] = (byte) digits;
        }
    }

    static void unpk(CpuState cpu, int length1, int length2, int to, int from) {
        cpu.bus.forFetch(from, length2);
        byte[] main = cpu.bus.forStore(to, length1);
        int zone = Packed.zone(cpu);
        main[to + length1 - 1 & ADDRESS] = swapped(main[from + length2 - 1 & ADDRESS]);
        for (int i = length1 - 2, source = length2 - 2; i >= 0; i -= 2, source--) {
            int digits = byteOf(main, from, source);
            main[to + i & ADDRESS] = (byte) (zone | digits & 15);
            if (i > 0) {
                main[to + i - 1 & ADDRESS] = (byte) (zone | digits >> 4);
            }
        }
    }

    static void mvo(CpuState cpu, int length1, int length2, int to, int from) {
        cpu.bus.forFetch(from, length2);
        byte[] main = cpu.bus.forStore(to, length1);
        int right = main[to + length1 - 1 & ADDRESS] & 15;
        for (int i = length1 - 1, source = length2 - 1; i >= 0; i--, source--) {
            int digits = byteOf(main, from, source);
            main[to + i & ADDRESS] = (byte) (digits << 4 | right);
            right = digits >> 4;
        }
    }

    /** A source field is extended with zeros on the left. */
    private static int byteOf(byte[] main, int field, int index) {
        return index < 0 ? 0 : main[field + index & ADDRESS] & 0xFF;
    }

    private static byte swapped(byte halves) {
        return (byte) (halves << 4 | halves >> 4 & 15);
    }

    static void ed(CpuState cpu, int length, int pattern, int source) {
        edit(cpu, length, pattern, source, false);
    }

    static void edmk(CpuState cpu, int length, int pattern, int source) {
        edit(cpu, length, pattern, source, true);
    }

    /** Condition code 0 if the last field is zero, 1 if it is negative, 2 if positive. */
    private static void edit(CpuState cpu, int length, int pattern, int source, boolean marks) {
        byte[] main = cpu.bus.forStore(pattern, length);
        byte fill = main[pattern];
        int zone = Packed.zone(cpu);
        int next = source;
        int right = -1;
        int digitsSeen = 0;
        boolean significant = false;
        for (int i = 0; i < length; i++) {
            int at = pattern + i & ADDRESS;
            int character = main[at];
            if (character == DIGIT_SELECTOR || character == SIGNIFICANCE_STARTER) {
                int digit = right;
                right = -1;
                if (digit < 0) {
                    int pair = sourceByte(cpu, next++);
                    digit = pair >> 4;
                    right = pair & 15;
                }
                if (marks && !significant && digit != 0) {
                    cpu.gpr[1] = cpu.gpr[1] & ~ADDRESS | at;
                }
                digitsSeen |= digit;
                significant |= digit != 0;
                main[at] = significant ? (byte) (zone | digit) : fill;
                significant |= character == SIGNIFICANCE_STARTER;
                if (right > 9) {
                    significant &= Packed.signum(right) < 0;
                    right = -1;
                }
            } else if (character == FIELD_SEPARATOR) {
                main[at] = fill;
                significant = false;
                digitsSeen = 0;
            } else if (!significant) {
                main[at] = fill;
            }
        }
        cpu.condition = significant ? -digitsSeen : digitsSeen;
    }

    private static int sourceByte(CpuState cpu, int address) {
        int pair = cpu.fetchByte(address & ADDRESS);
        if (pair >= 0xA0) {
            throw ProgramCheck.DATA.interruption;
        }
        return pair;
    }
}
