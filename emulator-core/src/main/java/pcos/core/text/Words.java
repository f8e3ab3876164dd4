package pcos.core.text;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Splits a line of a script or a machine file at blanks. Quotes hold a word together, and # starts a comment. */
public final class Words {
    private Words() {}

    /** A quote or a # counts only at the start of a word. Within quotes, a doubled quote stands for one. */
    public static List<String> of(String line) {
        List<String> words = new ArrayList<>();
        int at = 0;
        while (at < line.length() && line.charAt(at) != '#') {
            char first = line.charAt(at);
            StringBuilder word = new StringBuilder();
            if (isBlank(first)) {
                at++;
                continue;
            } else if (first == '"' || first == '\'') {
                at = quoted(line, at + 1, first, word);
            } else if (first == '\u201C' || first == '\u201D') {
                throw new BadInputException("this line has curly quotes; write plain ones, as in \"TEXT\"");
            } else {
                while (at < line.length() && !isBlank(line.charAt(at))) {
                    word.append(line.charAt(at++));
                }
            }
            words.add(word.toString());
        }
        return words;
    }

    private static int quoted(String line, int from, char quote, StringBuilder word) {
        int end = line.indexOf(quote, from);
        while (end >= 0 && end + 1 < line.length() && line.charAt(end + 1) == quote) {
            end = line.indexOf(quote, end + 2);
        }
        if (end < 0) {
            throw new BadInputException("a quote is not closed; end the text with " + quote);
        }
        String one = String.valueOf(quote);
        word.append(line.substring(from, end).replace(one + one, one));
        return end + 1;
    }

    private static boolean isBlank(char character) {
        return Character.isWhitespace(character) || character == '\u00A0';
    }

    /** Whether the word is one to {@code most} digits of this radix. */
    public static boolean isNumber(String word, int radix, int most) {
        for (int i = 0; i < word.length(); i++) {
            if (word.charAt(i) > 'z' || Character.digit(word.charAt(i), radix) < 0) {
                return false;
            }
        }
        return !word.isEmpty() && word.length() <= most;
    }

    /** A unit address, such as 00C or 0190. */
    public static int unitAddress(String word) {
        if (!isNumber(word, 16, 4)) {
            throw new BadInputException("'" + word + "' is not a unit address; write hexadecimal digits, as in 00C");
        }
        return Integer.parseInt(word, 16);
    }

    /** The file that a word names, seen from this folder. */
    public static Path path(Path folder, String word) {
        try {
            return folder.resolve(word);
        } catch (InvalidPathException e) {
            throw new BadInputException("'" + word + "' cannot be a file name here; rename it, or use a UTF-8 locale");
        }
    }

    /** The folder of a file, which may be the working directory. */
    public static Path folderOf(Path file) {
        Path parent = file.getParent();
        return parent == null ? Path.of("") : parent;
    }
}
