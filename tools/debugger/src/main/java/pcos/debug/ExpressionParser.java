package pcos.debug;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import pcos.asm.link.DebugInfo;
import pcos.core.text.BadInputException;
import pcos.core.text.CodePage;
import pcos.core.text.Words;
import pcos.core.time.Nanos;

/** Reads an {@link Expression}. */
final class ExpressionParser {
    static final List<String> HELP = List.of(
            "2000  0x7D0  X'7D0'  C'A'  15ms   numbers; one that begins an address, or with 0, is hexadecimal",
            "R0 to R15, pc, cc, key            registers and the PSW; $time in nanoseconds, $count of instructions",
            "LOOP  ECHO.ECHONEXT               a label's address, in whichever module has it or in this one",
            "UCBFL1  UCBFL1(261)  SLSAT(R11)   a DSECT's field: in the usual block, a unit's, or the one at an address",
            "[TOTAL]  byte[R1+4]  half[R1]     what storage holds there: the field, a word, or as named",
            "* /  + -  & |  == != < <= > >=  &&  ||  !   from the tightest to the loosest, with ( ) to group");

    private static final Pattern TOKEN = Pattern.compile("\\s*([XxCcBb]'[^']*'|[\\w$#@.]+|[<>=!]=|&&|\\|\\||\\S)");

    /** From the loosest to the tightest. Unlike C's, a comparison binds less than {@code &}. */
    private static final List<List<String>> LEVELS = List.of(
            List.of("||"),
            List.of("&&"),
            List.of("==", "=", "!=", "<", "<=", ">", ">="),
            List.of("&", "|"),
            List.of("+", "-"),
            List.of("*", "/"));

    private static final Map<String, Integer> WIDTHS = Map.of("BYTE", 1, "HALF", 2, "WORD", 4);
    private static final int MOST_TOKENS = 200;

    private final Scope scope;
    private final String text;
    private final Deque<String> tokens = new ArrayDeque<>();
    private boolean startsAddress;

    ExpressionParser(Scope scope, String text, boolean isAddress) {
        this.scope = scope;
        this.text = text;
        startsAddress = isAddress;
        for (Matcher token = TOKEN.matcher(text); token.find(); ) {
            String word = token.group(1);
            tokens.add(word.matches("[Cc]'.*") ? "C" + word.substring(1) : word.toUpperCase(Locale.ROOT));
        }
    }

    Expression parse() {
        if (tokens.size() > MOST_TOKENS) {
            throw new BadInputException("an expression has at most " + MOST_TOKENS + " parts; shorten it");
        }
        if (tokens.contains("'")) {
            throw trouble("a quote is not closed, or has no X, C or B before it,");
        }
        Expression whole = level(0);
        if (!tokens.isEmpty()) {
            throw trouble("'" + tokens.peek() + "' is out of place");
        }
        return whole;
    }

    private Expression level(int depth) {
        if (depth == LEVELS.size()) {
            return term();
        }
        Expression left = level(depth + 1);
        while (!tokens.isEmpty() && LEVELS.get(depth).contains(tokens.peek())) {
            String operator = tokens.remove();
            left = combine(operator, left, level(depth + 1));
        }
        return left;
    }

    private static Expression combine(String operator, Expression left, Expression right) {
        return switch (operator) {
            case "||" -> Expression.of(r -> truth(left.in(r) != 0 || right.in(r) != 0));
            case "&&" -> Expression.of(r -> truth(left.in(r) != 0 && right.in(r) != 0));
            case "+", "-" -> new Expression(r -> apply(operator, left.in(r), right.in(r)), left.length(), left.type());
            default -> Expression.of(r -> apply(operator, left.in(r), right.in(r)));
        };
    }

    private static long apply(String operator, long a, long b) {
        if (operator.equals("/") && b == 0) {
            throw new BadInputException("that is a division by zero");
        }
        return switch (operator) {
            case "+" -> a + b;
            case "-" -> a - b;
            case "*" -> a * b;
            case "/" -> a / b;
            case "&" -> a & b;
            case "|" -> a | b;
            case "<" -> truth(a < b);
            case "<=" -> truth(a <= b);
            case ">" -> truth(a > b);
            case ">=" -> truth(a >= b);
            case "!=" -> truth(a != b);
            default -> truth(a == b);
        };
    }

    private static long truth(boolean holds) {
        return holds ? 1 : 0;
    }

    private Expression term() {
        if (tokens.isEmpty()) {
            throw trouble("a number, register or symbol is missing");
        }
        String token = tokens.remove();
        if (token.equals("(")) {
            return closed(level(0), ")");
        }
        boolean hexadecimal = startsAddress;
        startsAddress = false;
        if (token.equals("-") || token.equals("!")) {
            Expression operand = term();
            return Expression.of(r -> token.equals("-") ? -operand.in(r) : truth(operand.in(r) == 0));
        } else if (token.equals("[") || WIDTHS.containsKey(token) && skip("[")) {
            return contents(WIDTHS.getOrDefault(token, 0));
        } else if (token.matches("[XCB]'.*'|\\d.*")) {
            long value = constant(token, hexadecimal);
            return Expression.of(r -> value);
        } else if (token.matches("[\\w$#@.]+")) {
            return name(token, hexadecimal);
        }
        throw trouble("'" + token + "' is out of place");
    }

