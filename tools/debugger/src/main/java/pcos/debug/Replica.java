package pcos.debug;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;
import pcos.core.Machine;
import pcos.core.Stop;
import pcos.core.channel.IplState;
import pcos.core.cpu.Cpu;
import pcos.core.script.Operator;
import pcos.core.storage.Storage;
import pcos.core.time.Nanos;
import pcos.sysgen.SatelliteVerb;

/**
 * One run of the machine, which only goes forwards. All replicas of a subject pass through the same positions in the
 * same states, however often each is stopped, and take the journal's inputs as they come to them.
 */
final class Replica implements AutoCloseable {
    /** A wait with nothing due for longer than this is taken for the end. The timer alone wakes an idle MFT. */
    private static final long LONG_SLEEP = Nanos.HOUR;

    private final Rig rig;
    private final Machine machine;
    private final Cpu cpu;
    private final Journal journal;
    private final Operator operator;
    private final Senses senses;
    private final Traps traps;
    private final Fiber fiber;

    private Position position;
    private int inputsTaken;
    private long linesTyped;
    private ObjLongConsumer<String> paper;

    private Goal goal = Goal.NONE;
    private Position limit = Position.at(0);
    private boolean stopsAsleep;
    private Halt halt = Halt.of(Halt.Cause.LIMIT);
    private boolean beganWait;
    private volatile boolean cancelled;

    /** The paper gets each line of output with its number, from 0. */
    Replica(Subject subject, Journal journal, ObjLongConsumer<String> paper) {
        this.journal = journal;
        this.paper = paper;
        rig = subject.build();
        machine = rig.machine();
        cpu = machine.cpu();
        Consumer<String> lines = line -> this.paper.accept(line, linesTyped++);
        operator = new Operator(machine, rig.showsConsole() ? lines : line -> {});
        SatelliteVerb.addTo(operator);
        operator.setRunner((until, stopsWhenIdle) -> Stop.IDLE); // an input takes no time
        senses = new Senses(rig, subject.programs(), this::arriveInSupervisor);
        traps = new Traps(machine, senses);
        rig.start(operator, lines);
        settle(Stop.TIME_UP);
        senses.begin();
        position = senses.position();
        takeInputs();
        fiber = new Fiber(this::live);
    }

    Rig rig() {
        return rig;
    }

    Machine machine() {
        return machine;
    }

    Cpu cpu() {
        return cpu;
    }

    Storage storage() {
        return machine.storage();
    }

    /** It has the verbs that are inputs. */
    Operator operator() {
        return operator;
    }

    Senses senses() {
        return senses;
    }

    LoadMap modules() {
        return senses.modules();
    }

    /** What has happened since the position before this one. */
    List<Event> events() {
        return senses.events();
    }

    Position position() {
        return position;
    }

    long linesTyped() {
        return linesTyped;
    }

    boolean isPastAllInputs() {
        return journal.get(inputsTaken) == null;
    }

    /** Shows a line that a console has begun. */
    void endLine() {
        operator.flush();
        senses.endLine();
    }

    void setPaper(ObjLongConsumer<String> next) {
        paper = next;
    }

    /** Whether the instruction at the PSW's address is the very next thing to happen. */
    boolean isBeforeInstruction() {
        return !position.isInSupervisor() && !cpu.isWaiting() && !cpu.hasPendingInterruption();
    }

    /** The places that {@code step} visits: each instruction, each supervisor routine, and the start of each wait. */
    boolean isStep() {
        return position.isInSupervisor()
                ? events().stream().anyMatch(Event.Entered.class::isInstance)
                : isBeforeInstruction() || beganWait && !cpu.hasPendingInterruption();
    }

    boolean isIdle() {
        return !position.isInSupervisor()
                && cpu.isWaiting()
                && !cpu.hasPendingInterruption()
                && machine.channels().isIdle();
    }

    /** Runs until the goal or the limit. The goal is not asked about the position that it starts from. */
    Halt run(Goal toward, Position upTo, boolean endsAsleep) {
        takeInputs(); // a spare may have been waiting at the very position of a new one
        if (position.reaches(upTo)) {
            return Halt.of(Halt.Cause.LIMIT);
        }
        goal = toward;
        limit = upTo;
        stopsAsleep = endsAsleep;
        traps.set(goal);
        fiber.resume();
        return halt;
    }

    /** From any thread. It holds for every run until it is taken back. */
    void setCancelled(boolean value) {
        cancelled = value;
        if (value) {
            machine.requestStop();
        }
    }

