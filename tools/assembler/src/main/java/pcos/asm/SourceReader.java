package pcos.asm;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;

/** Reads cards into lines, and puts the members that COPY names in their place. */
final class SourceReader {
    private static final Set<String> BLANKS_IN_PARENTHESES = Set.of("AIF", "AGO", "SETA", "SETB", "SETC");

    private final MacroLibrary library;
    private final Set<String> operations = new HashSet<>();
    private int cardsRead;

    SourceReader(MacroLibrary library) {
        this.library = library;
    }

    /** The columns that ICTL sets, counted from 1. */
    private record Columns(int begin, int end, int resume) {
        static final Columns STANDARD = new Columns(1, 71, 16);

        boolean isContinued(String card) {
            return resume > 0 && card.length() > end && card.charAt(end) != ' ';
        }

        boolean isMarked(String card) {
            return card.charAt(end - 1) == ' ';
        }

        String field(String card, int from) {
            return card.substring(Math.min(from - 1, card.length()), Math.min(end, card.length()));
        }

        boolean canResume(String card) {
            String field = field(card, begin);
            return field.substring(0, Math.min(resume - begin, field.length())).isBlank();
        }
    }

    List<Line> read(Source source) {
        List<Line> lines = new ArrayList<>();
        read(source, lines, 0);
        return lines;
    }

    private void read(Source source, List<Line> lines, int depth) {
        List<String> cards = source.text()
                .lines()
                .limit(Limits.LINES + 1)
                .map(SourceReader::expandTabs)
                .toList();
        cardsRead += cards.size();
        if (cardsRead > Limits.LINES) {
            throw Fault.limit("the source and its members have more than " + Limits.LINES + " lines; split it");
        }
        Columns columns = Columns.STANDARD;
        int at = 0;
        while (at < cards.size()) {
            Line line = statement(source.name(), cards, at, columns);
            at += line.cards().size();
            lines.add(line);
            try {
                switch (line.operation()) {
                    case "ICTL" -> columns = columns(line.operands());
                    case "COPY" -> read(member(line.operands(), depth), lines, depth + 1);
                    case "REPRO" -> {
                        String card = at < cards.size() ? cards.get(at++) : "";
                        List<String> both = List.of(line.cards().get(0), card);
                        lines.set(
                                lines.size() - 1,
                                new Line(line.file(), line.number(), both, "", "REPRO", card, "", null));
                    }
                    default -> {}
                }
            } catch (Fault fault) {
                if (fault.isFatal()) {
                    throw fault;
                }
                lines.set(lines.size() - 1, line.with(true, fault.message()));
            }
        }
    }

    private Source member(String name, int depth) {
        if (depth == Limits.COPY_DEPTH) {
            throw new Fault("COPY is nested more than " + Limits.COPY_DEPTH + " deep; does " + name + " copy itself?");
        }
        Source member = Syntax.isSymbol(name) ? library.find(name) : null;
        if (member == null) {
            throw new Fault("there is no member " + name + " to copy; name its folder with -I");
        }
        return member;
    }

    private static Columns columns(String operands) {
        int[] given = Syntax.split(operands).stream()
                .mapToInt(operand -> new Scanner(operand).decimal())
                .toArray();
        int begin = given.length > 0 ? given[0] : 0;
        int end = given.length > 1 ? given[1] : 71;
        int resume = given.length > 2 ? given[2] : given.length == 1 && begin < 16 ? 16 : 0;
        if (begin < 1 || begin > 40 || end < 41 || end > 80 || resume > 40 || resume != 0 && resume <= begin) {
            throw new Fault("ICTL takes a begin column of 1 to 40, an end of 41 to 80 and a continue column up to 40");
        }
        return new Columns(begin, end, end == 80 ? 0 : resume);
    }

