package pcos.supervisor.kernel;

import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import pcos.core.cpu.Cpu;
import pcos.core.storage.Storage;
import pcos.supervisor.block.Psw;

/** Routes supervisor calls to Java routines, and to the installation's own in the nucleus. */
public final class SvcTable {
    private record Entry(String name, Consumer<Task> handler) {}

    private final Kernel kernel;
    private final Map<Integer, Entry> entries = new HashMap<>();

    SvcTable(Kernel kernel) {
        this.kernel = kernel;
        Storage storage = kernel.storage();
        for (int at = kernel.nucleus().userSvcTable(); storage.word(at) != 0; at += 8) {
            int number = storage.byteAt(at);
            int entry = storage.addressAt(at + 4);
            if (storage.byteAt(at + 1) == 1) {
                type1(number, "SVC " + number, task -> callType1(task, entry));
            } else {
                type2(number, "SVC " + number, routine -> callType2(routine, entry));
            }
        }
    }

    /** A routine that runs disabled and at once. */
    public void type1(int number, String name, Consumer<Task> routine) {
        entries.put(number, new Entry(name, routine));
    }

    /** A routine that runs enabled under an SVRB, and ends with {@link Routine#exit}. */
    public void type2(int number, String name, Consumer<Routine> body) {
        type1(number, name, task -> {
            kernel.meter().charge(PathLength.SVRB);
            body.accept(Routine.underSvrb(kernel, task, name));
        });
    }

    /** By number. */
    public Map<Integer, String> names() {
        Map<Integer, String> names = new TreeMap<>();
        entries.forEach((number, entry) -> names.put(number, entry.name()));
        return names;
    }

    void call(Task task, int number) {
        Entry entry = entries.get(number);
        kernel.probe().routine(entry == null ? "SVC " + number : entry.name());
        kernel.meter().charge(PathLength.SVC);
        if (entry == null) {
            throw new Abend(0xF00 | number, "SVC " + number + " is not defined in this system");
        }
        entry.handler().accept(task);
    }

    private void callType1(Task task, int entry) {
        Cpu cpu = kernel.cpu();
        cpu.setGpr(3, kernel.cvt().address());
        cpu.setGpr(4, task.tcb().address());
        cpu.setGpr(5, task.tcb().top().address());
        cpu.setGpr(6, entry);
        kernel.callDisabled(entry, offset -> {
            if (offset == Kernel.FAILED) {
                throw new Abend(0x0F2, "program check in a type 1 SVC routine");
            }
            returnResults(cpu::gpr, task);
        });
    }

    private void callType2(Routine routine, int entry) {
        Task task = routine.task();
        routine.call(routine.name(), Psw.disabled(entry), () -> {
            returnResults(task::gpr, routine);
            routine.exit();
        });
        task.setGpr(3, kernel.cvt().address());
        task.setGpr(4, task.tcb().address());
        task.setGpr(5, routine.rb().address());
        task.setGpr(6, entry);
        task.setGpr(15, routine.gpr(15));
    }

    /** Passes R0, R1 and R15 back. */
    public static void returnResults(IntUnaryOperator from, Caller to) {
        for (int r : new int[] {0, 1, 15}) {
            to.setGpr(r, from.applyAsInt(r));
        }
    }
}
