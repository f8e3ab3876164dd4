package pcos.core.config;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pcos.core.text.BadInputException;
import pcos.core.text.Suggestion;
import pcos.core.text.Words;

/** The words after a device's type. Each is taken out as it is understood, and one that is left over is an error. */
public final class Options {
    private final List<String> words;
    private final List<String> known = new ArrayList<>();
    private final @Nullable String file;

    /** The first word names the file, unless it is *. */
    public Options(List<String> arguments) {
        words = new ArrayList<>(arguments);
        String first = words.isEmpty() ? "*" : words.remove(0);
        file = first.equals("*") ? null : first;
    }

    public @Nullable String file() {
        return file;
    }

    /** Whether any of these words is there, in any case. */
    public boolean has(String... names) {
        int before = words.size();
        for (String name : names) {
            known.add(name);
            words.removeIf(name::equalsIgnoreCase);
        }
        return words.size() < before;
    }

    /** The value of NAME=VALUE. */
    public @Nullable String value(String name) {
        known.add(name + "=");
        String value = null;
        for (Iterator<String> each = words.iterator(); each.hasNext(); ) {
            String word = each.next();
            if (word.regionMatches(true, 0, name + "=", 0, name.length() + 1)) {
                value = word.substring(name.length() + 1);
                each.remove();
            }
        }
        return value;
    }

    public int number(String name, int least, int most, int otherwise) {
        String value = value(name);
        if (value == null) {
            return otherwise;
        }
        if (!Words.isNumber(value, 10, 9) || Integer.parseInt(value) < least || Integer.parseInt(value) > most) {
            throw new BadInputException("%s=%s is out of range; write %d to %d".formatted(name, value, least, most));
        }
        return Integer.parseInt(value);
    }

    /** Hercules's options that change nothing here. */
    public void ignore(String... names) {
        for (String name : names) {
            has(name);
            value(name);
        }
    }

    /** Takes out the words that are left. */
    List<String> rest() {
        List<String> rest = List.copyOf(words);
        words.clear();
        return rest;
    }

    public void finish() {
        if (!words.isEmpty()) {
            throw unknown(words.get(0));
        }
    }

    BadInputException unknown(String word) {
        return new BadInputException("'" + word + "' is no option of this device" + Suggestion.hint(word, known));
    }
}
