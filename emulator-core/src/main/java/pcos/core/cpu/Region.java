package pcos.core.cpu;

/** Translated instructions, and the bookkeeping for one that does not complete. */
final class Region {
    /** The position while no translated instruction is running. */
    static final int OUTSIDE = -1;

    /** The position within an instruction for which the PSW, the count and the clock are already up to date. */
    static final int SETTLED = -2;

    /** For how many runs, and how often, the ways in and out are rehearsed. */
    private static final int REHEARSED_RUNS = 20_000;

    private static final int REHEARSAL_MASK = 63;

    /** What the {@link Emitter} makes. */
    abstract static class Code {
        /** Returns false if it came to a block that does not fit before the deadline. */
        abstract boolean run(int entry);
    }

    final Step[] steps;
    private final CpuState cpu;
    private final Code code;
    private final int entries;
    private int runs;

    Region(CpuState cpu, Plan plan) {
        this.cpu = cpu;
        steps = plan.steps().toArray(new Step[0]);
        entries = plan.entries();
        code = new Emitter(plan, cpu).emit();
    }

    boolean overlaps(int address, int length) {
        for (Step step : steps) {
            if (step.address < address + length && address < step.address + 6) {
                return true;
            }
        }
        return false;
    }

    /** Returns false if the interpreter must run the next instruction. */
    boolean run(int entry) {
        if (runs < REHEARSED_RUNS && (++runs & REHEARSAL_MASK) == 0) {
            rehearse();
        }
        try {
            boolean left = code.run(entry);
            cpu.position = OUTSIDE;
            return left;
        } catch (RuntimeException thrown) {
            return recover(thrown);
        }
    }

    /**
     * Enters every block with no time left, which does nothing. HotSpot leaves out a path that it has not seen taken,
     * and would compile the region again for each block that the deadline first falls into.
     */
    private void rehearse() {
        long deadline = cpu.deadline;
        int address = cpu.address;
        cpu.deadline = 0;
        for (int entry = 0; entry < entries; entry++) {
            code.run(entry);
        }
        cpu.deadline = deadline;
        cpu.address = address;
    }

    private boolean recover(RuntimeException thrown) {
        int position = cpu.position;
        cpu.position = OUTSIDE;
        if (position == OUTSIDE) {
            throw thrown;
        }
        if (position != SETTLED) {
            Step step = steps[position];
            cpu.retire(step.nanosBefore, step.countBefore);
            if (thrown == Translator.RETRY) {
                cpu.address = step.address;
                return false;
            }
            cpu.retire(step.fixedNanos(cpu.timing), 1);
            cpu.address = step.next();
            cpu.length = step.length();
        }
        cpu.interruptions.takeProgram(thrown);
        return true;
    }
}
