package pcos.debug;

import java.util.List;
import pcos.core.script.Command;
import pcos.core.time.Nanos;

/** The debugger's own ways of running the machine. */
record ForwardVerbs(Session session) {
    /** A guest that keeps busy may never come to a stop, and a script must end all the same. */
    static final long PATIENCE = Nanos.DAY;

    /** Less, where every instruction is looked at. */
    private static final long STEPPING_PATIENCE = 10 * Nanos.MINUTE;

    private static final int MOST_LINES = 10_000;

    void addTo(Verbs verbs) {
        verbs.add("continue c", "", "Runs to the next breakpoint", this::resume);
        verbs.add("step s si stepi", "[N]", "Runs one instruction or one routine of the supervisor", this::step);
        verbs.add("next n ni nexti", "[N]", "Runs one source line, with its calls and SVCs", this::next);
        verbs.add("finish fin", "", "Runs until this routine returns", command -> {
            command.atMost(0);
            session.report(follow(true), false);
        });
        verbs.add(
                "until u advance",
                "PLACE",
                "Runs to a place, written as for break",
                command -> end(session.resume(
                        new Locations(session.scope())
                                .parse(Operands.required(command))
                                .goal()
                                .or(workDone()),
                        session.after(PATIENCE))));
        verbs.add("hop", "[N]", "Runs to the next leg of the interruption path", this::hop);
    }

    static boolean isLeg(Replica replica) {
        for (Event event : replica.events()) {
            if (event instanceof Event.Leg) {
                return true;
            }
        }
        return false;
    }

    private void resume(Command command) {
        command.atMost(0);
        end(session.resume(workDone(), session.after(PATIENCE)));
    }

    private Goal workDone() {
        boolean wasOver = session.replica().rig().isOver();
        return replica ->
                wasOver || !replica.rig().isOver() || replica.position().isInSupervisor()
                        ? null
                        : List.of(replica.rig().load() == null ? "The job has ended." : "The load is over.");
    }

    private void end(Halt halt) {
        if (halt.cause() == Halt.Cause.LIMIT) {
            session.say("A simulated day has passed without a stop.");
        }
        session.report(halt, true);
    }

    private void hop(Command command) {
        for (int left = Operands.times(command, MOST_LINES); left > 0; left--) {
            Halt halt = session.forwardOrBreak(Goal.when(ForwardVerbs::isLeg), session.after(PATIENCE), true);
            end(halt);
            if (!isPlain(halt)) {
                return;
            }
        }
    }

    private static boolean isPlain(Halt halt) {
        return halt.cause() == Halt.Cause.GOAL && halt.lines().isEmpty();
    }

    private void step(Command command) {
        long[] left = {Operands.times(command, Integer.MAX_VALUE)};
        if (!session.replica().isStep()) {
            session.landmarks.add(session.timeline.now());
        }
        Goal goal = Goal.stepping(replica -> replica.isStep() && --left[0] == 0);
        Halt halt;
        Position landmark;
        do {
            landmark = session.landmarks.higher(session.timeline.now());
            halt = session.forwardOrBreak(
                    goal, landmark == null ? session.after(PATIENCE) : landmark, landmark == null);
        } while (landmark != null && halt.cause() == Halt.Cause.LIMIT && --left[0] > 0);
        session.report(halt, false);
    }

    private void next(Command command) {
        int left = Operands.times(command, MOST_LINES);
        Halt halt;
        do {
            halt = follow(false);
        } while (--left > 0 && isPlain(halt));
        session.report(halt, false);
    }

    private Halt follow(boolean finishes) {
        Halt halt = session.forwardOrBreak(
                new Stepper(session.scope(), finishes).or(workDone()), session.after(STEPPING_PATIENCE), true);
        return halt.cause() == Halt.Cause.LIMIT
                ? new Halt(halt.cause(), List.of("Control has not come back within ten simulated minutes."))
                : halt;
    }
}
