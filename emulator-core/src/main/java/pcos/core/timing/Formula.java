package pcos.core.timing;

import java.util.List;
import java.util.Locale;
import pcos.core.cpu.Opcode;
import pcos.core.text.BadInputException;

/** A time such as {@code 16.25+2.5*N}, written in microseconds and held in nanoseconds. */
final class Formula {
    /** Keeps the longest instruction, 256 times this, within an {@code int} of nanoseconds. */
    private static final int MOST_MICROSECONDS = 5000;

    private final int[] coefficients = new int[Variable.values().length];
    private int constant;

    private Formula() {}

    static Formula parse(String written, List<Variable> allowed) {
        String text = written.replace(" ", "").replace(',', '.').toUpperCase(Locale.ROOT);
        Formula formula = new Formula();
        int start = 0;
        do {
            int end = Math.min(start + 1, text.length());
            while (end < text.length() && text.charAt(end) != '+' && text.charAt(end) != '-') {
                end++;
            }
            formula.add(text.substring(start, end), written, allowed);
            start = end;
        } while (start < text.length());
        return formula;
    }

    int constant() {
        return constant;
    }

    /** The part of the time that the instruction's second byte settles. */
    int fixed(Opcode opcode, int secondByte) {
        int high = secondByte >> 4;
        int low = secondByte & 15;
        if ((opcode == Opcode.MP || opcode == Opcode.DP) && (low > 7 || low >= high)) {
            return constant; // a specification exception, for which the length terms mean nothing
        }
        return constant
                + (examinesBytes(opcode) ? 0 : per(Variable.N) * (secondByte + 1))
                + per(Variable.N1) * (high + 1)
                + per(Variable.N2) * (low + 1)
                + per(Variable.K) * (low + 1) * (high - low)
                + per(Variable.R) * ((low - high & 15) + 1);
    }

    /** The coefficient of the one variable, if any, that only execution settles. */
    int perUnit(Opcode opcode) {
        return examinesBytes(opcode) ? per(Variable.N) : per(Variable.S) + per(Variable.T) + per(Variable.X);
    }

    /** Whether the instruction takes some time whatever its operands. */
    boolean isPositive(Opcode opcode) {
        List<Variable> variables = Variable.of(opcode);
        int saving = variables.isEmpty() ? 0 : Math.min(0, perUnit(opcode) * variables.get(0).most);
        for (int secondByte = 0; secondByte < 256; secondByte++) {
            if (fixed(opcode, secondByte) + saving <= 0) {
                return false;
            }
        }
        return true;
    }

    private static boolean examinesBytes(Opcode opcode) {
        return opcode == Opcode.CLC || opcode == Opcode.TRT;
    }

    private int per(Variable variable) {
        return coefficients[variable.ordinal()];
    }

    private void add(String term, String written, List<Variable> allowed) {
        int sign = term.startsWith("-") ? -1 : 1;
        int start = term.startsWith("-") || term.startsWith("+") ? 1 : 0;
        int end = start;
        while (end < term.length() && "0123456789.".indexOf(term.charAt(end)) >= 0) {
            end++;
        }
        if (end == term.length()) {
            constant = checked(constant + sign * nanos(term.substring(start), written), written);
            return;
        }
        String name = term.substring(end > start && term.charAt(end) == '*' ? end + 1 : end);
        int nanos = sign * (end == start ? 1000 : nanos(term.substring(start, end), written));
        for (Variable variable : allowed) {
            if (variable.name().equals(name) && (variable != Variable.E || nanos == 1000)) {
                coefficients[variable.ordinal()] = checked(per(variable) + nanos, written);
                return;
            }
        }
        throw new BadInputException("'" + written + "' is not a time for this row; write microseconds"
                + (allowed.isEmpty() ? " as a plain number" : ", with terms in " + allowed + " only"));
    }

    private static int nanos(String number, String written) {
        try {
            return checked(Math.round(Double.parseDouble(number) * 1000), written);
        } catch (NumberFormatException e) {
            throw new BadInputException("'" + written + "' is not a time; write microseconds, as in 16.25+2.5*N");
        }
    }

    private static int checked(long nanos, String written) {
        if (Math.abs(nanos) > MOST_MICROSECONDS * 1000) {
            throw new BadInputException(
                    "'" + written + "' is too long a time; keep each figure within " + MOST_MICROSECONDS + " µs");
        }
        return (int) nanos;
    }
}
