package pcos.debug;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import pcos.asm.link.DebugInfo;
import pcos.core.cpu.Interruption;
import pcos.core.text.BadInputException;
import pcos.core.text.Suggestion;

/** Turns the operands of {@code break} and {@code watch} into breakpoints. */
final class Locations {
    static final List<String> KINDS = List.of("io", "svc", "program", "external", "leg", "routine");

    private static final int LAST_LEG = 13;
    private static final int LONGEST_SHOWN = 16;

    private final Scope scope;
    private final Programs programs;

    Locations(Scope scope) {
        this.scope = scope;
        programs = scope.programs();
    }

    Breakpoint parse(String text) {
        String[] words = text.split("\\s+", 2);
        String rest = words.length > 1 ? words[1] : "";
        return switch (words[0].toLowerCase(Locale.ROOT)) {
            case "" -> atAddress(scope.here().address());
            case "io" ->
                rest.isEmpty()
                        ? interruption("any I/O interruption", Interruption.IO, -1)
                        : io(scope.replica().operator().unit(rest));
            case "svc" ->
                rest.isEmpty()
                        ? interruption("any SVC", Interruption.SUPERVISOR_CALL, -1)
                        : svc(Operands.number(rest, 0, 255));
            case "program" -> bare(rest, interruption("any program interruption", Interruption.PROGRAM, -1));
            case "external" -> bare(rest, interruption("any external interruption", Interruption.EXTERNAL, -1));
            case "leg" -> leg(Operands.number(rest, 1, LAST_LEG));
            case "routine" -> routine(rest.replace("\"", ""));
            default -> code(text.replaceFirst("^\\*", ""));
        };
    }

    private static Breakpoint bare(String rest, Breakpoint breakpoint) {
        if (!rest.isEmpty()) {
            throw new BadInputException("'" + rest + "' is an operand too many; begin a condition with if");
        }
        return breakpoint;
    }

    private static Breakpoint io(int cuu) {
        return interruption("I/O interruption from %03X".formatted(cuu), Interruption.IO, cuu);
    }

    private static Breakpoint svc(int number) {
        return interruption("SVC " + number, Interruption.SUPERVISOR_CALL, number);
    }

    private static Breakpoint interruption(String title, Interruption kind, int code) {
        return onEvent(
                title,
                event -> event instanceof Event.Interrupted taken
                        && taken.kind() == kind
                        && (code < 0 || taken.code() == code));
    }

    private static Breakpoint leg(int number) {
        return onEvent("leg " + number, new Event.Leg(number)::equals);
    }

    private Breakpoint routine(String name) {
        Set<String> names = scope.replica().senses().routines();
        String known = routineNamed(name);
        if (known == null && !names.isEmpty()) {
            throw new BadInputException("the supervisor has no routine '" + name + "'" + Suggestion.hint(name, names));
        }
        return onEvent(
                "the supervisor's " + (known == null ? name : known),
                event -> event instanceof Event.Entered entered
                        && entered.routine().equalsIgnoreCase(name));
    }

    private @Nullable String routineNamed(String name) {
        return scope.replica().senses().routines().stream()
                .filter(name::equalsIgnoreCase)
                .findFirst()
                .orElse(null);
    }

    private static Breakpoint onEvent(String title, Predicate<Event> test) {
        return new Breakpoint(title, Goal.when(replica -> {
            for (Event event : replica.events()) {
                if (test.test(event)) {
                    return true;
                }
            }
            return false;
        }));
    }

    private Breakpoint code(String text) {
        Map<Program, Set<Integer>> places = places(text);
        if (!places.isEmpty()) {
            return inModules(places);
        }
        return routineNamed(text) != null
                ? routine(text)
                : atAddress(Expression.address(scope, text).addressIn(scope.replica()));
    }

    /** The offsets that FILE:LINE, LABEL or LABEL+N names in each module, loaded or not; nothing for other text. */
    Map<Program, Set<Integer>> places(String text) {
        Matcher line = Pattern.compile("\"?(.*?)\"?:(\\d{1,9})\"?").matcher(text);
        if (line.matches()) {
            return onLine(line.group(1), Integer.parseInt(line.group(2)));
        }
        Map<Program, Set<Integer>> places = new LinkedHashMap<>();
        Matcher label = Pattern.compile("([\\w$#@.]+)\\s*([-+].*)?").matcher(text.toUpperCase(Locale.ROOT));
        if (label.matches() && Registers.general(label.group(1)) < 0) {
            String name = label.group(1);
            for (Program program : scope.holders(name)) {
                int distance = label.group(2) == null
                        ? 0
                        : (int) Expression.number(scope, "0" + label.group(2)).in(scope.replica());
                Set<Integer> offsets = new TreeSet<>();
                program.labelsNamed(name.substring(name.indexOf('.') + 1))
                        .forEach(symbol -> offsets.add(symbol.value() + distance));
                places.put(program, offsets.isEmpty() ? Set.of(program.entry() + distance) : offsets);
            }
        }
        return places;
    }

    /** The first instruction on that line, or on the next that has one. */
    private Map<Program, Set<Integer>> onLine(String file, int number) {
        Map<Program, Set<Integer>> places = new LinkedHashMap<>();
        for (Program program : withFile(file)) {
            program.lines().stream()
                    .filter(line -> isFile(line, file) && line.isInstruction() && line.line() >= number)
                    .min(Comparator.comparingInt(DebugInfo.SourceLine::line))
                    .ifPresent(line -> places.put(program, Set.of(line.address())));
        }
        if (places.isEmpty()) {
            throw new BadInputException(file + " has no instruction from line " + number + " on; give an earlier line");
        }
        return places;
    }

