package pcos.core.cpu;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.objectweb.asm.Label;
import pcos.core.timing.Timing;

/**
 * Writes a plan as one JVM method. An instruction becomes a call to the method that bears its mnemonic, with constant
 * operands, so that HotSpot folds the decoding away. Time and count are added where control leaves a block.
 */
final class Emitter {
    /** Pushes a part of an instruction's second byte. */
    private interface Field {
        Bytecode push(int shift, int mask, int plus);
    }

    private final Plan plan;
    private final CpuState cpu;
    private final Timing timing;
    private final Bytecode code = new Bytecode();
    private final Label[] blocks;

    Emitter(Plan plan, CpuState cpu) {
        this.plan = plan;
        this.cpu = cpu;
        timing = cpu.timing;
        blocks = new Label[plan.entries()];
        for (int i = 0; i < blocks.length; i++) {
            blocks[i] = new Label();
        }
    }

    Region.Code emit() {
        code.scratch().select(blocks);
        List<Step> steps = plan.steps();
        for (int position = 0; position < steps.size(); position++) {
            Step step = steps.get(position);
            if (step.entry >= 0) {
                beginBlock(step);
            }
            switch (step.kind) {
                case PLAIN -> {
                    code.cpu().push(position).set("position");
                    call(step, false);
                    goOn(step);
                }
                case BRANCH -> branch(step);
                case SWITCHING -> switching(step);
                case PATCHED -> patched(step);
                case OPAQUE -> opaque(step);
            }
        }
        return code.load(cpu);
    }

    private void beginBlock(Step step) {
        Label fits = new Label();
        code.place(blocks[step.entry]);
        code.cpu().push(step.blockNanos).callOnCpu("hasTime", "(I)Z").jumpIf(true, fits);
        code.cpu().push(step.address).set("address");
        code.leave(false);
        code.place(fits);
    }

    /** The second byte is the step's own, or else it is in the scratch variable. */
    private void call(Step step, boolean inScratch) {
        Opcode opcode = Objects.requireNonNull(step.opcode);
        Field field = (shift, mask, plus) ->
                inScratch ? code.scratchBits(shift, mask, plus) : code.push((step.secondByte() >> shift & mask) + plus);
        code.cpu();
        switch (opcode.format()) {
            case RR -> code.push(step.r1()).push(step.r2());
            case R -> code.push(step.r1());
            case I -> code.push(step.secondByte());
            case RX -> indexed(code.push(step.r1()), step);
            case RS -> based(code.push(step.r1()).push(step.r2()), step, 1);
            case SHIFT ->
                based(code.push(step.r1()).cpu().push(step.code()), step, 1).call("bits");
            case SI -> based(field.push(0, 0xFF, 0), step, 1);
            case S -> based(code, step, 1);
            case SS -> based(based(field.push(0, 0xFF, 1), step, 1), step, 2);
            case SS2 -> {
                field.push(4, 15, 1);
                based(based(field.push(0, 15, 1), step, 1), step, 2);
            }
        }
        code.call(opcode.name().toLowerCase(Locale.ROOT));
    }

    private static Bytecode based(Bytecode code, Step step, int field) {
        if (step.base(field) == 0) {
            return code.push(step.displacement(field));
        }
        return code.cpu().push(step.base(field)).push(step.displacement(field)).callOnCpu("address", "(II)I");
    }

    private static Bytecode indexed(Bytecode code, Step step) {
        if (step.r2() == 0) {
            return based(code, step, 1);
        }
        return code.cpu()
                .push(step.r2())
                .push(step.base(1))
                .push(step.displacement(1))
                .callOnCpu("address", "(III)I");
    }

    private void branch(Step step) {
        Opcode opcode = Objects.requireNonNull(step.opcode);
        switch (opcode.format()) {
            case RR -> code.cpu().push(step.r2()).call("target").setScratch();
            case RX -> indexed(code, step).setScratch();
            default -> based(code, step, 1).setScratch();
        }
        code.cpu().push(step.r1());
        switch (opcode) {
            case BC, BCR -> code.call("onCondition");
            case BAL, BALR -> code.push(step.length()).push(step.next()).call("andLink");
            case BCT, BCTR -> code.call("onCount");
            default -> code.push(step.r2()).call("onIndexHigh");
        }
        if (step.alwaysBranches()) {
            code.drop();
            takeBranch(step);
            return;
        }
        if (step.mayBranch()) {
            Label notTaken = new Label();
            code.jumpIf(opcode == Opcode.BXLE, notTaken);
            takeBranch(step);
            code.place(notTaken);
        } else {
            code.drop();
        }
        goOn(step);
    }

    private void takeBranch(Step step) {
        retire(step, timing.perUnit(step.code()));
        goToScratch(step.targets);
    }

    private void opaque(Step step) {
        code.cpu().push(step.nanosBefore).push(step.countBefore).callOnCpu("retire", "(II)V");
        code.cpu().push(Region.OUTSIDE).set("position");
        code.cpu().push(step.address).set("address");
        code.cpu().call("step");
        goToPsw(step);
    }

    private void switching(Step step) {
        settle(step, step.fixedNanos(timing));
        Label done = new Label();
        Step subject = step.subject;
        if (subject != null && subject.takesAnySecondByte()) {
            Label unexpected = new Label();
            indexed(code.cpu().push(step.r1()), step)
                    .pushLong(subject.instruction)
                    .call("subjectByte")
                    .setScratch();
            code.scratch().jumpIfNegative(unexpected);
            call(subject, true);
            code.jump(done);
            code.place(unexpected);
        }
        call(step, false);
        code.place(done);
        goToPsw(step);
    }

    private void patched(Step step) {
        settle(step, 0);
        code.cpu().push(step.address).call("patchedByte").setScratch();
        if (step.opcode == Opcode.BC) {
            based(code.cpu().scratch(), step, 1).call("patchedBc");
        } else {
            call(step, true);
        }
        goToPsw(step);
    }

    /** Brings the clock, the count and the PSW to where the interpreter has them within this step. */
    private void settle(Step step, int ownNanos) {
        code.cpu().push(step.nanosBefore + ownNanos).push(step.countBefore + 1).callOnCpu("retire", "(II)V");
        code.cpu().push(Region.SETTLED).set("position");
        code.cpu().push(step.next()).set("address");
        code.cpu().push(step.length()).set("length");
    }

    private void goToPsw(Step step) {
        code.cpu().get("address").setScratch();
        List<Integer> targets = new ArrayList<>(step.targets);
        targets.add(step.next());
        goToScratch(targets);
    }

    /** Goes to the address in the scratch variable: directly if it is one of these and begins a block. */
    private void goToScratch(List<Integer> likely) {
        for (int target : likely) {
            Step there = plan.stepAt(target);
            if (there != null && there.entry >= 0) {
                code.scratch().push(target).jumpIfEqual(blocks[there.entry]);
            }
        }
        code.cpu().scratch().set("address");
        code.leave(true);
    }

    private void goOn(Step step) {
        Step next = plan.stepAt(step.next());
        if (next == null) {
            retire(step, 0);
            code.cpu().push(step.next()).set("address");
            code.leave(true);
        } else if (next.entry >= 0) {
            retire(step, 0);
            code.jump(blocks[next.entry]);
        }
    }

    private void retire(Step last, int extraNanos) {
        int nanos = last.nanosBefore + last.fixedNanos(timing) + extraNanos;
        code.cpu().push(nanos).push(last.countBefore + 1).callOnCpu("retire", "(II)V");
    }
}
