package pcos.core.time;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import pcos.core.text.BadInputException;

/** Units of simulated time, which is always a {@code long} of nanoseconds. */
public final class Nanos {
    public static final long MICROSECOND = 1_000;
    public static final long MILLISECOND = 1_000_000;
    public static final long SECOND = 1_000_000_000;
    public static final long MINUTE = 60 * SECOND;
    public static final long HOUR = 60 * MINUTE;
    public static final long DAY = 24 * HOUR;
    public static final long NEVER = Long.MAX_VALUE;

    private static final long LONGEST = 3650 * DAY;

    private Nanos() {}

    /** Reads a time such as {@code 250ms}, {@code 1.5s} or {@code 10m}. */
    public static long parse(String text) {
        Matcher time = Pattern.compile("(\\d{1,20}(?:\\.\\d{1,20})?) *(ns|us|µs|ms|s|m|min|h|d)")
                .matcher(text.strip().toLowerCase(Locale.ROOT));
        if (!time.matches()) {
            throw new BadInputException("'" + text + "' is not a time; write a number and us, ms, s, m, h or d");
        }
        BigDecimal nanos = new BigDecimal(time.group(1)).multiply(BigDecimal.valueOf(unit(time.group(2))));
        if (nanos.compareTo(BigDecimal.valueOf(LONGEST)) > 0) {
            throw new BadInputException("'" + text + "' is too long a time; the limit is 3650d");
        }
        return nanos.longValue();
    }

    private static long unit(String name) {
        return switch (name) {
            case "ns" -> 1;
            case "us", "µs" -> MICROSECOND;
            case "ms" -> MILLISECOND;
            case "s" -> SECOND;
            case "m", "min" -> MINUTE;
            case "h" -> HOUR;
            default -> DAY;
        };
    }
}
