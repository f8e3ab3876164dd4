package pcos.debug;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import pcos.asm.link.DebugInfo;
import pcos.asm.link.LoadModule;
import pcos.core.storage.Storage;

/** The symbols and source lines of one load module, indexed. Offsets count from its start. */
final class Program {
    private static final Pattern NUMBERED = Pattern.compile(".+\\d{4}[A-Z]?|.+\\$[A-Z]*\\d+");

    private final String name;
    private final DebugInfo debug;
    private final byte[] image;
    private final int entry;
    private final Map<String, DebugInfo.Symbol> symbols = new TreeMap<>();
    private final NavigableMap<Integer, DebugInfo.Symbol> labels = new TreeMap<>();
    private final NavigableMap<Integer, DebugInfo.SourceLine> lines = new TreeMap<>();

    Program(String name, DebugInfo debug, byte[] image, int entry) {
        this.name = name;
        this.debug = debug;
        this.image = image;
        this.entry = entry;
        debug.lines().forEach(line -> lines.putIfAbsent(line.address(), line));
        for (DebugInfo.Symbol symbol : debug.symbols()) {
            symbols.putIfAbsent(symbol.name(), symbol);
            if (symbol.isAddress() && !symbol.name().isEmpty()) {
                labels.merge(symbol.value(), symbol, (one, two) -> rank(two) > rank(one) ? two : one);
            }
        }
    }

    static Program of(String name, LoadModule module) {
        return new Program(name, module.debug(), module.image(0), module.entry());
    }

    /** Of several names for one address, a section's is the best, and one that a macro made up the worst. */
    private int rank(DebugInfo.Symbol symbol) {
        return symbol.type() == 'J' ? 2 : isGenerated(symbol) ? 0 : 1;
    }

    /** Macros number their labels, as IHB0012 or CM$X2. A person may too, and then a line begins with it. */
    private boolean isGenerated(DebugInfo.Symbol symbol) {
        DebugInfo.SourceLine line = lines.get(symbol.value());
        return symbol.type() != 'J'
                && NUMBERED.matcher(symbol.name()).matches()
                && (line == null
                        || !line.text()
                                .regionMatches(
                                        true, 0, symbol.name(), 0, symbol.name().length()));
    }

    String name() {
        return name;
    }

    int length() {
        return image.length;
    }

    int entry() {
        return entry;
    }

    List<DebugInfo.Dsect> dsects() {
        return debug.dsects();
    }

    /** Of the control section that holds the offset. */
    int sectionStart(int offset) {
        return labels.headMap(offset, true).descendingMap().values().stream()
                .filter(label -> label.type() == 'J')
                .mapToInt(DebugInfo.Symbol::value)
                .findFirst()
                .orElse(0);
    }

    Set<String> names() {
        return symbols.keySet();
    }

    /** A module that links several sources may have a label in each. */
    List<DebugInfo.Symbol> labelsNamed(String label) {
        return !symbols.containsKey(label)
                ? List.of()
                : debug.symbols().stream()
                        .filter(symbol -> symbol.isAddress() && symbol.name().equals(label))
                        .toList();
    }

    DebugInfo.@Nullable Symbol symbol(String symbol) {
        return symbols.get(symbol);
    }

    /** The nearest label at or below the offset that a person wrote. */
    DebugInfo.@Nullable Symbol labelAt(int offset) {
        return labels.headMap(offset, true).descendingMap().values().stream()
                .filter(label -> !isGenerated(label))
                .findFirst()
                .orElse(null);
    }

    /** As LABEL+4, with a decimal distance. */
    String nameOf(int offset) {
        DebugInfo.Symbol label = labelAt(offset);
        int distance = offset - (label == null ? 0 : label.value());
        return (label == null ? name : label.name()) + (distance == 0 ? "" : "+" + distance);
    }

    DebugInfo.@Nullable SourceLine lineAt(int offset) {
        Map.Entry<Integer, DebugInfo.SourceLine> below = lines.floorEntry(offset);
        return below != null && offset < below.getKey() + below.getValue().length() ? below.getValue() : null;
    }

    Collection<DebugInfo.SourceLine> lines() {
        return lines.values();
    }

    /** Whether the instructions in storage are this module's. Relocation changes none of them. */
    boolean isAt(Storage storage, int origin) {
        if (!storage.contains(origin, image.length)) {
            return false;
        }

        return lines.values().stream()
                .filter(DebugInfo.SourceLine::isInstruction)
                .allMatch(line -> storage.byteAt(origin + line.address()) == (image[line.address()] & 0xFF));
    }
}
