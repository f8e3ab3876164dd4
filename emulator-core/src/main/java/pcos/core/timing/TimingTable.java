package pcos.core.timing;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import pcos.core.cpu.Opcode;
import pcos.core.text.BadInputException;
import pcos.core.text.Suggestion;

/** Reads one model's rows from tables with the columns model, mnemonic and microseconds. Later tables override. */
final class TimingTable {
    private static final List<String> COLUMNS = List.of("model", "mnemonic", "microseconds");

    private final Model model;
    private final Map<String, Opcode> opcodes = new HashMap<>();
    private final Map<String, Overhead> overheads = new HashMap<>();
    private final Map<String, String> builtIn = new HashMap<>();
    private final Map<String, Formula> formulas = new HashMap<>();

    TimingTable(Model model) {
        this.model = model;
        for (Opcode opcode : Opcode.values()) {
            opcodes.put(opcode.name(), opcode);
        }
        for (Overhead overhead : Overhead.values()) {
            overheads.put(overhead.name(), overhead);
        }
        readBuiltIn("instruction-times.tsv", 3);
        readBuiltIn("machine-times.tsv", 2);
    }

    /** A built-in row is parsed when it is first asked for, since a short run needs few of them. */
    synchronized Formula formula(Enum<?> row) {
        Formula formula = formulas.get(row.name());
        if (formula == null) {
            List<Variable> variables = row instanceof Opcode opcode ? Variable.of(opcode) : List.of();
            formula = Formula.parse(Objects.requireNonNull(builtIn.get(row.name())), variables);
            formulas.put(row.name(), formula);
        }
        return formula;
    }

    /** Checks every row, whichever model it is for. */
    void override(String file, String text) {
        Map<String, Integer> seen = new HashMap<>();
        List<String> header = List.of();
        char separator = '\t';
        boolean used = false;
        String[] lines = text.split("\n");
        for (int number = 1; number <= lines.length; number++) {
            String line = lines[number - 1].replace('\u00A0', ' ');
            if (line.replaceAll("[\\s,;\"]", "").matches("(#.*|sep=)?")) {
                continue;
            }
            try {
                if (header.isEmpty()) {
                    separator = line.contains("\t") ? '\t' : line.contains(";") ? ';' : line.contains(",") ? ',' : ' ';
                    header = header(cells(line.toLowerCase(Locale.ROOT), separator));
                } else {
                    used |= overrideRow(header, cells(line, separator), seen, number);
                }
            } catch (BadInputException e) {
                throw new BadInputException(file, number, String.valueOf(e.getMessage()));
            }
        }
        if (!used) {
            throw new BadInputException(
                    file + ": no row is for Model " + model.number() + "; add some, or choose the table's model");
        }
    }

    private boolean overrideRow(List<String> header, List<String> cells, Map<String, Integer> seen, int line) {
        if (cells.size() > header.size() && !header.get(header.size() - 1).equals("source")) {
            throw new BadInputException("this row has more cells than the header; write a decimal point as '.'");
        }
        String number = cell(header, cells, "model");
        if (!number.matches("\\d{1,4}")) {
            throw new BadInputException("'" + number + "' is not a model; write 30, 40, 50 or 65");
        }
        Model rowModel = Model.of(Integer.parseInt(number));
        String mnemonic = cell(header, cells, "mnemonic");
        Formula formula = checkedFormula(mnemonic, cell(header, cells, "microseconds"));
        Integer earlier = seen.put(rowModel + key(mnemonic), line);
        if (earlier != null) {
            throw new BadInputException(mnemonic + " has a time on line " + earlier + " already; keep one of them");
        }
        if (rowModel == model) {
            formulas.put(key(mnemonic), formula);
        }
        return rowModel == model;
    }

    private Formula checkedFormula(String mnemonic, String time) {
        Opcode opcode = opcodes.get(key(mnemonic));
        Overhead overhead = overheads.get(key(mnemonic));
        Formula formula;
        boolean positive;
        if (opcode != null) {
            formula = Formula.parse(time, Variable.of(opcode));
            positive = formula.isPositive(opcode);
        } else if (overhead != null) {
            formula = Formula.parse(time, List.of());
            positive = formula.constant() >= (overhead.mayBeZero() ? 0 : 1);
        } else {
            List<String> names = new ArrayList<>(opcodes.keySet());
            overheads.values().forEach(known -> names.add(known.label()));
            throw new BadInputException("'" + mnemonic + "' is not an instruction" + Suggestion.hint(mnemonic, names));
        }
        if (!positive) {
            throw new BadInputException("'" + time + "' lets " + mnemonic + " take no time; make it above zero");
        }
        return formula;
    }

    private static List<String> header(List<String> cells) {
        if (!cells.containsAll(COLUMNS)) {
            throw new BadInputException("the first row must name the columns; write model, mnemonic and microseconds");
        }
        return cells;
    }

    private static String cell(List<String> header, List<String> cells, String column) {
        int index = header.indexOf(column);
        if (index >= cells.size() || cells.get(index).isEmpty()) {
            throw new BadInputException("this row has no " + column + "; separate its cells as the header does");
        }
        return cells.get(index);
    }

    private static List<String> cells(String line, char separator) {
        List<String> cells = new ArrayList<>();
        StringBuilder cell = new StringBuilder();
        boolean quoted = false;
        for (char c : (line.stripTrailing() + separator).toCharArray()) {
            if (c == '"') {
                quoted = !quoted;
            } else if (c != separator || quoted) {
                cell.append(c);
            } else if (separator != ' ' || !cell.isEmpty()) {
                cells.add(cell.toString().strip());
                cell.setLength(0);
            }
        }
        return cells;
    }

    private static String key(String mnemonic) {
        return mnemonic.toUpperCase(Locale.ROOT).replace('-', '_');
    }

    /** Every start pays for this, so it looks at no row of another model. */
    private void readBuiltIn(String resource, int timeColumn) {
        try (InputStream in = Objects.requireNonNull(TimingTable.class.getResourceAsStream(resource))) {
            String text = new String(in.readAllBytes(), StandardCharsets.ISO_8859_1);
            String prefix = "\n" + model.number() + "\t";
            for (int at = text.indexOf(prefix); at >= 0; at = text.indexOf(prefix, at + 1)) {
                int start = at + prefix.length();
                String mnemonic = text.substring(start, text.indexOf('\t', start));
                for (int column = 1; column < timeColumn; column++) {
                    start = text.indexOf('\t', start) + 1;
                }
                at = text.indexOf('\t', start);
                builtIn.put(key(mnemonic), text.substring(start, at));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
