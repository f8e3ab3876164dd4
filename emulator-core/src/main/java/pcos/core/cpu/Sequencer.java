package pcos.core.cpu;

import org.jspecify.annotations.Nullable;
import pcos.core.Machine;
import pcos.core.Stop;
import pcos.core.Translation;
import pcos.core.channel.Channels;
import pcos.core.channel.CpuLink;
import pcos.core.channel.IplState;
import pcos.core.storage.Storage;
import pcos.core.time.Clock;
import pcos.core.time.Nanos;
import pcos.core.timing.Timing;

/**
 * Decides what the CPU does next: an instruction, an interruption, a wait, or a pause for devices and the timer. It is
 * public for {@link Machine} alone, and no lasting API.
 */
public final class Sequencer implements CpuLink {
    /** Keeps the arithmetic of time far from overflow. */
    private static final long END_OF_TIME = 80 * 365 * Nanos.DAY;

    private enum Mode {
        STOPPED,
        LOADING,
        OPERATING
    }

    private final Clock clock;
    private final Channels channels;
    private final CpuState state;
    private final IntervalTimer timer;
    private final Dispatcher dispatcher;
    private final Cpu cpu;
    private @Nullable DiagnoseHandler diagnoseHandler;
    private Mode mode = Mode.STOPPED;
    private long until = Nanos.NEVER;
    private long waitedNanos;
    private boolean diagnosing;
    private volatile boolean stopRequested;

    public Sequencer(Storage storage, Clock clock, Timing timing) {
        this.clock = clock;
        channels = new Channels(storage, clock, timing, this);
        state = new CpuState(storage, clock, timing, this, channels);
        timer = new IntervalTimer(state);
        dispatcher = new Dispatcher(state);
        cpu = new Cpu(state, this);
    }

    public Cpu cpu() {
        return cpu;
    }

    public Channels channels() {
        return channels;
    }

    public void setTranslation(Translation translation) {
        state.translator.setMode(translation);
    }

    public void ipl(int cuu) {
        mode = Mode.LOADING;
        state.interruptions.reset();
        state.attend();
        channels.reset();
        channels.startIpl(cuu);
    }

    void start(long psw) {
        mode = Mode.OPERATING;
        state.loadPsw(psw);
        state.attend();
    }

    public void requestStop() {
        stopRequested = true;
        state.attend(); // another thread's may be lost, but then the next tick of the timer does as well
    }

    public Stop run(long untilNanos, boolean stopsWhenIdle) {
        until = untilNanos;
        Stop stop;
        do {
            stop = advance(stopsWhenIdle);
        } while (stop == null);
        return stop;
    }

    private @Nullable Stop advance(boolean stopsWhenIdle) {
        catchUp();
        if (stopRequested) {
            stopRequested = false;
            return Stop.REQUESTED;
        }
        if (mode == Mode.LOADING && channels.iplState() != IplState.IN_PROGRESS) {
            return endIpl();
        }
        boolean interrupts = mode == Mode.OPERATING && state.interruptions.isAllowedPending();
        if (!interrupts && isWaiting()) {
            return await(stopsWhenIdle);
        }
        if (clock.now() >= until) {
            return Stop.TIME_UP;
        }
        if (interrupts) {
            state.interruptions.takePending();
            return null;
        }
        state.deadline = Math.min(Math.min(clock.nextDue(), timer.nextTick()), until);
        dispatcher.run();
        return state.interruptions.isInProgramCheckLoop() ? Stop.PROGRAM_CHECK_LOOP : null;
    }

    private @Nullable Stop endIpl() {
        if (channels.iplState() == IplState.FAILED) {
            mode = Mode.STOPPED;
            return Stop.IPL_FAILED;
        }
        start(state.storage.doubleword(0));
        return null;
    }

    /** Jumps the clock to the next thing that can happen. */
    private @Nullable Stop await(boolean stopsWhenIdle) {
        boolean operating = mode == Mode.OPERATING;
        if (operating && state.systemMask() == 0) {
            return Stop.DISABLED_WAIT;
        }
        if (stopsWhenIdle && channels.isIdle()) {
            return Stop.IDLE;
        }
        if (clock.now() >= until) {
            return Stop.TIME_UP;
        }
        boolean timed = operating && state.interruptions.allowsExternal();
        long wake = Math.min(Math.min(clock.nextDue(), until), timed ? timer.nextInterruption() : Nanos.NEVER);
        if (wake > END_OF_TIME) {
            return Stop.IDLE;
        }
        long nanos = wake - clock.now();
        clock.advance(nanos);
        waitedNanos += nanos;
        state.probes.waited(nanos);
        return null;
    }

    /** Brings the timer and the devices up to the clock. What they take from a running CPU moves the clock on. */
    void catchUp() {
        do {
            if (timer.nextTick() <= clock.now()) {
                long updates = mode == Mode.OPERATING ? timer.update() : timer.pass();
                steal(updates * state.timing.timerUpdate());
            }
            clock.ringDue();
        } while (timer.nextTick() <= clock.now());
    }

    boolean isWaiting() {
        return mode != Mode.OPERATING || state.isWait();
    }

    long waitedNanos() {
        return waitedNanos;
    }

    long nextEventTime() {
        long next = Math.min(clock.nextDue(), timer.nextInterruption());
        return Math.max(next, clock.now());
    }

    void spend(long nanos) {
        clock.advance(nanos);
        if (diagnosing) {
            catchUp();
        }
    }

    void setDiagnoseHandler(DiagnoseHandler handler) {
        diagnoseHandler = handler;
    }

    /** Stays on if the handler throws, so that its own bad address is not taken for the program's. */
    boolean isDiagnosing() {
        return diagnosing;
    }

    void diagnose(int i2, int address) {
        if (diagnoseHandler != null) {
            catchUp();
            diagnosing = true;
            diagnoseHandler.diagnose(i2, address);
            diagnosing = false;
            state.attend();
        }
    }

    @Override
    public void steal(long nanos) {
        if (!isWaiting()) {
            clock.advance(nanos);
        }
    }

    @Override
    public void attentionNeeded() {
        state.attend();
    }
}
