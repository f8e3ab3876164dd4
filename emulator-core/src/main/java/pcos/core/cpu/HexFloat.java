package pcos.core.cpu;

/**
 * Hexadecimal floating-point arithmetic, with the guard digit of 1968. A short number is a long one whose right half
 * is zero, and a precision is the mask of the register's bits that take part.
 */
final class HexFloat {
    static final long LONG = -1;
    static final long SHORT = -1L << 32;
    static final long SIGN = Long.MIN_VALUE;
    static final long FRACTION = (1L << 56) - 1;

    private static final int BIAS = 64;

    private HexFloat() {}

    static void set(CpuState cpu, int r1, long precision, long value) {
        cpu.fpr[r1] = cpu.fpr[r1] & ~precision | value & precision;
    }

    /** Condition code 0 for a zero fraction, 1 negative, 2 positive. */
    static long conditionOf(long value) {
        return signed(value, value & FRACTION);
    }

    static void add(CpuState cpu, int r1, long precision, long addend, boolean normalizes) {
        long augend = cpu.fpr[r1] & precision;
        int excess = characteristic(augend) - characteristic(addend);
        long larger = excess < 0 ? addend : augend;
        long smaller = excess < 0 ? augend : addend;
        long shifted = (smaller & FRACTION) << 4 >>> 4 * Math.min(Math.abs(excess), 15) & precision;
        long sum = ((larger & FRACTION) << 4) + signed(augend ^ addend, shifted);
        if (sum >>> 56 != 0 && sum >>> 60 == 0) {
            set(cpu, r1, precision, larger & ~FRACTION | sum >>> 4); // it is normalized as it stands
            cpu.condition = larger >> 63 | 1;
        } else {
            setSum(cpu, r1, precision, characteristic(larger), signed(larger, sum), normalizes);
        }
    }

    /** The sum is signed and has a guard digit. */
    private static void setSum(CpuState cpu, int r1, long precision, int characteristic, long sum, boolean normalizes) {
        long guarded = Math.abs(sum);
        int shift = normalizes || guarded >>> 60 != 0 ? Long.numberOfLeadingZeros(guarded) >> 2 : 1;
        long fraction = guarded << 4 * shift >>> 8 & precision;
        if (fraction == 0) {
            loseSignificance(cpu, r1, precision, characteristic);
        } else {
            cpu.condition = sum;
            setResult(cpu, r1, precision, sum & SIGN, characteristic + 1 - shift, fraction, true);
        }
    }

    private static void loseSignificance(CpuState cpu, int r1, long precision, int characteristic) {
        boolean interrupts = (cpu.programMask & CpuState.SIGNIFICANCE_MASK) != 0;
        cpu.condition = CpuState.CODE_0;
        set(cpu, r1, precision, interrupts ? (long) characteristic << 56 : 0);
        if (interrupts) {
            throw ProgramCheck.SIGNIFICANCE.interruption;
        }
    }

    /** Condition code 0 equal, 1 first operand low, 2 high, as a subtraction would find. */
    static void compare(CpuState cpu, int r1, long precision, long second) {
        long first = cpu.fpr[r1] & precision;
        int characteristic = Math.max(characteristic(first), characteristic(second));
        cpu.condition = aligned(first, characteristic, precision) - aligned(second, characteristic, precision);
    }

    /** The signed fraction and one guard digit, shifted right to suit the characteristic. */
    private static long aligned(long value, int characteristic, long precision) {
        int digits = Math.min(characteristic - characteristic(value), 15);
        return signed(value, (value & FRACTION) << 4 >>> 4 * digits & precision);
    }

    static void halve(CpuState cpu, int r1, long precision, long value) {
        long half = (value & FRACTION) << 7;
        if (half == 0) {
            set(cpu, r1, precision, 0);
            return;
        }
        int shift = Long.numberOfLeadingZeros(half) >> 2;
        setResult(cpu, r1, precision, value & SIGN, characteristic(value) - shift, half << 4 * shift >>> 8, false);
    }

