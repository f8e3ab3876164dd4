package pcos.asm;

import java.math.BigInteger;
import java.util.function.Supplier;

/** A position in an operand field. */
final class Scanner {
    private final String text;
    private int at;
    private int depth;

    Scanner(String text) {
        this.text = text;
    }

    boolean atEnd() {
        return at >= text.length();
    }

    char peek() {
        return peek(0);
    }

    char peek(int ahead) {
        return at + ahead < text.length() ? text.charAt(at + ahead) : '\0';
    }

    char next() {
        char c = peek();
        at++;
        return c;
    }

    int position() {
        return at;
    }

    String since(int position) {
        return text.substring(position, Math.min(at, text.length()));
    }

    boolean accept(char c) {
        boolean found = !atEnd() && peek() == c;
        at += found ? 1 : 0;
        return found;
    }

    /** Takes an operator that is spelt as a word, with the blanks around it. */
    boolean acceptWord(String word) {
        skipBlanks();
        boolean found = text.startsWith(word, at) && !Syntax.isAlphameric(peek(word.length()));
        at += found ? word.length() : 0;
        return found;
    }

    void skipBlanks() {
        while (peek() == ' ') {
            at++;
        }
    }

    void expect(char c) {
        if (!accept(c)) {
            throw expected(c == '\'' ? "a quote" : "'" + c + "'");
        }
    }

    void expectEnd() {
        if (!atEnd()) {
            throw expected("the end of the operand");
        }
    }

    Fault expected(String what) {
        String odd = atEnd() || peek() >= ' ' && peek() <= '~' ? "" : "U+%04X in ".formatted((int) peek());
        return new Fault("expected " + what + (atEnd() ? " after " + text : " at " + odd + text.substring(at)));
    }

    /** The symbol that starts here, in upper case, or nothing. */
    String symbol() {
        int start = at;
        while (at == start ? Syntax.isLetter(peek()) : Syntax.isAlphameric(peek())) {
            at++;
        }
        return Syntax.upper(since(start));
    }

    int decimal() {
        int start = at;
        long value = 0;
        while (Syntax.isDigit(peek())) {
            value = Math.min(value * 10 + next() - '0', 1L << 32);
        }
        if (at == start) {
            throw expected("a number");
        }
        if (value > Integer.MAX_VALUE) {
            throw new Fault(since(start) + " is too large; the most is 2147483647");
        }
        return (int) value;
    }

    /** The text between quotes, with inner quotes still doubled. */
    String quoted() {
        expect('\'');
        int start = at;
        while (peek() != '\'' || peek(1) == '\'') {
            if (atEnd()) {
                throw new Fault("a string has no closing quote; add it, and double any quote inside");
            }
            at += peek() == '\'' ? 2 : 1;
        }
        return text.substring(start, at++);
    }

    /** The text between the parenthesis that opens here and its partner. */
    String parenthesised() {
        int end = Syntax.skip(text, at);
        if (end > text.length()) {
            throw new Fault("a parenthesis or a quote is not closed in " + text);
        }
        String inner = text.substring(at + 1, end - 1);
        at = end;
        return inner;
    }

    boolean atSelfDefiningTerm() {
        return Syntax.isDigit(peek()) || peek(1) == '\'' && "XBC".indexOf(Syntax.upper(peek())) >= 0;
    }

    int selfDefiningTerm() {
        if (Syntax.isDigit(peek())) {
            return decimal();
        }
        int start = at;
        char type = Syntax.upper(next());
        String digits = quoted();
        byte[] bytes = type == 'C' ? Syntax.characters(digits) : Nominal.digits(digits, type == 'X' ? 4 : 1);
        if (bytes.length == 0 || bytes.length > 4) {
            throw new Fault(since(start) + " must have one to four bytes");
        }
        return new BigInteger(1, bytes).intValue();
    }

    /** Every recursive rule goes through here, so that no operand can exhaust the stack. */
    <T> T nested(Supplier<T> rule) {
        if (++depth > Limits.PARENTHESES) {
            throw new Fault("an expression is nested more than " + Limits.PARENTHESES + " deep; simplify it");
        }
        T result = rule.get();
        depth--;
        return result;
    }
}
