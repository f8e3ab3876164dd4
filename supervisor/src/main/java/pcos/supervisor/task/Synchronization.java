package pcos.supervisor.task;

import java.util.ArrayList;
import java.util.List;
import pcos.core.storage.Storage;
import pcos.supervisor.block.Ecb;
import pcos.supervisor.block.Iqe;
import pcos.supervisor.block.Psw;
import pcos.supervisor.block.Rb;
import pcos.supervisor.kernel.Abend;
import pcos.supervisor.kernel.Gate;
import pcos.supervisor.kernel.Kernel;
import pcos.supervisor.kernel.PathLength;
import pcos.supervisor.kernel.Task;

/** WAIT, POST, CIRB, and the branch entries through which disabled code posts, schedules an exit or ends a task. */
public final class Synchronization {
    private static final int LONGEST_LIST = 1024;
    private static final int TASK_KEY = 0x0400_0000;
    private static final int PROBLEM_STATE = 0x0200_0000;
    private static final int SAVE_AREA = 0x0100_0000;
    private static final int FREE_AT_EXIT = 0x0002_0000;

    private final Kernel kernel;
    private final Storage storage;

    private Synchronization(Kernel kernel) {
        this.kernel = kernel;
        storage = kernel.storage();
    }

    public static void install(Kernel kernel) {
        Synchronization services = new Synchronization(kernel);
        kernel.svcs().type1(1, "WAIT", services::await);
        kernel.svcs().type1(2, "POST", services::post);
        kernel.svcs().type1(43, "CIRB", services::createIrb);
        kernel.onGate(Gate.POST, psw -> services.branchPost());
        kernel.onGate(Gate.STAGE_2, psw -> services.stage2());
        kernel.onGate(Gate.ABTERM, psw -> services.abterm());
    }

    /** SVC 1: R0 holds the count, and R1 an ECB's address or the negated address of a list. */
    private void await(Task task) {
        int count = task.gpr(0) & 0xFF;
        if (count == 0) {
            return;
        }
        int operand = task.gpr(1);
        List<Ecb> ecbs =
                operand >= 0 ? List.of(ecb(task, operand, 0x201)) : listed(task, -operand & Storage.ADDRESS_MASK);
        if (count > ecbs.size()) {
            throw new Abend(0x101, "WAIT asks for %d events of %d".formatted(count, ecbs.size()));
        }
        kernel.events().await(task.tcb().top(), count, ecbs);
    }

    private List<Ecb> listed(Task task, int list) {
        List<Ecb> ecbs = new ArrayList<>();
        for (int at = list; ecbs.size() < LONGEST_LIST; at += 4) {
            ecbs.add(ecb(task, storage.word(at), 0x201));
            if (storage.word(at) < 0) {
                return ecbs;
            }
        }
        throw new Abend(0x201, "the list of ECBs has no end; set the high bit of its last word");
    }

    /** SVC 2: R0 holds the code and R1 the ECB's address. */
    private void post(Task task) {
        Ecb ecb = ecb(task, task.gpr(1), 0x102);
        if (ecb.hasWaiter() && !kernel.events().isAwaited(ecb)) {
            throw new Abend(0x202, "the ECB at %06X has its wait bit on, but nothing waits".formatted(ecb.address()));
        }
        kernel.events().post(ecb, task.gpr(0));
    }

    /** SVC 43: R0 holds the entry point, and R1 the options and the doublewords of work area. */
    private void createIrb(Task task) {
        kernel.meter().charge(PathLength.QUEUE);
        int options = task.partition().isTrusted() ? task.gpr(1) : task.gpr(1) | TASK_KEY | PROBLEM_STATE;
        int key = (options & TASK_KEY) != 0 ? task.tcb().key() : 0;
        long psw = (options & PROBLEM_STATE) != 0
                ? Psw.problem(key, task.address(0))
                : Psw.withKey(Psw.disabled(task.address(0)), key);
        Rb irb = kernel.exits().create(task, psw, (options & SAVE_AREA) != 0, 8 * (options & 0xFF));
        irb.set(Rb.FREE_AT_EXIT, (options & FREE_AT_EXIT) != 0);
        task.setGpr(1, irb.address());
    }

    /** R10 holds the code and R11 the ECB's address. */
    private void branchPost() {
        kernel.probe().routine("POST");
        Ecb ecb = new Ecb(storage, kernel.cpu().gpr(11) & Storage.ADDRESS_MASK);
        kernel.events().postIfValid(ecb, 0, kernel.cpu().gpr(10));
    }

    /** R1 holds the negated address of an IQE, and comes back positive. */
    private void stage2() {
        kernel.probe().routine("stage 2 exit effector");
        int iqe = Math.abs(kernel.cpu().gpr(1)) & Storage.ADDRESS_MASK;
        kernel.exits().schedule(new Iqe(storage, iqe));
        kernel.cpu().setGpr(1, iqe);
    }

    /** R0 holds the TCB's address and R1 the completion code. */
    private void abterm() {
        kernel.meter().charge(PathLength.QUEUE);
        Task task = kernel.dispatcher().task(kernel.cpu().gpr(0) & Storage.ADDRESS_MASK);
        if (task != null) {
            kernel.abend(task, Abend.of(kernel.cpu().gpr(1), "ended through ABTERM"));
        }
    }

    private Ecb ecb(Task task, int address, int code) {
        return new Ecb(storage, task.writableWords(address, 4, code, "the ECB"));
    }
}
