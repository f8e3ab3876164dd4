package pcos.asm.link;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pcos.asm.link.ObjectModule.Esd;
import pcos.asm.link.ObjectModule.Kind;
import pcos.asm.link.ObjectModule.Reference;
import pcos.asm.link.ObjectModule.Rld;
import pcos.asm.link.Piece.Place;
import pcos.core.text.BadInputException;

/** One run of the linker: collects the sections, resolves their names, places them and completes their constants. */
final class LinkEdit {
    /** An object module, and the segment in whose statements it stands. */
    record Input(ObjectModule module, int segment) {}

    /** An address constant, to which the target's address less {@code assembled} is added. */
    record Constant(
            Place place,
            int length,
            Reference kind,
            boolean subtracts,
            @Nullable Place target,
            int assembled) {
        static Constant address(Place place, int length, Place target) {
            return new Constant(place, length, Reference.A, false, target, 0);
        }
    }

    /** An input module with its items by ESDID, and the sections of it that were kept. */
    private record Unit(ObjectModule module, Map<Integer, Esd> items, Map<Integer, Piece> kept) {}

    private static final int MOST_SYMBOLS = 64_000;

    private final Overlays overlays;
    private final List<Unit> units = new ArrayList<>();
    private final List<Piece> pieces = new ArrayList<>();
    private final Map<String, Place> names = new LinkedHashMap<>();
    private final Map<String, Piece> commons = new LinkedHashMap<>();
    private final Map<String, Piece> pseudoRegisters = new LinkedHashMap<>();
    private final List<Constant> constants = new ArrayList<>();

    LinkEdit(Overlays overlays) {
        this.overlays = overlays;
    }

    LoadModule link(
            List<Input> inputs, Function<String, Optional<ObjectModule>> library, String entry, int attributes) {
        inputs.forEach(this::collect);
        for (int i = 0; i < units.size(); i++) {
            for (Esd item : units.get(i).module().dictionary()) {
                if (item.kind() == Kind.ER && !names.containsKey(item.name())) {
                    library.apply(item.name()).ifPresent(module -> collect(new Input(module, Overlays.ROOT)));
                }
            }
        }
        commons.values().stream()
                .filter(common -> !names.containsKey(common.name))
                .forEach(pieces::add);
        commons.forEach((name, common) -> names.putIfAbsent(name, new Place(common, 0)));
        if (pieces.stream().allMatch(piece -> piece.texts.isEmpty())) {
            throw new BadInputException(
                    (units.isEmpty() ? "link" : units.get(0).module().name())
                            + ": there is no code to link; give a program with at least one instruction or constant");
        }
        if (pieces.size() + names.size() > MOST_SYMBOLS) {
            throw new BadInputException("the module has more than " + MOST_SYMBOLS + " sections and names; link less");
        }
        Place start = entry.isEmpty() ? defaultEntry() : named(entry, "the entry point");
        OverlayTables tables = new OverlayTables(overlays);
        units.forEach(unit -> resolve(unit, tables));
        tables.addTo(pieces, constants);
        List<Segment> segments = place();
        int length = pieces.stream()
                                .mapToInt(piece -> piece.address + piece.length)
                                .max()
                                .orElse(0)
                        + 7
                & -8;
        if (start.piece().segment != Overlays.ROOT || start.address() < 0 || start.address() >= length) {
            throw new BadInputException(
                    start.piece().name + ": the entry point lies outside the root of the module; name another");
        }
        int origin = units.get(0).module().dictionary().stream()
                .filter(item -> item.kind().holdsText())
                .mapToInt(Esd::address)
                .min()
                .orElse(0);
        return new LoadModule(segments, names, length, start.address(), origin & -8, attributes, debug());
    }

    private void collect(Input input) {
        Unit unit = new Unit(input.module(), new HashMap<>(), new HashMap<>());
        units.add(unit);
        for (Esd item : unit.module().dictionary()) {
            if (item.kind() != Kind.LD) {
                unit.items().put(item.id(), item);
            }
            if (item.kind() == Kind.PC || item.kind() == Kind.SD && !isSection(item.name())) {
                Piece piece = new Piece(
                        item.name(), item.kind(), overlays.segmentOf(item.name(), input.segment()), item.length());
                pieces.add(piece);
                unit.kept().put(item.id(), piece);
                define(unit, item.name(), new Place(piece, 0));
            } else if (item.kind() == Kind.CM || item.kind() == Kind.PR) {
                Piece area = (item.kind() == Kind.CM ? commons : pseudoRegisters)
                        .computeIfAbsent(item.name(), name -> new Piece(name, item.kind(), Overlays.ROOT, 0));
                area.alignment = item.kind() == Kind.CM
                        ? 8
                        : Math.max(area.length == 0 ? 1 : area.alignment, Integer.highestOneBit(item.address() + 1));
                area.length = Math.max(area.length, item.length());
            }
        }
        for (Esd item : unit.module().dictionary()) {
            if (item.kind() == Kind.LD) {
                own(unit, item.id(), item.address()).ifPresent(place -> define(unit, item.name(), place));
            }
        }
        for (ObjectModule.Text text : unit.module().texts()) {
            own(unit, text.id(), text.address())
                    .ifPresent(place -> place.piece().put(place.offset(), text.bytes()));
        }
    }

    private boolean isSection(String name) {
        Place place = names.get(name);
        return place != null && place.piece().name.equals(name);
    }

    private void define(Unit unit, String name, Place place) {
        if (!name.isEmpty() && names.putIfAbsent(name, place) != null) {
            throw new BadInputException(
                    unit.module().name() + ": " + name + " is also defined by another module; rename one");
        }
    }

