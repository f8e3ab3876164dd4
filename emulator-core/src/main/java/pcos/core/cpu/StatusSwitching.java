package pcos.core.cpu;

import pcos.core.channel.Channels;

/** The instructions that change the CPU's state, and input and output. All but SPM and SVC are privileged. */
final class StatusSwitching {
    private static final int FETCH_PROTECTION = 0x08;

    private StatusSwitching() {}

    static void spm(CpuState cpu, int r1) {
        cpu.setCodeAndMask(cpu.gpr[r1]);
    }

    /** Its own time includes that of the interruption. */
    static void svc(CpuState cpu, int number) {
        cpu.interruptions.take(Interruption.SUPERVISOR_CALL, number, 0);
    }

    static void lpsw(CpuState cpu, int address) {
        cpu.requireSupervisorState();
        cpu.loadPsw(cpu.fetchDoubleword(address));
    }

    static void ssm(CpuState cpu, int address) {
        cpu.requireSupervisorState();
        cpu.setSystemMask(cpu.fetchByte(address));
    }

    static void ssk(CpuState cpu, int r1, int r2) {
        cpu.storage.setKey(block(cpu, r2), cpu.gpr[r1] >> 4 & 15, (cpu.gpr[r1] & FETCH_PROTECTION) != 0);
        cpu.attend();
    }

    static void isk(CpuState cpu, int r1, int r2) {
        int block = block(cpu, r2);
        int key = cpu.storage.key(block) << 4 | (cpu.storage.isFetchProtected(block) ? FETCH_PROTECTION : 0);
        cpu.gpr[r1] = cpu.gpr[r1] & ~0xFF | key;
    }

    private static int block(CpuState cpu, int r2) {
        cpu.requireSupervisorState();
        return CpuState.specified(cpu.gpr[r2], 15) & CpuState.ADDRESS;
    }

    /** Nothing is wired to the direct-control lines, so the byte goes nowhere. */
    static void wrd(CpuState cpu, int address) {
        cpu.requireSupervisorState();
        cpu.fetchByte(address);
    }

    /** The lines read as zero. */
    static void rdd(CpuState cpu, int address) {
        cpu.requireSupervisorState();
        cpu.storeByte(address, 0);
    }

    static void diag(CpuState cpu, int i2, int address) {
        cpu.requireSupervisorState();
        cpu.sequencer.diagnose(i2, address);
    }

    static void sio(CpuState cpu, int address) {
        cpu.setConditionCode(channels(cpu, Opcode.SIO, address).startIo(address));
    }

    static void tio(CpuState cpu, int address) {
        cpu.setConditionCode(channels(cpu, Opcode.TIO, address).testIo(address));
    }

    static void hio(CpuState cpu, int address) {
        cpu.setConditionCode(channels(cpu, Opcode.HIO, address).haltIo(address));
    }

    static void tch(CpuState cpu, int address) {
        cpu.setConditionCode(channels(cpu, Opcode.TCH, address).testChannel(address));
    }

    /** The channel answers at the end of the instruction's time, and as things stand then. */
    private static Channels channels(CpuState cpu, Opcode opcode, int address) {
        cpu.requireSupervisorState();
        cpu.spend(opcode.code(), (address & 0x700) == 0 ? 1 : 0);
        cpu.sequencer.catchUp();
        cpu.attend();
        return cpu.channels;
    }
}
