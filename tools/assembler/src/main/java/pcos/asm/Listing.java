package pcos.asm;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import pcos.asm.link.ObjectModule;

/** The listing: external symbols, statements, relocations, cross-reference and diagnostics. */
final class Listing {
    private static final HexFormat HEX = HexFormat.of().withUpperCase();
    private static final String HEADING = "  LOC  OBJECT CODE      ADDR1  ADDR2   STMT  SOURCE STATEMENT";
    private static final int SOURCE_COLUMN = 45;
    private static final int MOST_DATA = 4096;

    private record Print(boolean on, boolean generated, boolean data) {
        Print with(List<String> options) {
            return new Print(
                    options.contains("ON") || on && !options.contains("OFF"),
                    options.contains("GEN") || generated && !options.contains("NOGEN"),
                    options.contains("DATA") || data && !options.contains("NODATA"));
        }
    }

    private final Layout layout;
    private final Output output;
    private final StringBuilder text = new StringBuilder();
    private final Deque<Print> pushed = new ArrayDeque<>();
    private Print print = new Print(true, true, false);

    Listing(Layout layout, Output output) {
        this.layout = layout;
        this.output = output;
    }

    String write(ObjectModule module, List<Messages.Message> messages) {
        line("EXTERNAL SYMBOL DICTIONARY", "", "SYMBOL   TYPE ID   ADDR   LENGTH");
        for (ObjectModule.Esd item : module.dictionary()) {
            line("%-8s %-4s %04X %06X %06X"
                    .formatted(item.name(), item.kind(), item.id(), item.address(), item.length()));
        }
        line("", HEADING, "");
        Deque<Messages.Message> untold = new ArrayDeque<>(messages);
        for (Output.Row row : output.rows) {
            boolean flagged = !untold.isEmpty() && untold.getFirst().position() <= row.index + 1;
            row(row, flagged);
            while (!untold.isEmpty() && untold.getFirst().position() <= row.index + 1) {
                line("*** " + untold.removeFirst().diagnostic());
            }
        }
        line("", "RELOCATION DICTIONARY", "", "POS.ID REL.ID FLAGS ADDRESS");
        for (ObjectModule.Rld item : module.relocations()) {
            line("%04X   %04X   %02X    %06X".formatted(item.position(), item.target(), item.flag(), item.address()));
        }
        crossReference();
        line("", messages.isEmpty() ? "NO STATEMENTS FLAGGED" : "DIAGNOSTICS");
        messages.forEach(message -> line(message.diagnostic().toString()));
        return text.toString();
    }

    private void row(Output.Row row, boolean flagged) {
        Statement statement = row.statement;
        boolean literal = statement.operation().equals("=");
        boolean shown = print.on() && (print.generated() || statement.macro().isEmpty() || literal);
        if (control(statement, shown) && !flagged || !shown && !flagged) {
            return;
        }
        String location = row.place == null ? "" : address(layout.addressOf(row.place));
        String code = HEX.formatHex(row.code, 0, Math.min(8, row.code.length));
        line("%-6s %-16s %6s %6s %6s%s%s"
                .formatted(
                        location,
                        row.type == 'I' ? code.replaceAll("(....)(?=.)", "$1 ") : code,
                        address(row.addresses[0]),
                        address(row.addresses[1]),
                        literal ? "" : row.index + 1,
                        statement.isGenerated() && !literal ? "+" : " ",
                        statement.text()));
        if (!statement.isGenerated()) {
            statement.origin().cards().stream().skip(1).forEach(card -> line(" ".repeat(SOURCE_COLUMN) + card));
        }
        for (int at = 8; print.data() && row.place != null && at < Math.min(MOST_DATA, row.code.length); at += 8) {
            line(address(layout.addressOf(row.place) + at) + " "
                    + HEX.formatHex(row.code, at, Math.min(at + 8, row.code.length)));
        }
    }

    /** Obeys a statement that steers the listing, and says whether it is one that does not itself appear. */
    private boolean control(Statement statement, boolean shown) {
        String operands = statement.operands();
        switch (statement.operation()) {
            case "PRINT" -> print = print.with(Syntax.split(operands));
            case "PUSH" -> {
                if (operands.contains("PRINT")) {
                    pushed.push(print);
                }
            }
            case "POP" -> print = operands.contains("PRINT") && !pushed.isEmpty() ? pushed.pop() : print;
            case "TITLE", "EJECT", "SPACE" -> {
                if (shown && statement.operation().equals("SPACE")) {
                    text.append("\n".repeat(operands.matches("\\d\\d?") ? Integer.parseInt(operands) : 1));
                } else if (shown) {
                    text.append('\f');
                    line(
                            operands.startsWith("'") ? Syntax.undouble(operands.replaceAll("^'|'$", "")) : "",
                            HEADING,
                            "");
                }
                return true;
            }
            default -> {}
        }
        return false;
    }

    private void crossReference() {
        line("", "CROSS-REFERENCE", "", "SYMBOL     LEN VALUE     DEFN REFERENCES");
        for (Symbol symbol : new TreeMap<>(layout.symbols()).values()) {
            String references = output.references.getOrDefault(symbol.name(), Set.of()).stream()
                    .map(index -> Integer.toString(index + 1))
                    .collect(Collectors.joining(" "));
            Value value = symbol.value();
            line("%-8s %5d %08X %5d %s"
                    .formatted(
                            symbol.name(),
                            value.length(),
                            layout.addressOf(value),
                            symbol.statement() + 1,
                            references));
        }
    }

    private static String address(int address) {
        return address < 0 ? "" : HEX.toHexDigits(address).substring(2);
    }

    private void line(String... lines) {
        for (String line : lines) {
            text.append(Syntax.printable(line).stripTrailing()).append('\n');
        }
    }
}
