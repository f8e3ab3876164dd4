package pcos.debug;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import pcos.asm.Assembler;
import pcos.asm.MacroLibrary;
import pcos.asm.Source;
import pcos.asm.link.DebugInfo;
import pcos.asm.link.Linker;
import pcos.asm.link.LoadModule;
import pcos.core.cpu.Opcode;
import pcos.core.script.Command;
import pcos.core.storage.Storage;
import pcos.core.text.BadInputException;
import pcos.core.text.Words;

/** Listing source, and adding the symbols of a program that the debugger has not built. */
final class SourceVerbs {
    private static final int LINES = 10;

    private record Page(Program program, String file, int first) {}

    private final Session session;

    /** What a bare list goes on with, as long as the machine stays where it is. */
    private @Nullable Page following;

    private @Nullable Position listedAt;

    SourceVerbs(Session session) {
        this.session = session;
    }

    void addTo(Verbs verbs) {
        verbs.add("list l", "[SYMBOL | ADDRESS | FILE[:LINE]]", "Prints source; again, what follows", this::list);
        verbs.add(
                "expand",
                "[on | off]",
                "Shows or hides what macros expand to",
                command -> session.setExpands(command.atMost(1).words().size() == 1
                        || Operands.choice(command.word(1), List.of("on", "off"))
                                .equals("on")));
        verbs.add(
                "symbols",
                "FILE [ADDRESS]",
                "Assembles a source for its symbols, to be fetched or lying at ADDRESS",
                this::symbols);
    }

    private void list(Command command) {
        String text = Operands.text(command).replace("\"", "");
        Page next = following;
        if (text.isEmpty() && next != null && session.timeline.now().equals(listedAt)) {
            print(next);
            return;
        }
        Locations locations = new Locations(session.scope());
        Matcher file = Pattern.compile("(?i)(.*\\.(?:asm|cpy|mac))(?::(\\d{1,9}))?|(.*):(\\d{1,9})")
                .matcher(text);
        if (file.matches()) {
            String name = Objects.requireNonNullElse(file.group(1), file.group(3));
            String number = file.group(1) == null ? file.group(4) : file.group(2);
            Program program = locations.withFile(name).get(0);
            String full = program.lines().stream()
                    .filter(line -> Locations.isFile(line, name))
                    .findFirst()
                    .orElseThrow()
                    .file();
            print(new Page(program, full, number == null ? 1 : Integer.parseInt(number) - LINES / 2));
            return;
        }
        Map<Program, Set<Integer>> places = locations.places(text);
        Program current = session.scope().here().program();
        if (places.isEmpty()) {
            listAround(
                    text.isEmpty()
                            ? session.scope().here()
                            : session.scope()
                                    .spot(Expression.address(session.scope(), text)
                                            .addressIn(session.replica())));
        } else {
            Program program = places.containsKey(current)
                    ? Objects.requireNonNull(current)
                    : places.keySet().iterator().next();
            int offset = Objects.requireNonNull(places.get(program)).iterator().next();
            listAround(new Spot(offset, null, program));
        }
    }

    private void listAround(Spot spot) {
        Program program = spot.program();
        DebugInfo.SourceLine line = spot.line();
        if (program != null && line != null) {
            print(new Page(program, line.file(), line.line() - LINES / 2));
        } else if (spot.placed() == null && program != null) {
            throw new BadInputException("no statement takes storage there; list it by FILE:LINE");
        } else if (session.replica().cpu().isWaiting()
                && spot.address() == session.scope().here().address()) {
            session.say("The CPU waits, so there is no instruction to list; name a symbol.");
        } else {
            Storage storage = session.replica().storage();
            int at = new Field(spot.address(), 1, 'I').require(storage).address();
            for (int n = 0; n < LINES && storage.contains(at, 2); n++, at += Opcode.lengthOf(storage.byteAt(at))) {
                session.say("%s %06X  %s"
                        .formatted(
                                at == session.scope().here().address() ? "=>" : "  ",
                                at,
                                Narrator.instruction(storage, at)));
            }
        }
    }

    private void print(Page page) {
        NavigableMap<Integer, String> text = Sources.lines(page.program, page.file);
        List<Integer> numbers =
                text.tailMap(page.first, true).keySet().stream().limit(LINES).toList();
        if (numbers.isEmpty()) {
            session.say(Sources.shortName(page.file) + " has " + Formats.count(text.lastKey(), "line") + ".");
            return;
        }
        Spot here = session.scope().here();
        DebugInfo.SourceLine current =
                here.program() == page.program && session.replica().isBeforeInstruction() ? here.line() : null;
        for (int number : numbers) {
            boolean marked = current != null
                    && current.line() == number
                    && current.file().equals(page.file);
            session.say("%s%4d  %s"
                    .formatted(marked ? "=>" : "  ", number, text.get(number))
                    .stripTrailing());
            for (DebugInfo.SourceLine line :
                    session.expands() ? page.program.lines() : List.<DebugInfo.SourceLine>of()) {
                if (line.line() == number
                        && line.file().equals(page.file)
                        && !line.expansion().isEmpty()) {
                    session.say((line.equals(current) ? "=>" : "  ") + "     +"
                            + line.expansion().stripTrailing());
                }
            }
        }
        following = new Page(page.program, page.file, numbers.get(numbers.size() - 1) + 1);
        listedAt = session.timeline.now();
    }

    private void symbols(Command command) {
        Path file = Words.path(command.folder(), command.atMost(2).word(1));
        MacroLibrary library = MacroLibrary.beside(file)
                .then(MacroLibrary.resources("pcos/rtcp/asm/maclib"))
                .then(MacroLibrary.system());
        LoadModule module = new Linker()
                .library(Assembler::subroutine)
                .add(Assembler.assemble(Source.read(file), library).object())
                .link();
        String name =
                String.valueOf(file.getFileName()).replaceFirst("\\..*", "").toUpperCase(Locale.ROOT);
        if (command.words().size() > 2) {
            int origin = Expression.address(session.scope(), command.word(2)).addressIn(session.replica());
            new Field(origin, module.length(), 'X').require(session.replica().storage());
            session.programs.declare(new LoadMap.Placed(name, origin, module.length()));
        }
        session.programs.add(Program.of(name, module));
        session.say("Module " + name + " has " + Formats.count(module.length(), "byte") + ".");
    }
}
