package pcos.debug;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import pcos.core.Machine;

/** The operands {@code ADDRESS [LENGTH]}. The length is 0 if there is none. */
record Span(String address, int length) {
    private static final Pattern WITH_LENGTH = Pattern.compile("(.*[^-+*/&|(\\[\\s,])[\\s,]+(\\d\\w*)");

    static Span parse(String text) {
        Matcher parts = WITH_LENGTH.matcher(text);
        return parts.matches()
                ? new Span(parts.group(1), Operands.number(parts.group(2), 1, Machine.LARGEST_STORAGE))
                : new Span(text, 0);
    }

    /** Without a length it has its symbol's, or else the usual one. */
    Field field(Scope scope, int usualLength) {
        Field field = Expression.address(scope, address).field(scope.replica(), usualLength);
        return length == 0 ? field : new Field(field.address(), length, field.type());
    }
}
