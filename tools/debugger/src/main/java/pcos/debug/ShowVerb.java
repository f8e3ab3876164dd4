package pcos.debug;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import pcos.asm.link.DebugInfo;
import pcos.core.script.Command;
import pcos.core.text.BadInputException;
import pcos.core.text.Suggestion;
import pcos.core.text.Words;

/** Decodes control blocks, channel programs, the TCU and the RTCP's queues. */
record ShowVerb(Session session) {
    /** Those that take no address. */
    private static final Map<String, Function<Scope, List<String>>> VIEWS = new TreeMap<>(Map.of(
            "tasks",
            scope -> new SystemViews(scope).tasks(),
            "units",
            scope -> new SystemViews(scope).units(),
            "modules",
            scope -> new SystemViews(scope).modules(),
            "csw",
            scope -> new ChannelViews(scope).csw(),
            "tcu",
            scope -> new ChannelViews(scope).tcu(),
            "queue",
            scope -> new RtcpViews(scope).queue(),
            "services",
            scope -> new RtcpViews(scope).services(),
            "contours",
            scope -> new ContourView(scope).lines(),
            "corecom",
            scope -> new RtcpViews(scope).coreCommon()));

    private static final Map<String, String> ALIASES = Map.of(
            "tcbs",
            "tasks",
            "processes",
            "contours",
            "ucbs",
            "units",
            "rtcp",
            "queue",
            "common",
            "corecom",
            "corecommon",
            "corecom");

    void addTo(Verbs verbs) {
        verbs.add(
                "show",
                "cvt | tcb | rb | ucb | rqe | iob | deb | dcb | ecb | iqe | ccw | DSECT [ADDRESS | CUU], or "
                        + String.join(" | ", VIEWS.keySet()),
                "Decodes a control block, a CCW chain, the TCU or a queue",
                this::show);
    }

    static SortedSet<String> names(Scope scope) {
        SortedSet<String> names = new TreeSet<>(VIEWS.keySet());
        names.addAll(List.of("ccw", "dcb"));
        scope.dsects().forEach(dsect -> names.add(dsect.name().toLowerCase(Locale.ROOT)));
        return names;
    }

    private void show(Command command) {
        Scope scope = session.scope();
        String[] parts = Operands.required(command)
                .replaceFirst("(?i)^core[ -]common", "corecom")
                .split("\\s+", 2);
        String word = parts[0].toLowerCase(Locale.ROOT);
        String operand = parts.length > 1 ? parts[1] : "";
        Function<Scope, List<String>> view = VIEWS.get(ALIASES.getOrDefault(word, word));
        DebugInfo.Dsect dsect = scope.dsect(word.toUpperCase(Locale.ROOT));
        if (view != null && (operand.isEmpty() || dsect == null)) {
            if (!operand.isEmpty()) {
                throw new BadInputException("show " + word + " takes no address");
            }
            session.say(view.apply(scope));
        } else if (word.equals("ccw")) {
            session.say(new ChannelViews(scope).chain(operand));
        } else if (dsect == null) {
            throw new BadInputException(
                    "there is no block or DSECT '" + parts[0] + "'" + Suggestion.hint(word, names(scope)));
        } else if (dsect.name().equals("TCB")
                && operand.isEmpty()
                && scope.blocks().currentTcb() == 0) {
            session.say(new SystemViews(scope).tasks());
        } else {
            block(scope, dsect, locate(scope, dsect.name(), operand));
        }
    }

    private static int locate(Scope scope, String dsect, String operand) {
        Blocks blocks = scope.blocks();
        int ucb = Blocks.belongsToUnit(dsect) ? blocks.ucbNamed(operand) : 0;
        if (operand.isEmpty()) {
            return blocks.usual(dsect);
        } else if (ucb == 0 && dsect.equals("UCB") && Words.isNumber(operand, 16, 3)) {
            throw new BadInputException(
                    "there is no UCB for unit " + operand + "; show units lists them, and an address has six digits");
        } else if (ucb == 0) {
            return Expression.address(scope, operand).addressIn(scope.replica());
        } else if (blocks.ofUnit(dsect, ucb) == 0) {
            throw new BadInputException(
                    "unit " + operand + " has no request, and so no " + dsect + "; give an address");
        }
        return blocks.ofUnit(dsect, ucb);
    }

    private void block(Scope scope, DebugInfo.Dsect dsect, int address) {
        session.say(Overlay.lines(scope, dsect, address));
        if (dsect.name().equals("TCB")) {
            session.say(new SystemViews(scope).requestBlocks(address));
        } else if (dsect.name().equals("ECB")) {
            session.say("  It is "
                    + Formats.ecb(ByteBuffer.wrap(new Field(address, 4, 'X')
                                    .in(scope.replica().storage()))
                            .getInt()) + ".");
        }
    }
}
