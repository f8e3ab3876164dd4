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
    private final Plan plan;
    private final Timing timing;
    private final Bytecode code = new Bytecode();
    private final Label[] blocks;

    Emitter(Plan plan, Timing timing) {
        this.plan = plan;
        this.timing = timing;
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
            if (step.kind == Step.Kind.OPAQUE) {
                opaque(step);
            } else if (step.kind == Step.Kind.BRANCH) {
                branch(step);
            } else {
                code.cpu().push(position).set("position");
                plain(step);
                goOn(step);
            }
        }
        return code.load();
    }

    private void beginBlock(Step step) {
        Label fits = new Label();
        code.place(blocks[step.entry]);
        code.cpu().push(step.blockNanos).callOnCpu("hasTime", "(I)Z").jumpIf(true, fits);
        code.cpu().push(step.address).set("address");
        code.leave(false);
        code.place(fits);
    }

    private void plain(Step step) {
        Opcode opcode = Objects.requireNonNull(step.opcode);
        code.cpu();
        switch (opcode.format()) {
            case RR -> code.push(step.r1()).push(step.r2());
            case R -> code.push(step.r1());
            case I -> code.push(step.secondByte());
            case RX -> indexed(code.push(step.r1()), step);
            case RS -> based(code.push(step.r1()).push(step.r2()), step, 1);
            case SHIFT ->
                based(code.push(step.r1()).cpu().push(step.code()), step, 1).call("bits");
            case SI -> based(code.push(step.secondByte()), step, 1);
            case S -> based(code, step, 1);
            case SS -> based(based(code.push(step.secondByte() + 1), step, 1), step, 2);
            case SS2 -> based(based(code.push(step.r1() + 1).push(step.r2() + 1), step, 1), step, 2);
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
