package pcos.debug;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import pcos.core.channel.IplState;
import pcos.core.script.Command;
import pcos.core.script.GuestFailure;
import pcos.core.storage.AddressingException;
import pcos.core.text.BadInputException;
import pcos.core.time.Nanos;

/** Carries out the commands of {@code pcos debug}. It belongs to one thread; any other may {@link #interrupt} it. */
public final class Debugger implements AutoCloseable {
    /** Enter does these again. */
    private static final Set<String> REPEATED = Set.of(
            "step", "next", "finish", "continue", "hop", "run", "reverse-step", "reverse-continue", "reverse-hop");

    /** Enter goes on where these have stopped. */
    private static final Map<String, String> CONTINUED = Map.of("x", "x", "disassemble", "x", "list", "list");

    private static final int LONGEST_LINE = 1000;

    private final Session session;
    private final Verbs verbs = new Verbs();
    private final ConsoleVerbs console;
    private final BackwardVerbs backward;
    private final TraceVerbs traces;
    private String again = "";
    private boolean quit;

    /** Builds the machine. All that the debugger and the machine print goes to the consumer, a line at a time. */
    public Debugger(Subject subject, Consumer<String> out) {
        session = new Session(subject, text -> Stream.of(text.split("\n", -1)).forEach(out));
        console = new ConsoleVerbs(session);
        backward = new BackwardVerbs(session);
        traces = new TraceVerbs(session);
        new BreakVerbs(session).addTo(verbs);
        new ForwardVerbs(session).addTo(verbs);
        backward.addTo(verbs);
        new StateVerbs(session).addTo(verbs);
        new StorageVerbs(session).addTo(verbs);
        new SourceVerbs(session).addTo(verbs);
        new ShowVerb(session).addTo(verbs);
        new SetVerb(session).addTo(verbs);
        traces.addTo(verbs);
        console.addTo(verbs);
        verbs.add("echo", "TEXT", "Prints the text", command -> session.say(String.join(" ", Operands.words(command))));
        verbs.add("help h ?", "[COMMAND | expressions]", "Explains a command", this::help);
        verbs.add("quit q exit", "", "Ends; the media stay as they were", command -> quit = true);
        open(subject.opening());
    }

    /** Runs to the first instruction of the job's program, or of the system that is being IPLed. */
    private void open(String module) {
        if (!module.isEmpty()) {
            Goal entry = new Locations(session.scope())
                    .entryOf(module)
                    .goal()
                    .or(Goal.when(replica -> replica.rig().isOver()));
            session.forward(entry, session.after(Nanos.HOUR), true);
            session.say(session.narrator().place());
            session.open();
        } else if (session.replica().machine().channels().iplState() == IplState.IN_PROGRESS) {
            session.report(session.forward(Goal.stepping(Replica::isStep), session.after(Nanos.HOUR), false), false);
            session.open();
        }
    }

    /** Goes to the attention interruption of a scenario's request. */
    public void goToRequest(long number) {
        backward.toRequest(number);
    }

    /** Keeps spare machines behind the present, on another thread, so that going back a short way is quick. */
    public void prepareToGoBack() {
        session.timeline.spares().start();
    }

    /**
     * Runs a script to its end or a {@code quit}. An unknown verb is refused before anything is done.
     *
     * @param before told of each command before it is carried out
     */
    public void execute(List<Command> script, Consumer<Command> before) {
        for (Command command : script) {
            located(command, () -> {
                if (!command.text().startsWith("/")
                        && BackwardVerbs.NAMES.contains(
                                verbs.find(command.verb()).name())) {
                    prepareToGoBack();
                }
            });
        }
        for (int i = 0; i < script.size() && !quit; i++) {
            Command command = script.get(i);
            before.accept(command);
            located(command, () -> execute(command));
        }
    }

    private static void located(Command command, Runnable action) {
        try {
            action.run();
        } catch (BadInputException e) {
            throw new BadInputException(command.locate(printable(e)));
        } catch (GuestFailure e) {
            throw new GuestFailure(command.locate(printable(e)));
        }
    }

    /** A message may quote the command, which must send no escape codes to the terminal. */
    private static String printable(RuntimeException error) {
        return String.valueOf(error.getMessage()).replaceAll("[\\p{Cc}&&[^\n]]", "?");
    }

    /** Carries out a line from the prompt. A mistake gets a line in answer, and an empty line repeats the last. */
    public void obey(String typed) {
        String line = typed.isBlank() ? again : typed.strip();
        again = "";
        try {
            Command command =
                    line.startsWith("/") ? new Command(List.of("/"), line, Path.of(""), "", 0) : Command.typed(line);
            if (command != null) {
                execute(command);
            }
        } catch (BadInputException | GuestFailure e) {
            session.say(printable(e));
        }
    }

    private void execute(Command command) {
        if (command.text().length() > LONGEST_LINE) {
            throw new BadInputException("a command has at most " + LONGEST_LINE + " characters; shorten it");
        }
        session.timeline.setCancelled(false);
        Verbs.Entry entry = command.text().startsWith("/") ? null : verbs.find(command.verb());
        if ((entry == null || !entry.name().matches("reverse-step|quit")) && !backward.keepPromise()) {
            return;
        } else if (entry == null) {
            console.type(command.text().substring(1));
            return;
        }
        try {
            entry.verb().execute(command);
        } catch (AddressingException e) {
            throw new BadInputException("a pointer leads beyond the end of storage; look at the block with x");
        }
        again = REPEATED.contains(entry.name()) ? command.text() : CONTINUED.getOrDefault(entry.name(), "");
    }

    private void help(Command command) {
        if (command.atMost(1).words().size() == 1) {
            session.say(verbs.overview());
            session.say("Enter repeats, Tab completes, Ctrl-C stops the machine, and /TEXT types on its console.");
            session.say("help COMMAND gives the operands, and help expressions their forms.");
        } else if (command.word(1).toLowerCase(Locale.ROOT).startsWith("expr")) {
            session.say(ExpressionParser.HELP);
        } else {
            session.say(Verbs.help(verbs.find(command.word(1))));
        }
    }

    /** Stops the command that is running the machine, as Ctrl-C does. */
    public void interrupt() {
        session.timeline.setCancelled(true);
    }

    public boolean hasQuit() {
        return quit;
    }

    /** The words that may follow these at the prompt. */
    public List<String> completions(List<String> before) {
        return new Completions(session, verbs).after(before);
    }

    Session session() {
        backward.keepPromise();
        return session;
    }

    @Override
    public void close() {
        try {
            if (session.timeline.hasTypedAll()) {
                session.replica().endLine();
            }
            traces.close();
        } finally {
            session.timeline.close();
        }
    }
}