    /** The product is long, whatever the operands. */
    static void multiply(CpuState cpu, int r1, long precision, long multiplier) {
        long multiplicand = cpu.fpr[r1] & precision;
        int characteristic = characteristic(multiplicand) + characteristic(multiplier) - BIAS;
        long first = multiplicand & FRACTION;
        long second = multiplier & FRACTION;
        if (first >>> 52 == 0 || second >>> 52 == 0) {
            if (first == 0 || second == 0) {
                cpu.fpr[r1] = 0;
                return;
            }
            characteristic -= leadingZeroDigits(first) + leadingZeroDigits(second);
            first <<= 4 * leadingZeroDigits(first);
            second <<= 4 * leadingZeroDigits(second);
        }
        long guarded = Math.multiplyHigh(first << 6, second << 6);
        int shift = (int) ((guarded >>> 56) - 1 >>> 63);
        long fraction = shift == 0 ? guarded >>> 4 : guarded;
        setResult(cpu, r1, LONG, (multiplicand ^ multiplier) & SIGN, characteristic - shift, fraction, false);
    }

    static void divide(CpuState cpu, int r1, long precision, long divisor) {
        long dividend = cpu.fpr[r1] & precision;
        if ((divisor & FRACTION) == 0) {
            throw ProgramCheck.FLOATING_POINT_DIVIDE.interruption;
        }
        if ((dividend & FRACTION) == 0) {
            set(cpu, r1, precision, 0);
            return;
        }
        int zeros1 = leadingZeroDigits(dividend);
        int zeros2 = leadingZeroDigits(divisor);
        long numerator = (dividend & FRACTION) << 4 * zeros1;
        long denominator = (divisor & FRACTION) << 4 * zeros2;
        int shift = numerator >= denominator ? 1 : 0;
        int characteristic = characteristic(dividend) - zeros1 - characteristic(divisor) + zeros2 + BIAS + shift;
        long fraction = quotient(numerator, denominator, 56 - 4 * shift);
        setResult(cpu, r1, precision, (dividend ^ divisor) & SIGN, characteristic, fraction, false);
    }

    /** The numerator times 2^bits over the denominator. A double is out by under 32, which the remainder puts right. */
    private static long quotient(long numerator, long denominator, int bits) {
        long estimate = (long) ((double) numerator / denominator * (1L << bits));
        return estimate + Math.floorDiv((numerator << bits) - estimate * denominator, denominator);
    }

    private static void setResult(
            CpuState cpu, int r1, long precision, long sign, int characteristic, long fraction, boolean setsCode) {
        set(cpu, r1, precision, sign | (characteristic & 127L) << 56 | fraction);
        if ((characteristic & ~127) != 0) {
            leaveRange(cpu, r1, precision, characteristic > 0, setsCode);
        }
    }

    /** The characteristic stays wrapped around, except that a masked underflow gives a true zero. */
    private static void leaveRange(CpuState cpu, int r1, long precision, boolean overflow, boolean setsCode) {
        if (overflow) {
            throw ProgramCheck.EXPONENT_OVERFLOW.interruption;
        }
        if ((cpu.programMask & CpuState.EXPONENT_UNDERFLOW_MASK) != 0) {
            throw ProgramCheck.EXPONENT_UNDERFLOW.interruption;
        }
        set(cpu, r1, precision, 0);
        if (setsCode) {
            cpu.condition = CpuState.CODE_0;
        }
    }

    private static int characteristic(long value) {
        return (int) (value >>> 56) & 127;
    }

    private static int leadingZeroDigits(long value) {
        return Long.numberOfLeadingZeros(value << 8) >> 2;
    }

    private static long signed(long value, long magnitude) {
        return (magnitude ^ value >> 63) - (value >> 63);
    }
}
