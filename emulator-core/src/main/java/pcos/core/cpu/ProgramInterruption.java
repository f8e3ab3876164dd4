package pcos.core.cpu;

/** Ends an instruction and takes the CPU to the program new PSW. */
final class ProgramInterruption extends RuntimeException {
    final ProgramCheck check;

    ProgramInterruption(ProgramCheck check) {
        super(null, null, false, false);
        this.check = check;
    }
}