    /** Does something new here, in place of the journal's later inputs. Returns how many those were. */
    int take(Consumer<Replica> action) {
        action.accept(this);
        settleInput();
        return journal.replaceFrom(inputsTaken++, new Journal.Input(position, action));
    }

    private void live() {
        while (true) {
            Halt end = advance();
            if (end != null) {
                halt = end;
                fiber.pause();
            }
        }
    }

    private @Nullable Halt advance() {
        if (stopsAsleep && cpu.isWaiting() && isAsleep()) {
            return Halt.of(Halt.Cause.ASLEEP);
        }
        senses.forgetEvents();
        Stop stop = settle(isIdle() ? machine.run(until()) : machine.runUntilIdle(until()));
        senses.reachBoundary();
        Halt end = position.isBefore(senses.position()) ? arrive() : null;
        if (end != null && (end.cause() == Halt.Cause.GOAL || stop != Stop.DISABLED_WAIT)) {
            return end;
        }
        return switch (stop) {
            case DISABLED_WAIT -> settle(Stop.TIME_UP) == stop ? Halt.of(Halt.Cause.DISABLED_WAIT) : end;
            case IPL_FAILED -> Halt.of(Halt.Cause.IPL_FAILED);
            case PROGRAM_CHECK_LOOP -> Halt.of(Halt.Cause.PROGRAM_CHECK_LOOP);
            default -> cancelled ? Halt.of(Halt.Cause.CANCELLED) : null;
        };
    }

    private boolean isAsleep() {
        long psw = cpu.psw();
        boolean timed = (psw >>> 56 & 1) != 0 && cpu.nextEventTime() - position.time() <= LONG_SLEEP;
        boolean disabledWait = Formats.isWait(psw) && psw >>> 56 == 0;
        return isIdle() && isPastAllInputs() && machine.clock().nextDue() == Nanos.NEVER && !timed && !disabledWait;
    }

    private long until() {
        long now = machine.clock().now();
        long until = Math.min(timeOf(limit), nextLook(now));
        Journal.Input next = journal.get(inputsTaken);
        return Math.max(now + 1, next == null ? until : Math.min(until, timeOf(next.position())));
    }

    /** An interruption ends a wait and brings the machine back by itself, but the end of an IPL does not. */
    private long nextLook(long now) {
        if (!cpu.isWaiting() || cpu.hasPendingInterruption()) {
            return now + goal.stride(this);
        }
        boolean loading = machine.channels().iplState() == IplState.IN_PROGRESS;
        return loading || machine.channels().isIdle() ? machine.clock().nextDue() : Nanos.NEVER;
    }

    /** A point in the supervisor lies within an instruction, which has to begin. */
    private static long timeOf(Position place) {
        return place.time() + (place.isInSupervisor() ? 1 : 0);
    }

    /** Lets all happen that takes no time, so that a boundary has one state however it was reached. */
    private Stop settle(Stop stop) {
        Stop last;
        do {
            last = machine.run(machine.clock().now());
        } while (last == Stop.REQUESTED);
        return stop == Stop.IPL_FAILED || stop == Stop.PROGRAM_CHECK_LOOP ? stop : last;
    }

    private void settleInput() {
        if (!position.isInSupervisor()) {
            settle(Stop.TIME_UP);
        }
    }

    private void arriveInSupervisor() {
        Halt end = arrive();
        if (end != null) {
            halt = end;
            fiber.pause();
            machine.requestStop(); // the run that is under way has the old limit
        }
    }

    private @Nullable Halt arrive() {
        Position last = position;
        position = senses.position();
        beganWait = cpu.isWaiting() && (position.count() != last.count() || position.beat() != last.beat());
        traps.follow();
        List<String> lines = goal.at(this);
        int before = events().size();
        if (takeInputs() && lines == null && events().size() > before) {
            lines = goal.at(this);
        }
        if (lines != null) {
            return new Halt(Halt.Cause.GOAL, lines);
        }
        return position.reaches(limit) ? Halt.of(Halt.Cause.LIMIT) : null;
    }

    private boolean takeInputs() {
        int first = inputsTaken;
        Journal.Input input = journal.get(inputsTaken);
        while (input != null && position.reaches(input.position())) {
            input.action().accept(this);
            settleInput();
            input = journal.get(++inputsTaken);
        }
        if (inputsTaken > first && position.isInSupervisor()) {
            machine.requestStop(); // the next input may be due sooner than the run that is under way will end
        }
        return inputsTaken > first;
    }

    /** A store by the user, which a watch is to put down to them. */
    void store(int address, byte[] bytes) {
        traps.asUser(() -> storage().write(address, bytes));
    }

    @Override
    public void close() {
        fiber.abandon();
        rig.close();
    }
}
