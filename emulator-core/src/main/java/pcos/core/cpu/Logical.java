package pcos.core.cpu;

/** Logical operations on registers and single bytes. AND, OR and exclusive OR set code 0 for zero, or else 1. */
final class Logical {
    private Logical() {}

    static void mvi(CpuState cpu, int i2, int address) {
        cpu.storeByte(address, i2);
    }

    static void clr(CpuState cpu, int r1, int r2) {
        compare(cpu, cpu.gpr[r1], cpu.gpr[r2]);
    }

    static void cl(CpuState cpu, int r1, int address) {
        compare(cpu, cpu.gpr[r1], cpu.fetchWord(address));
    }

    static void cli(CpuState cpu, int i2, int address) {
        compare(cpu, cpu.fetchByte(address), i2);
    }

    private static void compare(CpuState cpu, int first, int second) {
        cpu.condition = Integer.toUnsignedLong(first) - Integer.toUnsignedLong(second);
    }

    static void nr(CpuState cpu, int r1, int r2) {
        setResult(cpu, r1, cpu.gpr[r1] & cpu.gpr[r2]);
    }

    static void n(CpuState cpu, int r1, int address) {
        setResult(cpu, r1, cpu.gpr[r1] & cpu.fetchWord(address));
    }

    static void ni(CpuState cpu, int i2, int address) {
        setByteResult(cpu, address, cpu.fetchByte(address) & i2);
    }

    static void or(CpuState cpu, int r1, int r2) {
        setResult(cpu, r1, cpu.gpr[r1] | cpu.gpr[r2]);
    }

    static void o(CpuState cpu, int r1, int address) {
        setResult(cpu, r1, cpu.gpr[r1] | cpu.fetchWord(address));
    }

    static void oi(CpuState cpu, int i2, int address) {
        setByteResult(cpu, address, cpu.fetchByte(address) | i2);
    }

    static void xr(CpuState cpu, int r1, int r2) {
        setResult(cpu, r1, cpu.gpr[r1] ^ cpu.gpr[r2]);
    }

    static void x(CpuState cpu, int r1, int address) {
        setResult(cpu, r1, cpu.gpr[r1] ^ cpu.fetchWord(address));
    }

    static void xi(CpuState cpu, int i2, int address) {
        setByteResult(cpu, address, cpu.fetchByte(address) ^ i2);
    }

    private static void setResult(CpuState cpu, int r1, int result) {
        cpu.gpr[r1] = result;
        cpu.condition = -Integer.toUnsignedLong(result);
    }

    private static void setByteResult(CpuState cpu, int address, int result) {
        cpu.storeByte(address, result);
        cpu.condition = -result;
    }

    /** Condition code 0 if the selected bits are all zero, 1 if mixed, 3 if all one. */
    static void tm(CpuState cpu, int mask, int address) {
        int selected = cpu.fetchByte(address) & mask;
        cpu.condition = selected == 0 ? CpuState.CODE_0 : selected == mask ? CpuState.CODE_3 : CpuState.CODE_1;
    }

    /** The condition code is the byte's leftmost bit. */
    static void ts(CpuState cpu, int address) {
        int old = cpu.fetchByte(address);
        cpu.storeByte(address, 0xFF);
        cpu.condition = -(old >> 7);
    }

    static void ic(CpuState cpu, int r1, int address) {
        cpu.gpr[r1] = cpu.gpr[r1] & ~0xFF | cpu.fetchByte(address);
    }

    static void stc(CpuState cpu, int r1, int address) {
        cpu.storeByte(address, cpu.gpr[r1]);
    }

    static void la(CpuState cpu, int r1, int address) {
        cpu.gpr[r1] = address;
    }

    static void sll(CpuState cpu, int r1, int bits) {
        cpu.gpr[r1] = (int) ((long) cpu.gpr[r1] << bits);
    }

    static void srl(CpuState cpu, int r1, int bits) {
        cpu.gpr[r1] = (int) (Integer.toUnsignedLong(cpu.gpr[r1]) >>> bits);
    }

    static void sldl(CpuState cpu, int r1, int bits) {
        cpu.setPair(r1, cpu.pair(r1) << bits);
    }

    static void srdl(CpuState cpu, int r1, int bits) {
        cpu.setPair(r1, cpu.pair(r1) >>> bits);
    }
}