    /** The modules that were assembled from a file. */
    List<Program> withFile(String file) {
        List<Program> found = programs.all().stream()
                .filter(program -> program.lines().stream().anyMatch(line -> isFile(line, file)))
                .toList();
        if (found.isEmpty()) {
            throw new BadInputException("there is no source file '" + file + "'" + Suggestion.hint(file, files()));
        }
        return found;
    }

    SortedSet<String> files() {
        SortedSet<String> files = new TreeSet<>();
        programs.all().forEach(program -> program.lines().forEach(line -> files.add(Sources.shortName(line.file()))));
        return files;
    }

    static boolean isFile(DebugInfo.SourceLine line, String file) {
        return Sources.shortName(line.file()).equalsIgnoreCase(Sources.shortName(file));
    }

    Breakpoint entryOf(String module) {
        Program program = Objects.requireNonNull(programs.named(module), module);
        return inModules(Map.of(program, Set.of(program.entry())));
    }

    private Breakpoint inModules(Map<Program, Set<Integer>> places) {
        StringJoiner title = new StringJoiner("\n  and at ");
        places.forEach((program, offsets) -> offsets.forEach(offset -> title.add(describe(program, offset))));
        return atAddresses(title.toString(), modules -> {
            Set<Integer> addresses = new HashSet<>();
            for (LoadMap.Placed placed : modules.all()) {
                places.forEach((program, offsets) -> {
                    if (program == programs.of(placed)) {
                        offsets.forEach(offset -> addresses.add(placed.origin() + offset));
                    }
                });
            }
            return addresses;
        });
    }

    private String describe(Program program, int offset) {
        DebugInfo.SourceLine line = program.lineAt(offset);
        if (offset < 0
                || offset >= program.length() && offset != program.entry()
                || offset % 2 != 0
                || line != null && line.isInstruction() && line.address() != offset) {
            throw new BadInputException("no instruction begins at " + program.nameOf(offset)
                    + "; list shows those that do, and watch stops at a store");
        }
        boolean loaded = scope.replica().modules().all().stream().anyMatch(placed -> programs.of(placed) == program);
        return "%s in %s (%s%s)"
                .formatted(
                        program.nameOf(offset),
                        program.name(),
                        line == null ? "no source" : Sources.shortName(line.file()) + ":" + line.line(),
                        loaded ? "" : "; pending until it is loaded");
    }

    private Breakpoint atAddress(int address) {
        new Field(address, 1, 'I').require(scope.replica().storage());
        if (address % 2 != 0) {
            throw new BadInputException(
                    "%06X is odd, so no instruction begins there; did you mean %06X?".formatted(address, address - 1));
        }
        return atAddresses(scope.spot(address).describe(), modules -> Set.of(address));
    }

    private static Breakpoint atAddresses(String title, Function<LoadMap, Set<Integer>> finder) {
        return new Breakpoint(title, new Goal() {
            private Set<Integer> addresses = Set.of();

            @Override
            public @Nullable List<String> at(Replica replica) {
                return addresses.contains(replica.cpu().instructionAddress()) && replica.isBeforeInstruction()
                        ? List.of()
                        : null;
            }

            @Override
            public Set<Integer> addresses(LoadMap modules) {
                addresses = finder.apply(modules);
                return addresses;
            }
        });
    }

    /** It stops after every store into the field, also one that changes nothing. */
    Breakpoint watch(String name, Field field) {
        field.require(scope.replica().storage());
        String title = "%s (%s at %06X)".formatted(name, Formats.count(field.length(), "byte"), field.address());
        return new Breakpoint(title, new Goal() {
            @Override
            public @Nullable List<String> at(Replica replica) {
                List<Event.Stored> stores = new ArrayList<>();
                for (Event event : replica.events()) {
                    if (event instanceof Event.Stored store && store.field().equals(field)) {
                        stores.add(store);
                    }
                }
                return stores.isEmpty() ? null : describe(name, stores, new Scope(programs, replica));
            }

            @Override
            public List<Field> watched() {
                return List.of(field);
            }
        });
    }

    private static List<String> describe(String name, List<Event.Stored> stores, Scope then) {
        Field field = stores.get(0).field();
        String writers = stores.stream()
                .map(store -> store.writer() != null
                        ? store.writer()
                        : "the instruction at " + then.spot(store.instruction()).describe())
                .distinct()
                .collect(Collectors.joining(", and by "));
        byte[] old = stores.get(0).old();
        byte[] now = field.in(then.replica().storage());
        int from = field.length() > LONGEST_SHOWN ? Math.max(0, Arrays.mismatch(old, now)) : 0;
        int to = Math.min(field.length(), from + LONGEST_SHOWN);
        char type = field.length() > LONGEST_SHOWN && field.type() != 'C' ? 'X' : field.type();
        Function<byte[], String> shown = bytes -> field.length() > LONGEST_SHOWN
                ? Formats.value(Arrays.copyOfRange(bytes, from, to), type)
                : Overlay.value(then, name, field, bytes);
        return List.of(
                name + (from == 0 ? "" : "+" + from) + " stored by " + writers,
                "  old " + shown.apply(old),
                "  new " + shown.apply(now));
    }
}
