package pcos.core.cpu;

import static pcos.core.cpu.HexFloat.LONG;
import static pcos.core.cpu.HexFloat.SHORT;
import static pcos.core.cpu.HexFloat.SIGN;

/** The floating-point instructions: how each fetches its operand, for {@link HexFloat} to work on. */
final class FloatingPoint {
    private FloatingPoint() {}

    static void ldr(CpuState cpu, int r1, int r2) {
        HexFloat.set(cpu, valid(r1), LONG, longRegister(cpu, r2));
    }

    static void ld(CpuState cpu, int r1, int address) {
        HexFloat.set(cpu, valid(r1), LONG, cpu.fetchDoubleword(address));
    }

    static void ler(CpuState cpu, int r1, int r2) {
        HexFloat.set(cpu, valid(r1), SHORT, shortRegister(cpu, r2));
    }

    static void le(CpuState cpu, int r1, int address) {
        HexFloat.set(cpu, valid(r1), SHORT, fetchShort(cpu, address));
    }

    static void ltdr(CpuState cpu, int r1, int r2) {
        loadAndTest(cpu, r1, LONG, longRegister(cpu, r2));
    }

    static void lter(CpuState cpu, int r1, int r2) {
        loadAndTest(cpu, r1, SHORT, shortRegister(cpu, r2));
    }

    static void lcdr(CpuState cpu, int r1, int r2) {
        loadAndTest(cpu, r1, LONG, longRegister(cpu, r2) ^ SIGN);
    }

    static void lcer(CpuState cpu, int r1, int r2) {
        loadAndTest(cpu, r1, SHORT, shortRegister(cpu, r2) ^ SIGN);
    }

    static void lpdr(CpuState cpu, int r1, int r2) {
        loadAndTest(cpu, r1, LONG, longRegister(cpu, r2) & ~SIGN);
    }

    static void lper(CpuState cpu, int r1, int r2) {
        loadAndTest(cpu, r1, SHORT, shortRegister(cpu, r2) & ~SIGN);
    }

    static void lndr(CpuState cpu, int r1, int r2) {
        loadAndTest(cpu, r1, LONG, longRegister(cpu, r2) | SIGN);
    }

    static void lner(CpuState cpu, int r1, int r2) {
        loadAndTest(cpu, r1, SHORT, shortRegister(cpu, r2) | SIGN);
    }

    static void adr(CpuState cpu, int r1, int r2) {
        HexFloat.add(cpu, valid(r1), LONG, longRegister(cpu, r2), true);
    }

    static void ad(CpuState cpu, int r1, int address) {
        HexFloat.add(cpu, valid(r1), LONG, cpu.fetchDoubleword(address), true);
    }

    static void aer(CpuState cpu, int r1, int r2) {
        HexFloat.add(cpu, valid(r1), SHORT, shortRegister(cpu, r2), true);
    }

    static void ae(CpuState cpu, int r1, int address) {
        HexFloat.add(cpu, valid(r1), SHORT, fetchShort(cpu, address), true);
    }

    static void awr(CpuState cpu, int r1, int r2) {
        HexFloat.add(cpu, valid(r1), LONG, longRegister(cpu, r2), false);
    }

    static void aw(CpuState cpu, int r1, int address) {
        HexFloat.add(cpu, valid(r1), LONG, cpu.fetchDoubleword(address), false);
    }

    static void aur(CpuState cpu, int r1, int r2) {
        HexFloat.add(cpu, valid(r1), SHORT, shortRegister(cpu, r2), false);
    }

    static void au(CpuState cpu, int r1, int address) {
        HexFloat.add(cpu, valid(r1), SHORT, fetchShort(cpu, address), false);
    }

    static void sdr(CpuState cpu, int r1, int r2) {
        HexFloat.add(cpu, valid(r1), LONG, longRegister(cpu, r2) ^ SIGN, true);
    }

    static void sd(CpuState cpu, int r1, int address) {
        HexFloat.add(cpu, valid(r1), LONG, cpu.fetchDoubleword(address) ^ SIGN, true);
    }

    static void ser(CpuState cpu, int r1, int r2) {
        HexFloat.add(cpu, valid(r1), SHORT, shortRegister(cpu, r2) ^ SIGN, true);
    }

