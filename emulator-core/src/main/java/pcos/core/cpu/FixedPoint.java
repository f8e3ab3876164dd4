package pcos.core.cpu;

import static pcos.core.cpu.CpuState.ADDRESS;

/** Fixed-point arithmetic. Unless a method says otherwise, the code is 0 zero, 1 negative, 2 positive, 3 overflow. */
final class FixedPoint {
    private FixedPoint() {}

    static void lr(CpuState cpu, int r1, int r2) {
        cpu.gpr[r1] = cpu.gpr[r2];
    }

    static void l(CpuState cpu, int r1, int address) {
        cpu.gpr[r1] = cpu.fetchWord(address);
    }

    static void lh(CpuState cpu, int r1, int address) {
        cpu.gpr[r1] = cpu.fetchHalfword(address);
    }

    static void ltr(CpuState cpu, int r1, int r2) {
        setResult(cpu, r1, cpu.gpr[r2]);
    }

    static void lcr(CpuState cpu, int r1, int r2) {
        setResult(cpu, r1, -(long) cpu.gpr[r2]);
    }

    static void lpr(CpuState cpu, int r1, int r2) {
        setResult(cpu, r1, Math.abs((long) cpu.gpr[r2]));
    }

    static void lnr(CpuState cpu, int r1, int r2) {
        setResult(cpu, r1, -Math.abs((long) cpu.gpr[r2]));
    }

    static void lm(CpuState cpu, int r1, int r3, int address) {
        int registers = (r3 - r1 & 15) + 1;
        byte[] main = cpu.bus.forFetch(CpuState.specified(address, 3), 4 * registers);
        for (int i = 0; i < registers; i++) {
            cpu.gpr[r1 + i & 15] = Bytes.word(main, address + 4 * i & ADDRESS);
        }
    }

    static void ar(CpuState cpu, int r1, int r2) {
        add(cpu, r1, cpu.gpr[r2]);
    }

    static void a(CpuState cpu, int r1, int address) {
        add(cpu, r1, cpu.fetchWord(address));
    }

    static void ah(CpuState cpu, int r1, int address) {
        add(cpu, r1, cpu.fetchHalfword(address));
    }

    static void sr(CpuState cpu, int r1, int r2) {
        add(cpu, r1, -(long) cpu.gpr[r2]);
    }

    static void s(CpuState cpu, int r1, int address) {
        add(cpu, r1, -(long) cpu.fetchWord(address));
    }

    static void sh(CpuState cpu, int r1, int address) {
        add(cpu, r1, -cpu.fetchHalfword(address));
    }

    private static void add(CpuState cpu, int r1, long addend) {
        setResult(cpu, r1, cpu.gpr[r1] + addend);
    }

    private static void setResult(CpuState cpu, int r1, long exact) {
        cpu.gpr[r1] = (int) exact;
        cpu.condition = exact;
        if ((int) exact != exact) {
            overflow(cpu);
        }
    }

    private static void overflow(CpuState cpu) {
        cpu.overflow(CpuState.FIXED_POINT_OVERFLOW_MASK, ProgramCheck.FIXED_POINT_OVERFLOW);
    }

    static void alr(CpuState cpu, int r1, int r2) {
        addLogical(cpu, r1, cpu.gpr[r2], 0);
    }

    static void al(CpuState cpu, int r1, int address) {
        addLogical(cpu, r1, cpu.fetchWord(address), 0);
    }

    static void slr(CpuState cpu, int r1, int r2) {
        addLogical(cpu, r1, ~cpu.gpr[r2], 1);
    }

    static void sl(CpuState cpu, int r1, int address) {
        addLogical(cpu, r1, ~cpu.fetchWord(address), 1);
    }

    /** Condition code 0 zero, 1 not zero, and 2 more with a carry. */
    private static void addLogical(CpuState cpu, int r1, int addend, int carry) {
        long sum = Integer.toUnsignedLong(cpu.gpr[r1]) + Integer.toUnsignedLong(addend) + carry;
        cpu.gpr[r1] = (int) sum;
        long withCarry = (int) sum == 0 ? CpuState.CODE_2 : CpuState.CODE_3;
        long carried = -(sum >> 32); // a mask, because no branch on a carry can be foreseen
        cpu.condition = withCarry & carried | -sum & ~carried;
    }

