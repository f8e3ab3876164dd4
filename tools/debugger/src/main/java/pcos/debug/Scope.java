package pcos.debug;

import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pcos.asm.link.DebugInfo;
import pcos.core.storage.Storage;
import pcos.core.text.BadInputException;
import pcos.core.text.Suggestion;

/** The names that mean something at a replica's position. */
record Scope(Programs programs, Replica replica) {
    private static final Map<String, String> ALIASES =
            Map.of("DCB", "IHADCB", "TIOT", "TIOT1", "LOWCORE", "PSA", "RTCP", "RTCOMMON");

    /** A DSECT's field. */
    record Member(DebugInfo.Dsect dsect, DebugInfo.Field field) {}

    Spot spot(int address) {
        return Spot.of(programs, replica, address & Storage.ADDRESS_MASK);
    }

    Spot here() {
        return spot(replica.cpu().instructionAddress());
    }

    /** The label that a word leads to. Small numbers are seldom addresses, so low core has none. */
    String nameOfPointer(int word) {
        Spot spot = spot(word);
        return spot.address() < LowCore.END ? "" : spot.name();
    }

    Blocks blocks() {
        return new Blocks(replica);
    }

    /** The module that has control, and then the others in storage. */
    private List<LoadMap.Placed> loaded() {
        LoadMap.Placed current = here().placed();
        return Stream.concat(Stream.ofNullable(current), replica.modules().all().stream())
                .toList();
    }

    /** A label, as NAME or MODULE.NAME, of a module in storage. A module's own name stands for its entry point. */
    @Nullable
    Field label(String name) {
        int dot = name.indexOf('.');
        for (LoadMap.Placed placed : loaded()) {
            Program program = programs.of(placed);
            if (dot < 0 || placed.name().equals(name.substring(0, dot))) {
                DebugInfo.Symbol symbol = program == null ? null : program.symbol(name.substring(dot + 1));
                if (symbol != null && symbol.isAddress()) {
                    return new Field(placed.origin() + symbol.value(), Math.max(1, symbol.length()), symbol.type());
                }
            }
            if (placed.name().equals(name)) {
                return new Field(placed.origin() + (program == null ? 0 : program.entry()), 4, 'I');
            }
        }
        return null;
    }

    /** Those of the module that has control come first. */
    private Stream<Program> programsNearestFirst() {
        return Stream.concat(Stream.ofNullable(here().program()), programs.all().stream());
    }

    /** The value of an equate that is a number. */
    @Nullable
    Integer number(String name) {
        return programsNearestFirst()
                .flatMap(program -> Stream.ofNullable(program.symbol(name)))
                .filter(symbol -> symbol.section().isEmpty() && !symbol.isAddress())
                .map(DebugInfo.Symbol::value)
                .findFirst()
                .orElse(null);
    }

    Stream<DebugInfo.Dsect> dsects() {
        return Stream.concat(
                programsNearestFirst().flatMap(program -> program.dsects().stream()), Layouts.all().stream());
    }

    DebugInfo.@Nullable Dsect dsect(String name) {
        String alias = ALIASES.getOrDefault(name, name);
        return dsects().filter(
                        dsect -> dsect.name().equals(name) || dsect.name().equals(alias))
                .findFirst()
                .orElse(null);
    }

    @Nullable
    Member member(String name) {
        return dsects().flatMap(dsect -> dsect.fields().stream()
                        .filter(field -> field.name().equals(name))
                        .map(field -> new Member(dsect, field)))
                .findFirst()
                .orElse(null);
    }

    /** The modules, loaded or not, that have this label or this name. */
    List<Program> holders(String name) {
        int dot = name.indexOf('.');
        return programs.all().stream()
                .filter(program -> program.name().equals(name)
                        || (dot < 0 || program.name().equals(name.substring(0, dot)))
                                && !program.labelsNamed(name.substring(dot + 1)).isEmpty())
                .toList();
    }

    SortedSet<String> names() {
        SortedSet<String> names = new TreeSet<>();
        for (Program program : programs.all()) {
            names.add(program.name());
            names.addAll(program.names());
        }
        Layouts.all().forEach(dsect -> dsect.fields().forEach(field -> names.add(field.name())));
        names.remove("");
        return names;
    }

    BadInputException unknown(String name) {
        List<Program> holders = holders(name);
        if (!holders.isEmpty()) {
            return new BadInputException(
                    name + " is in " + holders.get(0).name() + ", which is not in storage; break there first");
        }
        int dot = name.indexOf('.');
        Program module = dot < 0 ? null : programs.named(name.substring(0, dot));
        if (module != null) {
            return new BadInputException(module.name() + " has no label " + name.substring(dot + 1)
                    + Suggestion.hint(name.substring(dot + 1), module.names()));
        }
        String word = dot < 0 ? name : name.substring(0, dot);
        return new BadInputException("there is no symbol " + word + Suggestion.hint(word, names()));
    }
}