    static void se(CpuState cpu, int r1, int address) {
        HexFloat.add(cpu, valid(r1), SHORT, fetchShort(cpu, address) ^ SIGN, true);
    }

    static void swr(CpuState cpu, int r1, int r2) {
        HexFloat.add(cpu, valid(r1), LONG, longRegister(cpu, r2) ^ SIGN, false);
    }

    static void sw(CpuState cpu, int r1, int address) {
        HexFloat.add(cpu, valid(r1), LONG, cpu.fetchDoubleword(address) ^ SIGN, false);
    }

    static void sur(CpuState cpu, int r1, int r2) {
        HexFloat.add(cpu, valid(r1), SHORT, shortRegister(cpu, r2) ^ SIGN, false);
    }

    static void su(CpuState cpu, int r1, int address) {
        HexFloat.add(cpu, valid(r1), SHORT, fetchShort(cpu, address) ^ SIGN, false);
    }

    static void cdr(CpuState cpu, int r1, int r2) {
        HexFloat.compare(cpu, valid(r1), LONG, longRegister(cpu, r2));
    }

    static void cd(CpuState cpu, int r1, int address) {
        HexFloat.compare(cpu, valid(r1), LONG, cpu.fetchDoubleword(address));
    }

    static void cer(CpuState cpu, int r1, int r2) {
        HexFloat.compare(cpu, valid(r1), SHORT, shortRegister(cpu, r2));
    }

    static void ce(CpuState cpu, int r1, int address) {
        HexFloat.compare(cpu, valid(r1), SHORT, fetchShort(cpu, address));
    }

    static void hdr(CpuState cpu, int r1, int r2) {
        HexFloat.halve(cpu, valid(r1), LONG, longRegister(cpu, r2));
    }

    static void her(CpuState cpu, int r1, int r2) {
        HexFloat.halve(cpu, valid(r1), SHORT, shortRegister(cpu, r2));
    }

    static void mdr(CpuState cpu, int r1, int r2) {
        HexFloat.multiply(cpu, valid(r1), LONG, longRegister(cpu, r2));
    }

    static void md(CpuState cpu, int r1, int address) {
        HexFloat.multiply(cpu, valid(r1), LONG, cpu.fetchDoubleword(address));
    }

    static void mer(CpuState cpu, int r1, int r2) {
        HexFloat.multiply(cpu, valid(r1), SHORT, shortRegister(cpu, r2));
    }

    static void me(CpuState cpu, int r1, int address) {
        HexFloat.multiply(cpu, valid(r1), SHORT, fetchShort(cpu, address));
    }

    static void ddr(CpuState cpu, int r1, int r2) {
        HexFloat.divide(cpu, valid(r1), LONG, longRegister(cpu, r2));
    }

    static void dd(CpuState cpu, int r1, int address) {
        HexFloat.divide(cpu, valid(r1), LONG, cpu.fetchDoubleword(address));
    }

    static void der(CpuState cpu, int r1, int r2) {
        HexFloat.divide(cpu, valid(r1), SHORT, shortRegister(cpu, r2));
    }

    static void de(CpuState cpu, int r1, int address) {
        HexFloat.divide(cpu, valid(r1), SHORT, fetchShort(cpu, address));
    }

    static void std(CpuState cpu, int r1, int address) {
        cpu.storeDoubleword(address, longRegister(cpu, r1));
    }

    static void ste(CpuState cpu, int r1, int address) {
        cpu.storeWord(address, (int) (longRegister(cpu, r1) >> 32));
    }

    private static void loadAndTest(CpuState cpu, int r1, long precision, long value) {
        HexFloat.set(cpu, valid(r1), precision, value);
        cpu.condition = HexFloat.conditionOf(value);
    }

    private static long longRegister(CpuState cpu, int register) {
        return cpu.fpr[valid(register)];
    }

    private static long shortRegister(CpuState cpu, int register) {
        return longRegister(cpu, register) & SHORT;
    }

    private static long fetchShort(CpuState cpu, int address) {
        return (long) cpu.fetchWord(address) << 32;
    }

    /** The registers are 0, 2, 4 and 6. */
    private static int valid(int register) {
        return CpuState.specified(register, 9);
    }
}
