package pcos.loadtest;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import org.HdrHistogram.Histogram;
import pcos.core.time.Nanos;

/** Any number of times in a fixed space. Percentiles are right to a thousandth, and all else is exact. */
final class Durations {
    private static final double[] CURVE = {
        0, 10, 20, 30, 40, 50, 60, 70, 80, 85, 90, 93, 95, 97, 98, 99, 99.5, 99.8, 99.9, 99.95, 99.99
    };

    private final Histogram micros = new Histogram(3);
    private long least = Long.MAX_VALUE;
    private long most;
    private double sum;
    private double squares;

    void add(long nanos) {
        micros.recordValue(nanos / Nanos.MICROSECOND);
        least = Math.min(least, nanos);
        most = Math.max(most, nanos);
        sum += nanos;
        squares += (double) nanos * nanos;
    }

    long count() {
        return micros.getTotalCount();
    }

    ObjectNode json() {
        double mean = Json.ratio(sum, count());
        return Json.object()
                .put("min", Json.ms(Math.min(least, most)))
                .put("mean", Json.ms(mean))
                .put("p50", percentile(50))
                .put("p95", percentile(95))
                .put("p99", percentile(99))
                .put("max", Json.ms(most))
                .put("deviation", Json.ms(Math.sqrt(Math.max(0, Json.ratio(squares, count()) - mean * mean))))
                .put("count", count());
    }

    /** As far into the tail as the samples reach. */
    ObjectNode curve() {
        ObjectNode curve = Json.object();
        for (double percent : CURVE) {
            if (count() * (100 - percent) >= 100) {
                curve.put("p" + Json.plain(percent), percentile(percent));
            }
        }
        return curve;
    }

    private BigDecimal percentile(double percent) {
        return Json.ms(Math.min(most, Math.max(least, micros.getValueAtPercentile(percent) * Nanos.MICROSECOND)));
    }
}
