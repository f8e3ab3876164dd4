package pcos.supervisor.task;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import pcos.core.storage.Storage;
import pcos.supervisor.block.Chain;
import pcos.supervisor.block.Ecb;
import pcos.supervisor.block.Tcb;
import pcos.supervisor.kernel.Abend;
import pcos.supervisor.kernel.Kernel;
import pcos.supervisor.kernel.Outcome;
import pcos.supervisor.kernel.PathLength;
import pcos.supervisor.kernel.Routine;
import pcos.supervisor.kernel.Task;
import pcos.supervisor.program.Programs;

/** ATTACH, DETACH, CHAP and EXTRACT. */
public final class Subtasks {
    private final Kernel kernel;
    private final Storage storage;
    private final Programs programs;
    private final Endings endings;
    private final Map<Task, Integer> endExits = new HashMap<>();
    private final Map<Task, Routine> detaching = new HashMap<>();

    private Subtasks(Kernel kernel, Programs programs, Endings endings) {
        this.kernel = kernel;
        this.programs = programs;
        this.endings = endings;
        storage = kernel.storage();
    }

    public static void install(Kernel kernel, Programs programs, Endings endings) {
        Subtasks services = new Subtasks(kernel, programs, endings);
        kernel.svcs().type2(42, "ATTACH", routine -> routine.spend(PathLength.SERVICE, () -> services.attach(routine)));
        kernel.svcs().type2(62, "DETACH", services::detach);
        kernel.svcs().type1(44, "CHAP", services::chap);
        kernel.svcs().type1(40, "EXTRACT", services::extract);
    }

    /** SVC 42: R15 addresses the list. R1 goes to the subtask, and comes back as its TCB. */
    private void attach(Routine routine) {
        Task parent = routine.task();
        int list = routine.address(15);
        Programs.Request request = programs.request(routine, storage.word(list), storage.addressAt(list + 4));
        int ecb = storage.addressAt(list + 8);
        if (ecb != 0) {
            routine.writableWords(ecb, 4, 0x42A, "the ECB");
        }
        List<Integer> given = subpools(list + 12);
        List<Integer> shared = subpools(list + 16);
        int exit = storage.addressAt(list + 20);
        int limit = Math.max(0, parent.tcb().limitPriority() - storage.byteAt(list + 26));
        int priority = Math.max(0, Math.min(limit, parent.tcb().priority() + (short) storage.halfword(list + 24)));
        int parameter = routine.gpr(1);

        Task child = kernel.dispatcher().create(parent.partition(), limit, priority);
        Tcb tcb = child.tcb();
        tcb.setParent(parent.tcb().address());
        tcb.setSibling(parent.tcb().newestChild());
        tcb.setTiot(parent.tcb().tiot());
        tcb.setEndEcb(ecb);
        parent.tcb().setNewestChild(tcb.address());
        child.shareSubpool(0);
        shared.forEach(child::shareSubpool);
        given.forEach(subpool -> parent.partition().subpools().give(parent, subpool, child));
        endExits.put(child, exit);
        child.onEnd((ending, outcome) -> ended(parent, ending, outcome));
        child.startBase("ATTACH", first -> programs.start(first, request, parameter, () -> {}));
        routine.setGpr(1, tcb.address());
        routine.exit(0);
    }

    /** A word holds one subpool number, or with a flag in its high byte the address of a count and the numbers. */
    private List<Integer> subpools(int field) {
        int value = storage.addressAt(field);
        if (value < 256) {
            return value == 0 ? List.of() : List.of(value);
        }
        return IntStream.rangeClosed(1, storage.byteAt(value))
                .mapToObj(i -> storage.byteAt(value + i))
                .toList();
    }

    private void ended(Task parent, Routine routine, Outcome outcome) {
        Task child = routine.task();
        int exit = Objects.requireNonNullElse(endExits.remove(child), 0);
        int ecb = child.tcb().endEcb();
        Routine detacher = detaching.remove(child);
        routine.suspend(() -> {});
        kernel.events()
                .postIfValid(new Ecb(storage, ecb), child.tcb().key(), outcome.completion() & Storage.ADDRESS_MASK);
        if (detacher != null) {
            detacher.wake();
        } else if (exit != 0 && !parent.tcb().isEnding()) {
            kernel.exits().runOnce(parent, exit, child.tcb().address());
        } else if (exit == 0 && ecb == 0) {
            remove(parent, child);
        }
    }

    /** SVC 62: R1 addresses the word that holds the TCB's address. A subtask that is still running is ended. */
    private void detach(Routine routine) {
        Task parent = routine.task();
        Task child = child(parent, storage.addressAt(routine.address(1)), 0x23E);
        endings.force(child, Abend.of(0x13E << 12, "its parent detached it"));
        if (endings.isUnderWay(child)) {
            detaching.put(child, routine);
        }
        routine.suspendUntil(() -> !endings.isUnderWay(child), () -> {
            remove(parent, child);
            routine.exit(0);
        });
    }

    private void remove(Task parent, Task child) {
        kernel.meter().charge(PathLength.FREEMAIN);
        if (parent.children().contains(child)) {
            new Chain(storage, parent.tcb().address() + Tcb.NEWEST_CHILD, Tcb.SIBLING)
                    .remove(child.tcb().address());
            kernel.dispatcher().remove(child);
        }
    }

    /** SVC 44: R0 holds the change, and R1 addresses the word that holds a subtask's TCB, or is 0. */
    private void chap(Task task) {
        kernel.meter().charge(PathLength.QUEUE);
        int tcb = task.address(1) == 0 ? 0 : storage.addressAt(task.address(1));
        Task target = tcb == 0 ? task : child(task, tcb, 0x12C);
        long wanted = (long) target.tcb().priority() + task.gpr(0);
        int priority = (int) Math.max(0, Math.min(task.tcb().limitPriority(), wanted));
        kernel.dispatcher().prioritize(target, Math.max(priority, target.tcb().limitPriority()), priority);
    }

    /** SVC 40: R1 addresses the answer area, a subtask's TCB or 0, and the byte that chooses the fields. */
    private void extract(Task task) {
        kernel.meter().charge(PathLength.QUEUE);
        int list = task.address(1);
        int named = storage.addressAt(list + 4);
        Task target = named == 0 || named == task.tcb().address() ? task : child(task, named, 0x328);
        Tcb tcb = target.tcb();
        int[] values = {
            tcb.address() + Tcb.REGISTERS,
            tcb.address() - Tcb.PREFIX,
            0,
            endExits.getOrDefault(target, 0),
            tcb.limitPriority() << 8 | tcb.priority(),
            storage.word(tcb.address() + Tcb.COMPLETION),
            tcb.tiot(),
            target.jobStep().tcb().communications()
        };
        int fields = storage.byteAt(list + 8);
        int answer =
                task.writableWords(storage.addressAt(list), 4 * Integer.bitCount(fields), 0x128, "the answer area");
        for (int i = 0; i < values.length; i++) {
            if ((fields & 0x80 >> i) != 0) {
                storage.setWord(answer, values[i]);
                answer += 4;
            }
        }
    }

    private static Task child(Task parent, int tcb, int code) {
        return parent.children().stream()
                .filter(child -> child.tcb().address() == tcb)
                .findFirst()
                .orElseThrow(() -> new Abend(code, "%06X is not the TCB of a subtask of this task".formatted(tcb)));
    }
}
