package pcos.core.cpu;

import static pcos.core.cpu.CpuState.ADDRESS;

/**
 * The branches. The caller works out the branch address first, since these may change the registers that it comes
 * from. Each returns whether the branch is taken; an RR form with R2 zero never is.
 */
final class Branching {
    private Branching() {}

    static boolean onCondition(CpuState cpu, int mask) {
        long condition = cpu.condition;
        if (condition == 0) {
            return (mask & 8) != 0;
        }
        return (mask & (condition < 0 ? 4 : condition == CpuState.CODE_3 ? 1 : 2)) != 0;
    }

    /** The link is the right half of the PSW. */
    static boolean andLink(CpuState cpu, int r1, int length, int next) {
        cpu.gpr[r1] = length << 29 | cpu.conditionCode() << 28 | cpu.programMask << 24 | next;
        return true;
    }

    static boolean onCount(CpuState cpu, int r1) {
        return --cpu.gpr[r1] != 0;
    }

    static boolean onIndexHigh(CpuState cpu, int r1, int r3) {
        int comparand = cpu.gpr[r3 | 1];
        cpu.gpr[r1] += cpu.gpr[r3];
        return cpu.gpr[r1] > comparand;
    }

    static int target(CpuState cpu, int r2) {
        return cpu.gpr[r2] & ADDRESS;
    }
}
