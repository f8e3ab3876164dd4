package pcos.debug;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import pcos.core.script.Command;
import pcos.core.text.BadInputException;
import pcos.core.text.Words;

/** Turning traces and the profile on and off. */
final class TraceVerbs implements AutoCloseable {
    private static final String PROFILE = "profile";
    private static final int USUAL_ROWS = 20;

    private final Session session;

    /** Traces that name the same file share it. */
    private final Map<Path, TraceFile> files = new HashMap<>();

    TraceVerbs(Session session) {
        this.session = session;
    }

    void addTo(Verbs verbs) {
        verbs.add(
                "trace",
                String.join(" | ", Trace.KINDS) + " [FILE], or off",
                "Writes a line for each of these as the machine runs forwards",
                this::trace);
        verbs.add(PROFILE, "on | off | [ROWS]", "Adds up simulated time by routine, and prints it", this::profile);
    }

    private void trace(Command command) {
        String kind = Operands.choice(
                command.atMost(2).word(1),
                Stream.concat(Trace.KINDS.stream(), Stream.of("off")).toList());
        if (kind.equals("off")) {
            command.atMost(1);
            close();
        } else if (command.words().size() == 2) {
            session.observers.put(kind, new Trace(kind, session.programs, session::say, () -> {}));
        } else {
            Path path = Words.path(command.folder(), command.word(2));
            TraceFile file = files.computeIfAbsent(path.toAbsolutePath().normalize(), key -> new TraceFile(path));
            session.observers.put(kind, new Trace(kind, session.programs, file::write, file::flush));
        }
    }

    private void profile(Command command) {
        String word = command.atMost(1).words().size() == 1 ? String.valueOf(USUAL_ROWS) : command.word(1);
        if (word.matches("\\d.*")) {
            if (!(session.observers.get(PROFILE) instanceof Profile profile)) {
                throw new BadInputException("there is no profile yet; use profile on, and then run the machine");
            }
            session.say(profile.report(Operands.number(word, 1, 1_000_000)));
        } else if (Operands.choice(word, List.of("on", "off")).equals("on")) {
            session.observers.put(PROFILE, new Profile(session.programs));
        } else {
            session.observers.remove(PROFILE);
        }
    }

    @Override
    public void close() {
        Trace.KINDS.forEach(session.observers::remove);
        List<TraceFile> open = List.copyOf(files.values());
        files.clear();
        open.forEach(TraceFile::close);
    }
}