    static void cr(CpuState cpu, int r1, int r2) {
        compare(cpu, r1, cpu.gpr[r2]);
    }

    static void c(CpuState cpu, int r1, int address) {
        compare(cpu, r1, cpu.fetchWord(address));
    }

    static void ch(CpuState cpu, int r1, int address) {
        compare(cpu, r1, cpu.fetchHalfword(address));
    }

    /** Condition code 0 equal, 1 first operand low, 2 high. */
    private static void compare(CpuState cpu, int r1, int comparand) {
        cpu.condition = (long) cpu.gpr[r1] - comparand;
    }

    static void mr(CpuState cpu, int r1, int r2) {
        cpu.setPair(r1, (long) (int) cpu.pair(r1) * cpu.gpr[r2]);
    }

    static void m(CpuState cpu, int r1, int address) {
        cpu.setPair(r1, (long) (int) cpu.pair(r1) * cpu.fetchWord(address));
    }

    static void mh(CpuState cpu, int r1, int address) {
        cpu.gpr[r1] *= cpu.fetchHalfword(address);
    }

    static void dr(CpuState cpu, int r1, int r2) {
        divide(cpu, r1, cpu.pair(r1), cpu.gpr[r2]);
    }

    static void d(CpuState cpu, int r1, int address) {
        divide(cpu, r1, cpu.pair(r1), cpu.fetchWord(address));
    }

    private static void divide(CpuState cpu, int r1, long dividend, int divisor) {
        long quotient = divisor == 0 ? Long.MAX_VALUE : dividend / divisor;
        if ((int) quotient != quotient) {
            throw ProgramCheck.FIXED_POINT_DIVIDE.interruption;
        }
        cpu.gpr[r1] = (int) (dividend - quotient * divisor);
        cpu.gpr[r1 + 1] = (int) quotient;
    }

    /** A number too large leaves its low 32 bits, then interrupts. */
    static void cvb(CpuState cpu, int r1, int address) {
        long packed = cpu.fetchDoubleword(address);
        long value = Packed.lowValue(packed) * Packed.signum(packed);
        cpu.gpr[r1] = (int) value;
        if ((int) value != value) {
            throw ProgramCheck.FIXED_POINT_DIVIDE.interruption;
        }
    }

    static void cvd(CpuState cpu, int r1, int address) {
        long value = cpu.gpr[r1];
        cpu.storeDoubleword(address, Packed.digits(Math.abs(value)) << 4 | Packed.sign(cpu, value < 0));
    }

    static void st(CpuState cpu, int r1, int address) {
        cpu.storeWord(address, cpu.gpr[r1]);
    }

    static void sth(CpuState cpu, int r1, int address) {
        cpu.storeHalfword(address, cpu.gpr[r1]);
    }

    static void stm(CpuState cpu, int r1, int r3, int address) {
        int registers = (r3 - r1 & 15) + 1;
        byte[] main = cpu.bus.forStore(CpuState.specified(address, 3), 4 * registers);
        for (int i = 0; i < registers; i++) {
            Bytes.setWord(main, address + 4 * i & ADDRESS, cpu.gpr[r1 + i & 15]);
        }
    }

    static void sla(CpuState cpu, int r1, int bits) {
        long operand = (long) cpu.gpr[r1] << 32;
        cpu.gpr[r1] = (int) (shiftedLeft(operand, bits) >> 32);
        endLeftShift(cpu, operand, bits);
    }

    static void slda(CpuState cpu, int r1, int bits) {
        long operand = cpu.pair(r1);
        cpu.setPair(r1, shiftedLeft(operand, bits));
        endLeftShift(cpu, operand, bits);
    }

    private static long shiftedLeft(long operand, int bits) {
        return operand & Long.MIN_VALUE | operand << bits & Long.MAX_VALUE;
    }

    /** It is an overflow if a bit unlike the sign is shifted out. */
    private static void endLeftShift(CpuState cpu, long operand, int bits) {
        cpu.condition = Long.signum(operand);
        if (operand << bits >> bits != operand) {
            overflow(cpu);
        }
    }

    static void sra(CpuState cpu, int r1, int bits) {
        setResult(cpu, r1, (long) cpu.gpr[r1] >> bits);
    }

    static void srda(CpuState cpu, int r1, int bits) {
        long result = cpu.pair(r1) >> bits;
        cpu.setPair(r1, result);
        cpu.condition = Long.signum(result);
    }
}