    private Line statement(String file, List<String> cards, int first, Columns columns) {
        StringBuilder text = new StringBuilder(columns.field(cards.get(first), columns.begin()));
        NavigableSet<Integer> resumptions = new TreeSet<>();
        int last = first;
        while (columns.isContinued(cards.get(last))
                && last + 1 < cards.size()
                && last - first < Limits.CONTINUATIONS
                && columns.canResume(cards.get(last + 1))) {
            resumptions.add(text.length());
            text.append(columns.field(cards.get(++last), columns.resume()));
        }
        Line line = fields(file, first + 1, cards.subList(first, last + 1), text.toString(), resumptions);
        String column = "column " + (columns.end() + 1);
        operations.add(line.operation());
        if (last > first
                && isSwallowed(
                        line,
                        columns.field(cards.get(last), columns.resume()),
                        columns.isMarked(cards.get(last - 1)))) {
            return line.with(
                    false,
                    column + " is not blank, so line " + (last + 1) + " is taken as a remark; if it"
                            + " is not one, clear " + column + " or end the operands before it with a comma");
        }
        if (!columns.isContinued(cards.get(last)) || line.isComment()) {
            return line;
        }
        if (line.operands().endsWith(",")
                || text.charAt(text.length() - 1) != ' ' && line.remark().isEmpty()) {
            return line.with(
                    true,
                    "the statement runs into " + column + ", but no continuation follows; end it sooner,"
                            + " or go on in column " + columns.resume() + " of the next line");
        }
        return line.with(false, "the remark runs into " + column + ", which marks a continuation; shorten it");
    }

    /** A remark may be continued on purpose, by a mark that stands alone, onto a card that is plainly no statement. */
    private boolean isSwallowed(Line line, String lastCard, boolean marked) {
        String word = Syntax.upper(lastCard.strip().split(" ")[0]);
        boolean mayBeCode = !Syntax.isSymbol(word)
                || operations.contains(word)
                || Mnemonics.find(word) != null
                || Directives.NAMES.contains(word)
                || library.find(word) != null;
        return !word.isEmpty() && line.remark().length() >= lastCard.strip().length() && (mayBeCode || !marked);
    }

    private static Line fields(String file, int number, List<String> cards, String text, NavigableSet<Integer> resume) {
        if (text.isBlank() || text.startsWith("*") || text.startsWith(".*")) {
            return new Line(file, number, cards, "", "", "", text.strip(), null);
        }
        int nameEnd = wordEnd(text, 0);
        int operationStart = blanksEnd(text, nameEnd);
        int operationEnd = wordEnd(text, operationStart);
        String name = Syntax.upper(text.substring(0, nameEnd));
        String operation = Syntax.upper(text.substring(operationStart, operationEnd));
        StringBuilder operands = new StringBuilder();
        int end = operands(text, blanksEnd(text, operationEnd), resume, operation, operands);
        String remark = text.substring(end).strip();
        Line line = new Line(file, number, cards, name, operation, operands.toString(), remark, null);
        OptionalInt odd =
                (name + operation).chars().filter(c -> c < ' ' || c > '~').findFirst();
        if (odd.isPresent()) {
            return line.with(
                    true,
                    "U+%04X cannot stand in a name or an operation; use plain blanks and letters"
                            .formatted(odd.getAsInt()));
        }
        return operation.isEmpty()
                ? line.with(true, name + " starts in column 1, so it is a name with no operation; indent an operation")
                : line;
    }

    /** Gathers the operand field, in upper case outside its strings, and returns where it ends. */
    private static int operands(
            String text, int from, NavigableSet<Integer> resume, String operation, StringBuilder to) {
        boolean quoted = false;
        int depth = 0;
        int at = from;
        while (at < text.length()) {
            char c = text.charAt(at);
            if (c == ' ' && !quoted && (depth <= 0 || !BLANKS_IN_PARENTHESES.contains(operation))) {
                Integer next = resume.ceiling(at);
                if (next == null || text.charAt(at - 1) != ',') {
                    break;
                }
                at = blanksEnd(text, next);
                continue;
            }
            if (quoted) {
                quoted = c != '\'';
                to.append(c);
            } else {
                quoted = Syntax.opensString(text, at);
                depth += c == '(' ? 1 : c == ')' ? -1 : 0;
                to.append(Syntax.upper(c));
            }
            at++;
        }
        return at;
    }

    private static int wordEnd(String text, int from) {
        int blank = text.indexOf(' ', from);
        return blank < 0 ? text.length() : blank;
    }

    private static int blanksEnd(String text, int from) {
        int at = from;
        while (at < text.length() && text.charAt(at) == ' ') {
            at++;
        }
        return at;
    }

    private static String expandTabs(String line) {
        String card = line.length() > 256 ? line.substring(0, 256) : line; // far past the end of any card
        if (card.indexOf('\t') < 0) {
            return card;
        }
        StringBuilder expanded = new StringBuilder();
        for (char c : card.toCharArray()) {
            expanded.append(c == '\t' ? " ".repeat(8 - expanded.length() % 8) : String.valueOf(c));
        }
        return expanded.toString().stripTrailing();
    }
}
