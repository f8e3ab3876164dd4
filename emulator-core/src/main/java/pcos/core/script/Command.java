package pcos.core.script;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import pcos.core.text.BadInputException;
import pcos.core.text.TextFile;
import pcos.core.text.Words;

/**
 * One line of a script, or one typed at a prompt.
 *
 * @param words the verb and its operands, without quotes
 * @param text the line as it was written
 * @param folder where relative file names start
 * @param line 0 for a typed command
 */
public record Command(List<String> words, String text, Path folder, String file, int line) {
    /** The commands of a script file, without its blank lines and comments. */
    public static List<Command> read(Path script) {
        return parse(script.toString(), TextFile.read(script), Words.folderOf(script));
    }

    public static List<Command> parse(String file, String text, Path folder) {
        List<Command> commands = new ArrayList<>();
        String[] lines = text.split("\n");
        for (int number = 1; number <= lines.length; number++) {
            try {
                List<String> words = Words.of(lines[number - 1]);
                if (!words.isEmpty()) {
                    commands.add(new Command(words, lines[number - 1].strip(), folder, file, number));
                }
            } catch (BadInputException e) {
                throw new BadInputException(file, number, String.valueOf(e.getMessage()));
            }
        }
        return commands;
    }

    /** A line from a prompt; null if it is blank or a comment. */
    public static @Nullable Command typed(String text) {
        List<String> words = Words.of(text);
        return words.isEmpty() ? null : new Command(words, text.strip(), Path.of(""), "", 0);
    }

    /** In lower case. */
    public String verb() {
        return words.get(0).toLowerCase(Locale.ROOT);
    }

    /** The operand at this place, counted from 1. */
    public String word(int index) {
        if (index >= words.size()) {
            throw new BadInputException(verb() + " lacks an operand; the command help shows its form");
        }
        return words.get(index);
    }

    /** Refuses more operands than this. */
    public Command atMost(int operands) {
        if (words.size() > operands + 1) {
            throw new BadInputException("'" + words.get(operands + 1) + "' is an operand too many for " + verb()
                    + "; put text in quotes, and # before a comment");
        }
        return this;
    }

    /** The message, behind this command's file and line if it has them. */
    public String locate(@Nullable String message) {
        return line == 0 ? String.valueOf(message) : file + ":" + line + ": " + message;
    }
}
