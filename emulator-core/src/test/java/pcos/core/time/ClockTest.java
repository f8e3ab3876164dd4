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

    @Property(seed = "2", tries = 100)
    void cancelledAlarmsLeaveTheOthersInOrder(@ForAll List<@IntRange(max = 99) Integer> times) {
        Clock clock = new Clock();
        List<Integer> rung = new ArrayList<>();
        List<Alarm> alarms = new ArrayList<>();
        for (int time : times) {
            Alarm alarm = clock.newAlarm(() -> rung.add(time));
            alarm.setAt(time);
            alarms.add(alarm);
        }
        alarms.stream().filter(alarm -> alarm.due() % 3 == 0).forEach(Alarm::cancel);
        clock.advance(99);
        clock.ringDue();
        assertThat(rung)
                .isEqualTo(times.stream().filter(time -> time % 3 != 0).sorted().toList());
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
