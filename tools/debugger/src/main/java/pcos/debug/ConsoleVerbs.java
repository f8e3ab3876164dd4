package pcos.debug;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pcos.core.device.Console1052;
import pcos.core.script.Command;
import pcos.core.script.GuestFailure;
import pcos.core.text.BadInputException;
import pcos.core.text.Words;
import pcos.core.time.Nanos;
import pcos.disk.Drive2311;
import pcos.tcu.Tcu;

/** The operator's verbs. What they do to the machine is journalled, and where they run it breakpoints stop it. */
final class ConsoleVerbs {
    private final Session session;

    /** How much of the consoles' typing each earlier expect has used up. Going back undoes the later ones. */
    private final NavigableSet<Long> used = new TreeSet<>(Set.of(0L));

    ConsoleVerbs(Session session) {
        this.session = session;
    }

    void addTo(Verbs verbs) {
        verbs.add("run", "TIME", "Runs for a time, such as 250ms", this::run);
        verbs.add("idle", "", "Runs until the CPU waits with no I/O in progress", this::idle);
        verbs.add("expect", "\"TEXT\"", "Runs until a console has typed TEXT", this::expect);
        verbs.add(
                "reply",
                "\"TEXT\"",
                "Runs until a console reads, then types a line",
                command -> reply(command.atMost(1).words().size() == 1 ? "" : command.word(1)));
        verbs.add(
                "satellite sat",
                "N send SERVICE [BYTES] [name=NAME] [argument=N] [text=TEXT]",
                "Has a satellite ask for a service",
                this::satellite);
        verbs.add("request", "[CUU]", "Presses a console's REQUEST key", command -> pass("request", command));
        verbs.add("interrupt", "", "Presses the INTERRUPT key", command -> pass("interrupt", command));
        verbs.add("ipl", "CUU", "Presses LOAD", this::ipl);
        verbs.add("mount", "CUU FILE [options]", "Changes a medium", command -> pass("mount", command));
        verbs.add("save", "[CUU FILE]", "Writes the media back as they are now, or one disk to a file", this::save);
    }

    private void pass(String verb, Command command) {
        session.input(asInput(verb, command));
    }

    /** The replica's own operator has the verb. */
    private static Consumer<Replica> asInput(String verb, Command command) {
        List<String> words =
                Stream.concat(Stream.of(verb), Operands.words(command).stream()).toList();
        Command full = new Command(words, command.text(), command.folder(), "", 0);
        return replica -> replica.operator().execute(full);
    }

    private void ipl(Command command) {
        session.replica().operator().unit(command.atMost(1).word(1));
        if (session.timeline.now().isInSupervisor()) {
            session.forward(Goal.NONE, session.after(0), false);
        }
        session.input(
                asInput("ipl", command).andThen(replica -> replica.senses().forgetSystem()));
    }

    /** The services' names are in the RTCP's table, so a machine that has just been IPLed first runs until it polls. */
    private void satellite(Command command) {
        Tcu tcu = Tcu.find(session.replica().machine().channels());
        if (tcu == null
                || session.scope().blocks().common() != 0
                || await(replica -> replica.isIdle() && new Blocks(replica).common() != 0, "no RTCP has started")) {
            pass("satellite", command);
        }
    }

    private void run(Command command) {
        command.word(1);
        long nanos = Nanos.parse(String.join("", Operands.words(command.atMost(2))));
        Halt halt = session.forwardOrBreak(Goal.NONE, session.after(nanos), false);
        if (halt.cause() != Halt.Cause.LIMIT) {
            session.report(halt, true);
        }
        session.showPrompt();
    }

    private void idle(Command command) {
        command.atMost(0);
        await(replica -> replica.isIdle() && !hasRequests(replica), "the machine did not become idle");
        session.showPrompt();
    }

    /** A request that has been sent by hand is I/O in progress, though no channel has heard of it yet. */
    private static boolean hasRequests(Replica replica) {
        Tcu tcu = Tcu.find(replica.machine().channels());
        return tcu != null
                && replica.rig().load() == null
                && IntStream.rangeClosed(1, tcu.settings().satellites())
                        .anyMatch(n -> tcu.satellite(n).pending() > 0);
    }

    private void expect(Command command) {
        String text = command.atMost(1).word(1);
        requireConsole();
        used.tailSet(session.replica().senses().charactersTyped(), false).clear();
        long read = used.last();
        long[] from = {read};
        Predicate<Replica> typed = replica -> {
            boolean found = replica.senses().find(text, from[0]) >= 0;
            from[0] = found ? from[0] : Math.max(read, replica.senses().charactersTyped() - text.length());
            return found;
        };
        if (await(typed, "the console did not type \"" + text + "\"")) {
            used.add(session.replica().senses().find(text, from[0]));
        }
    }

    /** Types a line, after pressing REQUEST if no console reads. */
    void type(String text) {
        requireConsole();
        if (reader(session.replica()).isEmpty()) {
            session.input(replica -> replica.senses().consoles().get(0).request());
        }
        reply(text);
    }

    private void reply(String text) {
        requireConsole();
        if (!session.replica().isPastAllInputs()) {
            session.input(replica -> {}); // or else the earlier history's reply would answer first
        }
        if (await(replica -> reader(replica).isPresent(), "the console did not read")) {
            session.input(replica -> reader(replica).orElseThrow().reply(text));
        }
    }

    private static Optional<Console1052> reader(Replica replica) {
        return replica.senses().consoles().stream()
                .filter(Console1052::isReading)
                .findFirst();
    }

    private void requireConsole() {
        if (session.replica().senses().consoles().isEmpty()) {
            throw new BadInputException("this machine has no console; add a line such as 0009 1052");
        }
    }

    /** Returns false if a breakpoint or Ctrl-C comes first, and fails if the test will never hold. */
    private boolean await(Predicate<Replica> test, String failure) {
        if (test.test(session.replica())) {
            return true;
        }
        Halt halt = session.forwardOrBreak(Goal.when(test), session.after(ForwardVerbs.PATIENCE), false);
        if (halt.cause() == Halt.Cause.GOAL && halt.lines().isEmpty()) {
            return true;
        } else if (halt.cause() == Halt.Cause.LIMIT) {
            session.showPrompt();
            throw new GuestFailure(failure + " in a simulated day; "
                    + (reader(session.replica()).isPresent() ? "it waits for a reply" : "goto -1d returns"));
        }
        session.report(halt, true);
        if (halt.cause() == Halt.Cause.DISABLED_WAIT && !test.test(session.replica())) {
            throw new GuestFailure(failure + "; the CPU is in a disabled wait");
        }
        return test.test(session.replica());
    }

    private void save(Command command) {
        Replica replica = session.replica();
        if (command.atMost(2).words().size() == 1) {
            List<Path> files = replica.rig().save();
            session.say(
                    files.isEmpty()
                            ? "No medium has changed."
                            : "Saved " + files.stream().map(Path::toString).collect(Collectors.joining(", ")) + ".");
        } else if (replica.machine().channels().device(replica.operator().unit(command.word(1)))
                instanceof Drive2311 drive) {
            Path file = Words.path(command.folder(), command.word(2));
            if (Files.exists(file)) {
                throw new BadInputException(file + ": it exists already; give a new name");
            }
            drive.image().saveAs(file);
            session.say("Saved " + file + ".");
        } else {
            throw new BadInputException("unit " + command.word(1) + " is no disk; save alone writes all the media");
        }
    }
}
