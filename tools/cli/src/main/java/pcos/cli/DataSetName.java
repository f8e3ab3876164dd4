package pcos.cli;

import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import pcos.core.text.BadInputException;

/** NAME or NAME(MEMBER), as a user types it. The member is empty if none is named. */
record DataSetName(String dataSet, String member) {
    private static final Pattern FORM = Pattern.compile("([^()]+)(?:\\(([^()]+)\\))?");

    static DataSetName parse(String text) {
        Matcher parts = FORM.matcher(text.toUpperCase(Locale.ROOT));
        if (!parts.matches()) {
            throw new BadInputException("'" + text + "' is not a data set's name; write NAME or NAME(MEMBER)");
        }
        return new DataSetName(parts.group(1), Objects.requireNonNullElse(parts.group(2), ""));
    }
}
