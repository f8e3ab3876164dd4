package pcos.loadtest;

import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.LongSupplier;
import pcos.core.time.Nanos;

/**
 * When a group's work falls due. Times count from the start of the load.
 *
 * @param rate a second, from the whole group
 * @param finalRate where a ramp ends
 */
record Arrivals(Kind kind, double rate, double finalRate, int burst, List<Long> times, long from, long until) {
    enum Kind {
        POISSON,
        FIXED,
        BURST,
        RAMP,
        LIST,
        LOOP
    }

    static final List<String> KEYS =
            List.of("arrivals", "rate", "rate_each", "final_rate", "burst", "times", "from", "until");
    static final double HIGHEST_RATE = 10_000;

    /** The scale multiplies every rate. */
    static Arrivals of(Setting group, int count, long duration, double scale) {
        Kind kind =
                group.get("arrivals", group.has("times") ? "list" : "poisson").choice(Kind.class);
        String unused = "means nothing with arrivals = \"" + kind.name().toLowerCase(Locale.ROOT) + "\"";
        Map.of(Kind.BURST, "burst", Kind.RAMP, "final_rate", Kind.LIST, "times").entrySet().stream()
                .filter(own -> own.getKey() != kind)
                .map(Map.Entry::getValue)
                .sorted()
                .forEach(key -> group.forbid(unused, key));
        long from = group.get("from", 0L).time();
        long until = group.has("until") ? Math.min(duration, group.need("until").time()) : duration;
        if (group.has("until") && group.need("until").time() <= from) {
            throw group.need("until").error("until must be later than from");
        }
        if (kind == Kind.LIST || kind == Kind.LOOP) {
            group.forbid(unused, "rate", "rate_each");
            List<Setting> times = kind == Kind.LIST ? group.need("times").list() : List.of();
            return new Arrivals(
                    kind, 0, 0, 1, times.stream().map(Setting::time).sorted().toList(), from, until);
        }
        boolean each = group.has("rate_each");
        if (each) {
            group.forbid("and rate_each say the same thing", "rate");
        }
        double factor = scale * (each ? count : 1);
        double rate = rate(group.need(each ? "rate_each" : "rate"), factor);
        double finalRate = kind == Kind.RAMP ? rate(group.need("final_rate"), factor) : rate;
        int burst = kind == Kind.BURST ? (int) group.get("burst", (long) count).integer(1, 10_000) : 1;
        return new Arrivals(kind, rate, finalRate, burst, List.of(), from, until);
    }

    static Arrivals poisson(double rate, long from, long until) {
        return new Arrivals(Kind.POISSON, rate, rate, 1, List.of(), from, until);
    }

    private static double rate(Setting setting, double factor) {
        double rate = setting.number(0, HIGHEST_RATE) * factor;
        if (rate > HIGHEST_RATE) {
            throw setting.error("the group's rate is more than 10000 a second; lower it");
        }
        return rate;
    }

    boolean isRandom() {
        return kind == Kind.POISSON || kind == Kind.RAMP;
    }

    /** Gives the times in order, and then {@link Nanos#NEVER}. */
    LongSupplier times(Dice dice) {
        if (kind == Kind.LIST) {
            Iterator<Long> rest =
                    times.stream().filter(time -> time >= from && time < until).iterator();
            return () -> rest.hasNext() ? rest.next() : Nanos.NEVER;
        }
        return new LongSupplier() {
            private long index;
            private double expected;

            @Override
            public long getAsLong() {
                expected = isRandom() ? expected + dice.exponential(1) : (double) (index++ / burst * burst);
                return timeOf(expected);
            }
        };
    }

    /** When the integral of the rate reaches this many arrivals. */
    private long timeOf(double arrivals) {
        double seconds = (double) (until - from) / Nanos.SECOND;
        double slope = (finalRate - rate) / seconds;
        double nanos = Nanos.SECOND * 2 * arrivals / (rate + Math.sqrt(rate * rate + 2 * slope * arrivals));
        return Math.rint(nanos) < until - from ? from + Math.round(nanos) : Nanos.NEVER; // not a number: never
    }
}
