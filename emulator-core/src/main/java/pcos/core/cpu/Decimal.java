package pcos.core.cpu;

import static pcos.core.cpu.Packed.BASE;

/** Decimal arithmetic. The code is 0 zero, 1 negative, 2 positive, 3 overflow. Bad data changes nothing. */
final class Decimal {
    private Decimal() {}

    static void ap(CpuState cpu, int length1, int length2, int first, int second) {
        add(cpu, length1, length2, first, second, 1);
    }

    static void sp(CpuState cpu, int length1, int length2, int first, int second) {
        add(cpu, length1, length2, first, second, -1);
    }

    private static void add(CpuState cpu, int length1, int length2, int first, int second, int direction) {
        cpu.bus.forFetch(second, length2);
        byte[] main = cpu.bus.forStore(first, length1);
        long packed1 = Bytes.low(main, first, length1);
        long packed2 = Bytes.low(main, second, length2);
        int signum1 = Packed.signum(packed1);
        int signum2 = Packed.signum(packed2) * direction;
        long low = Packed.lowValue(packed1) * signum1 + Packed.lowValue(packed2) * signum2;
        long high = highValue(main, first, length1) * signum1 + highValue(main, second, length2) * signum2;
        if (high == 0 && Math.abs(low) < BASE) {
            setResult(cpu, main, first, length1, 0, Packed.digits(Math.abs(low)), low < 0, false);
        } else {
            setLongSum(cpu, main, first, length1, high, low);
        }
    }

    /** The parts may differ in sign, and the low one may be too large. */
    private static void setLongSum(CpuState cpu, byte[] main, int field, int length, long highSum, long lowSum) {
        boolean negative = highSum + Math.floorDiv(lowSum, BASE) < 0;
        long low = negative ? -lowSum : lowSum;
        long high = (negative ? -highSum : highSum) + Math.floorDiv(low, BASE);
        long highDigits = Packed.digits(high % (10 * BASE));
        long lowDigits = Packed.digits(Math.floorMod(low, BASE));
        setResult(cpu, main, field, length, highDigits, lowDigits, negative, high >= 10 * BASE);
    }

    static void zap(CpuState cpu, int length1, int length2, int first, int second) {
        cpu.bus.forFetch(second, length2);
        byte[] main = cpu.bus.forStore(first, length1);
        long packed = Bytes.low(main, second, length2);
        boolean zero = (Packed.lowValue(packed) | highValue(main, second, length2)) == 0;
        boolean negative = Packed.signum(packed) < 0 && !zero;
        setResult(cpu, main, first, length1, Bytes.high(main, second, length2), packed >>> 4, negative, false);
    }

    /** A result that overflows keeps the sign of the true one, even if only zeros are left. */
    private static void setResult(
            CpuState cpu, byte[] main, int field, int length, long high, long low, boolean negative, boolean carry) {
        Bytes.setField(main, field, length, high, low << 4 | Packed.sign(cpu, negative));
        cpu.condition = negative ? CpuState.CODE_1 : (high | low) == 0 ? CpuState.CODE_0 : CpuState.CODE_2;
        if (carry || !Packed.fits(length, high, low)) {
            cpu.overflow(CpuState.DECIMAL_OVERFLOW_MASK, ProgramCheck.DECIMAL_OVERFLOW);
        }
    }

    /** Condition code 0 equal, 1 first operand low, 2 high. The two zeros are equal. */
    static void cp(CpuState cpu, int length1, int length2, int first, int second) {
        cpu.bus.forFetch(second, length2);
        byte[] main = cpu.bus.forFetch(first, length1);
        long packed1 = Bytes.low(main, first, length1);
        long packed2 = Bytes.low(main, second, length2);
        int signum1 = Packed.signum(packed1);
        int signum2 = Packed.signum(packed2);
        long low = Packed.lowValue(packed1) * signum1 - Packed.lowValue(packed2) * signum2;
        long high = highValue(main, first, length1) * signum1 - highValue(main, second, length2) * signum2;
        cpu.condition = high != 0 ? high : low;
    }

    /** The multiplicand needs as many leading zero bytes as the multiplier has bytes. */
    static void mp(CpuState cpu, int length1, int length2, int first, int second) {
        byte[] main = factors(cpu, length1, length2, first, second);
        long packed1 = Bytes.low(main, first, length1);
        long packed2 = Bytes.field(main, second, length2);
        long low = Packed.lowValue(packed1);
        long multiplier = Packed.lowValue(packed2);
        int sign = Packed.sign(cpu, Packed.signum(packed1) != Packed.signum(packed2));
        if (Bytes.field(main, first, length2) != 0) {
            throw ProgramCheck.DATA.interruption;
        }
        long carry = length1 > 8 ? quotient((double) low * multiplier, low * multiplier, BASE) : 0;
        long high = length1 > 8 ? Packed.digits(highValue(main, first, length1) * multiplier + carry) : 0;
        Bytes.setField(main, first, length1, high, Packed.digits(low * multiplier - carry * BASE) << 4 | sign);
    }

    /** The quotient goes to the left of the first operand, and the remainder, as long as the divisor, to its right. */
    static void dp(CpuState cpu, int length1, int length2, int first, int second) {
        byte[] main = factors(cpu, length1, length2, first, second);
        long packed1 = Bytes.low(main, first, length1);
        long packed2 = Bytes.field(main, second, length2);
        long high = highValue(main, first, length1);
        long low = Packed.lowValue(packed1);
        long divisor = Packed.lowValue(packed2);
        int signum = Packed.signum(packed1);
        int sign = Packed.sign(cpu, signum != Packed.signum(packed2));
        if (divisor == 0) {
            throw ProgramCheck.DECIMAL_DIVIDE.interruption;
        }
        long rest = high == 0 ? 0 : high % divisor;
        long quotient = quotient((double) rest * BASE + low, rest * BASE + low, divisor);
        long highDigits = high == 0 ? 0 : Packed.digits(high / divisor);
        long lowDigits = Packed.digits(quotient);
        int length = length1 - length2;
        if (!Packed.fits(length, highDigits, lowDigits)) {
            throw ProgramCheck.DECIMAL_DIVIDE.interruption;
        }
        long remainder = Packed.digits(rest * BASE + low - quotient * divisor);
        Bytes.setField(main, first, length, highDigits, lowDigits << 4 | sign);
        Bytes.setField(main, first + length, length2, remainder << 4 | Packed.sign(cpu, signum < 0));
    }

    /**
     * The exact quotient, below 10^15, of a dividend too long for a long: its rough value gives the quotient to within
     * one, and its low 64 bits tell which.
     */
    private static long quotient(double roughDividend, long lowBits, long divisor) {
        long estimate = (long) (roughDividend / divisor);
        long remainder = lowBits - estimate * divisor;
        return remainder < 0 ? estimate - 1 : remainder >= divisor ? estimate + 1 : estimate;
    }

    private static byte[] factors(CpuState cpu, int length1, int length2, int first, int second) {
        if (length2 > 8 || length2 >= length1) {
            throw ProgramCheck.SPECIFICATION.interruption;
        }
        cpu.bus.forFetch(second, length2);
        return cpu.bus.forStore(first, length1);
    }

    private static long highValue(byte[] main, int field, int length) {
        return length > 8 ? Packed.value(Bytes.high(main, field, length)) : 0;
    }
}
