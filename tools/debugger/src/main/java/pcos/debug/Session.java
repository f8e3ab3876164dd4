package pcos.debug;

import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import pcos.core.device.Console1052;
import pcos.core.script.GuestFailure;

/** What the verbs share. */
final class Session {
    final Programs programs;
    final Timeline timeline;
    final Breakpoints breakpoints = new Breakpoints();

    /** Those who follow every run forwards, by name. */
    final Map<String, Observer> observers = new TreeMap<>();

    /** Where stepping has begun between two steps' places. Stepping stops there too, so that it can be undone. */
    final NavigableSet<Position> landmarks = new TreeSet<>();

    private final Consumer<String> out;
    private boolean expands;
    private @Nullable Position opening;

    Session(Subject subject, Consumer<String> out) {
        this.out = out;
        programs = subject.programs();
        timeline = new Timeline(subject, out);
    }

    void say(String line) {
        out.accept(line);
    }

    void say(List<String> lines) {
        lines.forEach(out);
    }

    Replica replica() {
        return timeline.present();
    }

    Scope scope() {
        return new Scope(programs, replica());
    }

    Narrator narrator() {
        return new Narrator(scope(), expands);
    }

    boolean expands() {
        return expands;
    }

    void setExpands(boolean value) {
        expands = value;
    }

    /** A limit this far ahead. */
    Position after(long nanos) {
        return Position.at(timeline.now().time() + nanos);
    }

    void input(Consumer<Replica> action) {
        int dropped = timeline.input(action);
        landmarks.tailSet(timeline.now(), false).clear();
        if (dropped > 0) {
            say("History changes here, without " + Formats.count(dropped, "later input") + ".");
        }
    }

    Halt forward(Goal goal, Position limit, boolean endsAsleep) {
        Replica replica = replica();
        Goal all = goal;
        for (Observer observer : observers.values()) {
            observer.begin(replica);
            all = all.or(observer);
        }
        try {
            return timeline.forward(all, limit, endsAsleep);
        } finally {
            observers.values().forEach(observer -> observer.end(replica));
        }
    }

    /** Runs until the test's goal or a breakpoint. A halt with lines is a breakpoint's. */
    Halt forwardOrBreak(Goal goal, Position limit, boolean endsAsleep) {
        return forward(breakpoints.goal().or(goal), limit, endsAsleep);
    }

    /** The debugger has chosen to open here. */
    void open() {
        opening = timeline.now();
    }

    /** Runs to a stop. As the user has not yet been stopped at the opening instruction, a breakpoint on it counts. */
    Halt resume(Goal goal, Position limit) {
        boolean opens = timeline.now().equals(opening);
        opening = null;
        Goal all = breakpoints.goal().or(goal);
        List<String> lines = opens
                        && all.addresses(replica().modules())
                                .contains(scope().here().address())
                ? all.at(replica())
                : null;
        return lines == null ? forward(all, limit, true) : new Halt(Halt.Cause.GOAL, lines);
    }

    /** Says why the machine has stopped and where it is. Throws if the guest has come to grief. */
    void report(Halt halt, boolean inFull) {
        showPrompt();
        switch (halt.cause()) {
            case GOAL, LIMIT -> say(halt.lines());
            case CANCELLED -> say("Stopped by Ctrl-C.");
            case BEGINNING -> say("This is the beginning of the history.");
            case ASLEEP -> {
                say(
                        replica().cpu().psw() == 0
                                ? "The CPU has not been started; use ipl CUU."
                                : "The CPU waits, and nothing is due within an hour.");
                return;
            }
            case DISABLED_WAIT -> {
                say("Disabled wait: PSW=" + Formats.doubleword(replica().cpu().psw()));
                return;
            }
            case IPL_FAILED ->
                throw new GuestFailure("the IPL failed: "
                        + replica().machine().channels().iplFailure() + "; check the unit and what is on it");
            case PROGRAM_CHECK_LOOP ->
                throw new GuestFailure(
                        "program check loop at %06X; break program and reverse-continue lead back through it"
                                .formatted(replica().cpu().instructionAddress()));
        }
        say(narrator().stop(inFull || !halt.lines().isEmpty()));
    }

    /** Shows a line that a console has begun before it reads. That is an input, or replays would break lines elsewhere. */
    void showPrompt() {
        if (replica().senses().consoles().stream().anyMatch(Console1052::isReading)
                && timeline.hasTypedAll()
                && replica().senses().isInMidLine()) {
            timeline.input(Replica::endLine);
        }
    }
}
