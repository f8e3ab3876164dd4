package pcos.supervisor.jcl;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Divides a stream of cards into jobs. A job ends at a null statement, at the next JOB or with the stream. */
public final class JobStream {
    private static final Pattern JOB = Pattern.compile("(?i)//(?!\\*)(\\S*) +JOB( .*)?");
    private static final Pattern DATA = Pattern.compile("(?i)//(?!\\*)\\S* +DD +(DATA(,\\S*)?)( .*)?");

    private List<String> cards = new ArrayList<>();
    private boolean hasJobCard;
    /** What ends the data that is being read, in which // means nothing. */
    private String delimiter = "";

    /** The name on a job's JOB statement, for messages. */
    public static String nameOf(List<String> job) {
        return job.stream()
                .map(card -> JOB.matcher(Statement.field(card)))
                .filter(Matcher::matches)
                .map(found -> found.group(1).toUpperCase(Locale.ROOT))
                .filter(name -> !name.isEmpty() && name.length() <= 8)
                .findFirst()
                .orElse("NONAME");
    }

    /** Returns the job that this card completes, if it does. */
    public Optional<List<String>> add(String card) {
        String field = Statement.field(card);
        Optional<List<String>> complete = Optional.empty();
        Matcher data = DATA.matcher(field);
        if (!delimiter.isEmpty()) {
            delimiter = card.startsWith(delimiter) ? "" : delimiter;
        } else if (field.equals("//")) {
            return finish();
        } else if (JOB.matcher(field).matches()) {
            complete = hasJobCard ? finish() : complete;
            hasJobCard = true;
        } else if (data.matches()) {
            delimiter = Statement.delimiter(data.group(1).toUpperCase(Locale.ROOT));
        }
        cards.add(card);
        return complete;
    }

    public int size() {
        return cards.size();
    }

    /** The cards so far, unless all are blanks, comments and delimiters. */
    public Optional<List<String>> finish() {
        List<String> job = cards;
        cards = new ArrayList<>();
        hasJobCard = false;
        delimiter = "";
        return job.stream().allMatch(card -> Statement.field(card).matches("|/\\*.*|//\\*.*"))
                ? Optional.empty()
                : Optional.of(job);
    }
}
