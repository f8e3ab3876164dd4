package pcos.debug;

import java.util.List;
import java.util.Locale;
import pcos.core.script.Command;
import pcos.core.text.BadInputException;
import pcos.core.text.Suggestion;
import pcos.core.text.Words;

/** Reads the operands of commands. */
final class Operands {
    private Operands() {}

    /** All after the verb as it was typed, since constants such as C'A B' hold quotes and blanks. */
    static String text(Command command) {
        String text = command.text();
        boolean quoted = false;
        int start = -1;
        for (int at = 0; at < text.length(); at++) {
            quoted ^= text.charAt(at) == '\'';
            boolean blank = Character.isWhitespace(text.charAt(at)) || Character.isSpaceChar(text.charAt(at));
            if (blank && start < 0) {
                start = at;
            }
            if (blank && !quoted && text.startsWith("#", at + 1)) {
                text = text.substring(0, at);
            }
        }
        return start < 0 ? "" : text.substring(start).replace('\u00A0', ' ').strip();
    }

    /** The same, where there must be some. */
    static String required(Command command) {
        command.word(1);
        return text(command);
    }

    static List<String> words(Command command) {
        return command.words().subList(1, command.words().size());
    }

    /** The one operand, which says how often; 1 if there is none. */
    static int times(Command command, int most) {
        return command.atMost(1).words().size() == 1 ? 1 : number(command.word(1), 1, most);
    }

    /** Decimal, or hexadecimal after 0x. */
    static int number(String word, int least, int most) {
        boolean hexadecimal = word.regionMatches(true, 0, "0x", 0, 2);
        String digits = hexadecimal ? word.substring(2) : word;
        int radix = hexadecimal ? 16 : 10;
        long value = Words.isNumber(digits, radix, 12) ? Long.parseLong(digits, radix) : -1;
        if (value < least || value > most) {
            throw new BadInputException((word.isEmpty() ? "a number is missing" : "'" + word + "' will not do")
                    + "; write a number from " + least + (most == Integer.MAX_VALUE ? " up" : " to " + most));
        }
        return (int) value;
    }

    /** The choice that the word is, or is the start of. */
    static String choice(String word, List<String> choices) {
        String typed = word.toLowerCase(Locale.ROOT);
        List<String> matches =
                choices.stream().filter(choice -> choice.startsWith(typed)).toList();
        if (matches.size() != 1 && !matches.contains(typed)) {
            throw new BadInputException("'" + word + "' is not one of " + String.join(", ", choices)
                    + Suggestion.hint(word, matches.isEmpty() ? choices : matches));
        }
        return matches.size() == 1 ? matches.get(0) : typed;
    }
}
