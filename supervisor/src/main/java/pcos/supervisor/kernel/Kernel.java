package pcos.supervisor.kernel;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import pcos.core.Machine;
import pcos.core.cpu.Cpu;
import pcos.core.storage.AddressingException;
import pcos.core.storage.Storage;
import pcos.supervisor.SupervisorProbe;
import pcos.supervisor.block.Cvt;
import pcos.supervisor.block.Psw;

/**
 * The supervisor between one IPL and the next, without its services. Every entry to Java comes through {@link #enter}
 * and leaves through the dispatcher, or by a call to guest code that runs disabled.
 */
public final class Kernel {
    /** In place of a return offset: the routine was interrupted, by a program check or an SVC. */
    public static final int FAILED = -1;

    private static final int EXTERNAL_OLD = 24;
    private static final int SVC_OLD = 32;
    private static final int PROGRAM_OLD = 40;
    private static final int IO_OLD = 56;
    private static final Gate[] GATES = Gate.values();

    private final Machine machine;
    private final Nucleus nucleus;
    private final Cvt cvt;
    private final Meter meter;
    private final SupervisorProbe probe;
    private final Legs legs;
    private final Events events;
    private final Dispatcher dispatcher;
    private final ExitEffectors exits;
    private final SvcTable svcs;
    private final Map<Gate, LongConsumer> handlers = new EnumMap<>(Gate.class);
    private final Deque<Runnable> deferred = new ArrayDeque<>();
    private BiConsumer<Task, Abend> abendHandler = (task, abend) -> {};
    private @Nullable IntConsumer calledRoutine;

    public Kernel(Machine machine, Nucleus nucleus, Meter meter, SupervisorProbe probe) {
        this.machine = machine;
        this.nucleus = nucleus;
        this.meter = meter;
        this.probe = probe;
        cvt = Cvt.of(machine.storage());
        legs = new Legs(probe);
        events = new Events(this);
        dispatcher = new Dispatcher(this);
        exits = new ExitEffectors(this);
        svcs = new SvcTable(this);
    }

    public Machine machine() {
        return machine;
    }

    public Storage storage() {
        return machine.storage();
    }

    public Cpu cpu() {
        return machine.cpu();
    }

    public Nucleus nucleus() {
        return nucleus;
    }

    public Cvt cvt() {
        return cvt;
    }

    public Meter meter() {
        return meter;
    }

    public SupervisorProbe probe() {
        return probe;
    }

    public Legs legs() {
        return legs;
    }

    public Events events() {
        return events;
    }

    public Dispatcher dispatcher() {
        return dispatcher;
    }

    public ExitEffectors exits() {
        return exits;
    }

    public SvcTable svcs() {
        return svcs;
    }

    /** The handler of an interruption gets the old PSW, and that of a branch entry the current one. */
    public void onGate(Gate gate, LongConsumer handler) {
        handlers.put(gate, handler);
    }

    public void onAbend(BiConsumer<Task, Abend> handler) {
        abendHandler = handler;
    }

    /** Runs a step before the next dispatch, outside whatever is running now. It may call guest code. */
    public void later(Runnable step) {
        deferred.add(step);
    }

    /** Does work for a task that need not be the running one. If it fails, that task ends. */
    public void onBehalfOf(Task task, Runnable work) {
        try {
            work.run();
        } catch (Abend abend) {
            abendHandler.accept(task, abend);
        } catch (AddressingException missing) {
            abendHandler.accept(
                    task, new Abend(0x0C5, "the supervisor was given a bad address: " + missing.getMessage()));
        }
    }

    /** Ends a task before the next dispatch, as ABTERM does. */
    public void abend(Task task, Abend abend) {
        later(() -> {
            if (dispatcher.task(task.tcb().address()) == task) {
                abendHandler.accept(task, abend);
            }
        });
    }

    /**
     * Gives the CPU to guest code, disabled and under key 0, with the return address in R14. The continuation gets the
     * offset from R14 at which it came back, or {@link #FAILED}.
     */
    public void callDisabled(int entry, IntConsumer next) {
        calledRoutine = next;
        cpu().setGpr(14, nucleus.gate(Gate.RETURN_0));
        cpu().loadPsw(Psw.disabled(entry));
    }

    /** Returns false if the DIAGNOSE just executed is not one of this nucleus's gates. */
    public boolean enter(int number) {
        if (number >= GATES.length || cpu().instructionAddress() != nucleus.gate(GATES[number]) + 4) {
            return false;
        }
        Gate gate = GATES[number];
        switch (gate) {
            case STAGE_2, POST, ABTERM -> {
                forRunningTask(() -> handle(gate, cpu().psw()));
                cpu().loadPsw(Psw.withAddress(cpu().psw(), cpu().gpr(14)));
                return true;
            }
            case RESUME -> {
                if (resume()) {
                    return true;
                }
            }
            case RETURN_0, RETURN_4, RETURN_8, RETURN_12 -> returned(4 * (number - Gate.RETURN_0.ordinal()));
            case EXTERNAL -> interrupted(gate, EXTERNAL_OLD);
            case SVC -> interrupted(gate, SVC_OLD);
            case PROGRAM -> interrupted(gate, PROGRAM_OLD);
            case IO -> interrupted(gate, IO_OLD);
            case FETCH -> forRunningTask(() -> handle(gate, cpu().psw()));
            case NIP, DISPATCHER -> calledRoutine = null;
        }
        leave();
        return true;
    }

    private void leave() {
        while (calledRoutine == null) {
            Runnable step = deferred.poll();
            if (step == null) {
                dispatcher.dispatch();
                return;
            }
            forRunningTask(step);
        }
    }

    private void interrupted(Gate gate, int oldPswAddress) {
        if (calledRoutine != null) {
            returned(FAILED);
            return;
        }
        long old = storage().doubleword(oldPswAddress);
        if (dispatcher.current() != null) {
            dispatcher.save(old);
        }
        if (gate == Gate.SVC) {
            forRunningTask(() -> svcs.call(dispatcher.running(), Psw.code(old)));
        } else {
            forRunningTask(() -> handle(gate, old));
        }
    }

    private void returned(int offset) {
        IntConsumer next = calledRoutine;
        calledRoutine = null;
        if (next != null) {
            forRunningTask(() -> next.accept(offset));
        }
    }

    /** Returns true if the routine goes on spending time, with nothing for the dispatcher to decide. */
    private boolean resume() {
        Task task = dispatcher.running();
        Routine routine = Objects.requireNonNull(task.routine(task.tcb().top()), "an SVRB has no routine");
        if (routine.isSpending()) {
            routine.spendUntilEvent();
            cpu().loadPsw(Psw.enabled(nucleus.gate(Gate.RESUME)));
            return true;
        }
        probe.routine(routine.name());
        onBehalfOf(task, routine::resume);
        return false;
    }

    private void handle(Gate gate, long psw) {
        Objects.requireNonNull(handlers.get(gate), gate.name()).accept(psw);
    }

    private void forRunningTask(Runnable work) {
        Task task = dispatcher.current();
        if (task == null) {
            work.run();
        } else {
            onBehalfOf(task, work);
        }
    }
}