    /** A field of up to four bytes gives its own width. Halfwords and words are signed, as LH and L take them. */
    private Expression contents(int given) {
        startsAddress = true;
        Expression address = closed(level(0), "]");
        int width = given != 0 ? given : address.length() >= 1 && address.length() <= 4 ? address.length() : 4;
        return Expression.of(r -> {
            byte[] bytes = new Field(address.addressIn(r), width, 'X').in(r.storage());
            return (width % 2 == 0 ? new BigInteger(bytes) : new BigInteger(1, bytes)).longValue();
        });
    }

    private long constant(String token, boolean hexadecimal) {
        String inner = token.endsWith("'") ? token.substring(2, token.length() - 1) : token;
        if (token.startsWith("C'") && inner.length() >= 1 && inner.length() <= 4) {
            return new BigInteger(1, CodePage.CP037.encode(inner)).intValue();
        } else if (token.startsWith("B'") && Words.isNumber(inner, 2, 32)) {
            return Integer.parseUnsignedInt(inner, 2);
        } else if (!hexadecimal && token.matches("0|[1-9]\\d{0,17}")) {
            return Long.parseLong(token);
        } else if (token.matches("[\\d.]+(NS|US|MS|S|M|H)")) {
            return Nanos.parse(token);
        }
        String digits = inner.replaceFirst("^0X", "");
        if (token.matches("[CB]'.*") || !Words.isNumber(digits, 16, 8)) {
            throw new BadInputException("'" + token + "' is not a number; write 80, 0x50, X'50' or C'A'");
        }
        return Integer.parseUnsignedInt(digits, 16);
    }

    private Expression name(String name, boolean hexadecimal) {
        int register = Registers.general(name);
        if (register >= 0) {
            return Expression.of(r -> r.cpu().gpr(register));
        }
        Field label = scope.label(name);
        if (label != null) {
            return new Expression(r -> label.address(), label.length(), label.type());
        }
        Expression known = Registers.special(name);
        if (known == null) {
            known = inBlock(name);
        }
        if (known != null) {
            return known;
        }
        Integer number = scope.number(name);
        if (number != null) {
            return Expression.of(r -> number);
        }
        List<Program> holders = scope.holders(name);
        if (!holders.isEmpty()) {
            return pending(name);
        } else if (hexadecimal && name.matches("(?=.*\\d|.{6})[0-9A-F]{2,6}")) {
            return Expression.of(r -> Integer.parseInt(name, 16));
        }
        throw scope.unknown(name);
    }

    /** A label of a module that is yet to be fetched, which a breakpoint's condition may name. */
    private Expression pending(String name) {
        DebugInfo.Symbol symbol = scope.holders(name).get(0).symbol(name.substring(name.indexOf('.') + 1));
        return new Expression(
                r -> {
                    Scope later = new Scope(scope.programs(), r);
                    Field label = later.label(name);
                    if (label == null) {
                        throw later.unknown(name);
                    }
                    return label.address();
                },
                symbol == null ? 0 : symbol.length(),
                symbol == null ? 'U' : symbol.type());
    }

    /** A DSECT or one of its fields, laid over the address or unit in brackets, or else over the usual block. */
    private @Nullable Expression inBlock(String name) {
        Scope.Member member = scope.member(name);
        DebugInfo.Dsect dsect = member == null ? scope.dsect(name) : member.dsect();
        if (dsect == null) {
            return null;
        }
        Expression base = Expression.of(r -> new Blocks(r).usual(dsect.name()));
        if (skip("(")) {
            int ucb = Blocks.belongsToUnit(dsect.name()) ? scope.blocks().ucbNamed(String.valueOf(tokens.peek())) : 0;
            startsAddress = true;
            Expression given = closed(level(0), ")");
            base = ucb == 0 ? given : Expression.of(r -> new Blocks(r).ofUnit(dsect.name(), ucb));
        }
        Expression block = base;
        if (member == null) {
            return new Expression(block::addressIn, dsect.length(), 'X');
        }
        DebugInfo.Field field = member.field();
        return new Expression(r -> block.addressIn(r) + field.offset(), field.length(), field.type());
    }

    private Expression closed(Expression inside, String bracket) {
        if (!skip(bracket)) {
            throw trouble("a " + bracket + " is missing");
        }
        return inside;
    }

    private boolean skip(String token) {
        return token.equals(tokens.peek()) && tokens.remove() != null;
    }

    private BadInputException trouble(String what) {
        return new BadInputException(what + " in '" + text + "'; help expressions shows the forms");
    }
}
