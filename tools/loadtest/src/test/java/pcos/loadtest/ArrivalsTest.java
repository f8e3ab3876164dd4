package pcos.loadtest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pcos.core.time.Nanos;

class ArrivalsTest {
    private static List<Long> millis(String keys, long seed) {
        LongSupplier times = Arrivals.of(SettingsFile.parse("s", keys), 4, 100 * Nanos.SECOND, 1)
                .times(new Dice(seed, ""));
        List<Long> all = new ArrayList<>();
        for (long time = times.getAsLong(); time != Nanos.NEVER; time = times.getAsLong()) {
            all.add(time / Nanos.MILLISECOND);
        }
        return all;
    }

    @Test
    void fixedBurstAndListedTimesAreExact() {
        assertThat(millis("arrivals='fixed'\nrate=4\nfrom='1s'\nuntil='2s'", 1))
                .containsExactly(1000L, 1250L, 1500L, 1750L);
        assertThat(millis("arrivals='fixed'\nrate_each=0.01", 1)).containsExactly(0L, 25_000L, 50_000L, 75_000L);
        assertThat(millis("arrivals='burst'\nburst=2\nrate=0.05", 1))
                .containsExactly(0L, 0L, 40_000L, 40_000L, 80_000L, 80_000L);
        assertThat(millis("times=['2s', '5ms', '100s']", 1)).containsExactly(5L, 2000L);
        assertThat(millis("arrivals='fixed'\nrate=0", 1)).isEmpty();
        assertThat(millis("rate=5\nfrom='200s'", 1)).isEmpty();
    }

    @Property(tries = 30, seed = "1")
    void aRampHasAsManyArrivalsInEachHalfAsItsRateThere(
            @ForAll long seed,
            @ForAll @DoubleRange(max = 100) double first,
            @ForAll @DoubleRange(max = 100) double last) {
        List<Long> times = millis("arrivals='ramp'\nrate=" + first + "\nfinal_rate=" + last, seed);
        double early = 50 * (3 * first + last) / 4;
        double late = 50 * (first + 3 * last) / 4;
        assertThat(times).isSorted().allMatch(time -> time >= 0 && time < 100_000);
        assertThat((double) times.stream().filter(time -> time < 50_000).count())
                .isCloseTo(early, within(2 + 4 * Math.sqrt(early)));
        assertThat((double) times.stream().filter(time -> time >= 50_000).count())
                .isCloseTo(late, within(2 + 4 * Math.sqrt(late)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            700; 700; 0
            [100, 300]; 200; 100
            { distribution = "uniform", min = 100, max = 400 }; 250; 87
            { distribution = "exponential", mean = 500 }; 500; 500
            { distribution = "normal", mean = 900, deviation = 50 }; 900; 50
            """)
    void sizesFollowTheirDistribution(String text, double mean, double deviation) {
        Quantity bytes =
                Quantity.bytes(SettingsFile.parse("s", "bytes = " + text).need("bytes"));
        Dice dice = new Dice(1, "");
        double[] sizes =
                IntStream.range(0, 40_000).mapToDouble(i -> bytes.draw(dice)).toArray();
        assertThat(Arrays.stream(sizes).average().orElseThrow()).isCloseTo(mean, withinPercentage(2));
        assertThat(Math.sqrt(Arrays.stream(sizes)
                        .map(size -> (size - mean) * (size - mean))
                        .average()
                        .orElseThrow()))
                .isCloseTo(deviation, withinPercentage(3));
    }
}
