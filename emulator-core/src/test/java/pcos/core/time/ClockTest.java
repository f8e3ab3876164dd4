package pcos.core.time;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ClockTest {
    @Property(seed = "1", tries = 100)
    void alarmsRingByTimeAndThenInTheOrderSet(@ForAll List<@IntRange(max = 9) Integer> times) {
        Clock clock = new Clock();
        List<Integer> rung = new ArrayList<>();
        IntStream.range(0, times.size())
                .forEach(i -> clock.newAlarm(() -> rung.add(i)).setAt(times.get(i)));
        clock.advance(9);
        clock.ringDue();
        assertThat(rung).hasSameSizeAs(times);
        assertThat(rung)
                .isSortedAccordingTo(
                        Comparator.<Integer, Integer>comparing(times::get).thenComparing(i -> i));
    }

    @Test
    void latenessIsNotCarriedIntoTheNextAlarm() {
        Clock clock = new Clock();
        Alarm second = clock.newAlarm(() -> {});
        clock.newAlarm(() -> second.setAfter(100)).setAt(10);
        clock.advance(35);
        clock.ringDue();
        assertThat(second.due()).isEqualTo(110);
    }
}