    /** The place of an assembled address, if its section was kept. */
    private static Optional<Place> own(Unit unit, int id, int address) {
        return Optional.ofNullable(unit.kept().get(id))
                .map(piece -> new Place(piece, address - item(unit, id).address()));
    }

    private static Esd item(Unit unit, int id) {
        return Objects.requireNonNull(unit.items().get(id));
    }

    /** What an ESDID stands for; null for a weak reference that nothing defines. */
    private @Nullable Place target(Unit unit, int id) {
        Esd item = item(unit, id);
        return switch (item.kind()) {
            case PC -> own(unit, id, item.address()).orElseThrow();
            case PR -> new Place(Objects.requireNonNull(pseudoRegisters.get(item.name())), 0);
            case WX -> names.get(item.name());
            default -> named(item.name(), unit.module().name());
        };
    }

    private Place named(String name, String user) {
        Place place = names.get(name);
        if (place == null) {
            throw new BadInputException(
                    user + ": " + name + " is unresolved; link the module that has it as a CSECT or an ENTRY");
        }
        return place;
    }

    private Place defaultEntry() {
        for (Unit unit : units) {
            ObjectModule.End end = unit.module().end();
            Place section = end.id() == 0 ? null : target(unit, end.id());
            if (section != null) {
                return new Place(
                        section.piece(),
                        section.offset() + end.address() - item(unit, end.id()).address());
            } else if (!end.name().isEmpty()) {
                return named(end.name(), unit.module().name());
            }
        }
        return new Place(
                pieces.stream()
                        .min(Comparator.comparingInt(piece -> piece.segment))
                        .orElseThrow(),
                0);
    }

    private void resolve(Unit unit, OverlayTables tables) {
        for (Rld item : unit.module().relocations()) {
            own(unit, item.position(), item.address()).ifPresent(place -> {
                boolean total = item.kind() == Reference.CXD;
                Place target = total ? null : target(unit, item.target());
                if (target != null && item.kind() == Reference.V) {
                    target = tables.route(place.piece().segment, target);
                }
                int assembled = total || item.kind() == Reference.Q
                        ? 0
                        : item(unit, item.target()).address();
                constants.add(new Constant(place, item.length(), item.kind(), item.subtracts(), target, assembled));
            });
        }
    }

    private List<Segment> place() {
        int registers = 0;
        for (Piece register : pseudoRegisters.values()) {
            registers = register.placeAt(registers);
        }
        pieces.sort(Comparator.comparingInt(piece -> piece.segment));
        int[] ends = new int[overlays.count() + 1];
        Arrays.fill(ends, -1);
        ends[0] = 0;
        for (int i = 0; i < pieces.size(); i++) {
            Piece piece = pieces.get(i);
            int segment = piece.segment;
            while (ends[segment] < 0) {
                segment = overlays.parentOf(segment);
            }
            piece.id = i + 1;
            ends[piece.segment] = piece.placeAt(ends[segment]);
        }
        List<Segment> segments = new ArrayList<>();
        for (int segment = 1; segment <= overlays.count(); segment++) {
            segments.add(segment(segment, registers));
        }
        return segments;
    }

    private Segment segment(int number, int pseudoRegisterLength) {
        List<Piece> own =
                pieces.stream().filter(piece -> piece.segment == number).toList();
        List<Constant> held = constants.stream()
                .filter(constant -> constant.place().piece().segment == number)
                .toList();
        int end = IntStream.concat(
                        own.stream()
                                .flatMapToInt(piece -> piece.texts.stream()
                                        .mapToInt(text -> piece.address + text.address() + text.bytes().length)),
                        held.stream().mapToInt(constant -> constant.place().address() + constant.length()))
                .max()
                .orElseThrow(() -> new BadInputException(
                        "segment " + number + " holds no code; put a module or an INSERT after its OVERLAY"));
        int origin = own.get(0).address;
        byte[] text = new byte[end - origin + 7 & -8];
        for (Piece piece : own) {
            piece.texts.forEach(part -> System.arraycopy(
                    part.bytes(), 0, text, piece.address - origin + part.address(), part.bytes().length));
        }
        List<Rld> relocations = new ArrayList<>();
        for (Constant constant : held) {
            Place place = constant.place();
            Place target = constant.target();
            int amount = constant.kind() == Reference.CXD
                    ? pseudoRegisterLength
                    : target == null ? 0 : target.address() - constant.assembled();
            Segment.adjust(text, place.address() - origin, constant.length(), constant.subtracts() ? -amount : amount);
            if (target != null && target.piece().kind != Kind.PR) {
                relocations.add(new Rld(
                        target.piece().id,
                        place.piece().id,
                        constant.kind(),
                        constant.length(),
                        constant.subtracts(),
                        place.address()));
            }
        }
        return new Segment(origin, text, own, relocations);
    }

    private DebugInfo debug() {
        List<DebugInfo> parts = new ArrayList<>();
        for (Unit unit : units) {
            new TreeMap<>(unit.kept())
                    .forEach((id, piece) -> parts.add(unit.module()
                            .debug()
                            .moved(
                                    item(unit, id),
                                    piece.address - item(unit, id).address())));
        }
        Set<String> labelled = new HashSet<>();
        parts.forEach(part -> part.symbols().forEach(symbol -> labelled.add(symbol.name())));
        List<DebugInfo.Symbol> externals = names.entrySet().stream()
                .filter(name -> !labelled.contains(name.getKey()))
                .map(name -> new DebugInfo.Symbol(
                        name.getKey(),
                        name.getValue().address(),
                        1,
                        'J',
                        name.getValue().piece().name,
                        true))
                .toList();
        parts.add(new DebugInfo(externals, List.of(), List.of()));
        units.forEach(unit -> parts.add(unit.module().debug().fixed()));
        return DebugInfo.join(parts);
    }
}
