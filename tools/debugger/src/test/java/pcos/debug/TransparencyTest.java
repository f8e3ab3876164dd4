package pcos.debug;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import pcos.core.Machine;
import pcos.core.script.Command;
import pcos.core.script.Operator;
import pcos.core.time.Nanos;
import pcos.loadtest.LoadRun;
import pcos.loadtest.Scenario;
import pcos.sysgen.SatelliteVerb;

/** Debugging changes nothing. */
class TransparencyTest {
    private static final Scenario SCENARIO = Scenario.parse("mixed.toml", """
            duration = "8s"
            [[satellites]]
            count = 4
            service = "ECHO"
            bytes = 300
            rate = 2.0
            [[satellites]]
            count = 2
            service = "DISKECHO"
            bytes = 100
            rate = 0.5
            [[satellites]]
            count = 2
            service = "PUTDATA"
            name = "RUN{n}"
            bytes = 1500
            rate = 0.5
            [[batch]]
            """, Path.of(""));

    /** By seconds from the start of the load. */
    private static final List<String> INPUTS = List.of(
            "satellite 9 send FAULTY argument=1",
            "satellite 10 send PUTCORE name=A text=HELLO",
            "interrupt",
            "satellite 11 send ECHO 10");

    private static final long BUSY = 6 * Nanos.SECOND;

    @Provide
    Arbitrary<List<String>> commands() {
        Arbitrary<String> counted = Arbitraries.of("step ", "reverse-step ", "hop ", "reverse-hop ")
                .flatMap(verb -> Arbitraries.integers()
                        .between(1, verb.contains("hop") ? 9 : 300)
                        .map(n -> verb + n));
        Arbitrary<String> timed = Arbitraries.of("run ", "goto +", "goto -")
                .flatMap(verb -> Arbitraries.longs().between(1, 2_000_000_000).map(n -> verb + n + "ns"));
        Arbitrary<String> others = Arbitraries.of(
                "continue",
                "continue",
                "reverse-continue",
                "reverse-continue",
                "next",
                "break io",
                "break svc 0",
                "break ECHO",
                "break DISKECHO",
                "break leg 5",
                "break dispatcher",
                "break program",
                "break PCOSATTN if r7 != 0",
                "watch UCBFL1(260)",
                "watch 40 8",
                "watch 50",
                "watch RTECB",
                "delete",
                "show tasks",
                "show queue",
                "path",
                "backtrace",
                "profile on",
                "trace svc",
                "goto start",
                "goto 30000");
        return Arbitraries.oneOf(counted, timed, others, others)
                .list()
                .ofMinSize(12)
                .ofMaxSize(30);
    }

    @Property(tries = 12, seed = "1970", shrinking = ShrinkingMode.OFF)
    void anyMixOfStopsStepsAndReversalsEndsLikeAFreeRun(@ForAll("commands") List<String> commands) {
        try (Desk desk = new Desk(Subject.of(SCENARIO));
                LoadRun free = new LoadRun(SCENARIO)) {
            long origin = desk.time();
            for (int i = 0; i < INPUTS.size(); i++) {
                desk.run("goto " + (origin + (i + 1) * Nanos.SECOND) + "ns", INPUTS.get(i));
            }
            desk.run("goto -2s");
            Map<Position, String> states = new HashMap<>();
            long end = origin + 2 * BUSY;
            for (String command : commands) {
                if (desk.time() > origin + BUSY) {
                    desk.run("goto " + (origin + BUSY / 2) + "ns");
                }
                desk.run("break leg 1 if $time > " + (origin + BUSY), command);
                end = Math.max(end, desk.time() + 1);
                assertThat(states.computeIfAbsent(desk.replica().position(), place -> desk.state()))
                        .isEqualTo(desk.state());
            }
            desk.run("goto " + end + "ns");

            Machine machine = free.plant().machine();
            List<String> typed = new ArrayList<>();
            Operator operator = new Operator(machine, typed::add);
            SatelliteVerb.addTo(operator);
            free.start();
            for (int i = 0; i < INPUTS.size(); i++) {
                machine.run(origin + (i + 1) * Nanos.SECOND);
                operator.execute(Command.typed(INPUTS.get(i)));
            }
            machine.run(end);

            assertThat(desk.state()).isEqualTo(Desk.stateOf(machine));
            assertThat(desk.replica().rig().load().plant().disk().toBytes())
                    .isEqualTo(free.plant().disk().toBytes());
            assertThat(typed).anyMatch(line -> line.startsWith("satellite 11"));
            assertThat(desk.lines.stream().filter(line -> line.matches("(IE[A-F]|PCS|satellite ).*")))
                    .containsExactlyElementsOf(typed.stream()
                            .filter(line -> line.matches("(IE[A-F]|PCS|satellite ).*"))
                            .toList());
        }
    }

    @Property(tries = 10, seed = "360", shrinking = ShrinkingMode.OFF)
    void stepsBackUndoStepsForwards(@ForAll("walks") List<Integer> walk) {
        try (Desk desk = Desk.standard()) {
            desk.run("run 3s", "satellite 3 send DISKECHO", "satellite 4 send ECHO", "run " + walk.get(0) + "00us");
            List<String> states = new ArrayList<>();
            for (int steps : walk) {
                states.add(desk.state());
                desk.run("step " + steps);
            }
            String furthest = desk.state();
            for (int i = walk.size() - 1; i >= 0; i--) {
                desk.run("reverse-step " + walk.get(i));
                assertThat(desk.state()).isEqualTo(states.get(i));
            }
            desk.run("step " + walk.stream().mapToInt(Integer::intValue).sum());
            assertThat(desk.state()).isEqualTo(furthest);
        }
    }

    @Test
    void aSpareThatWaitsAtTheBeginningTakesAnInputMadeThere() {
        try (Desk desk = Desk.standard()) {
            desk.run("run 1s", "goto start");
            desk.debugger.session().timeline.spares().awaitParked();
            desk.run("satellite 3 send ECHO", "until ECHO");
            String state = desk.state();
            desk.run("step", "reverse-step");
            assertThat(desk.state()).isEqualTo(state);
        }
    }

    @Test
    void singleStepsBackSayWhatTheStepsForwardsSaid() {
        try (Desk desk = Desk.standard()) {
            desk.run("satellite 3 send DISKECHO", "break io", "continue", "delete");
            List<String> said =
                    IntStream.range(0, 700).mapToObj(n -> desk.run("step")).toList();
            for (int i = said.size() - 2; i >= 0; i--) {
                assertThat(desk.run("reverse-step")).isEqualTo(said.get(i).replaceAll("satellite 3: .*\n", ""));
            }
            assertThat(desk.run("step")).isEqualTo(said.get(1));
        }
    }

    @Provide
    Arbitrary<List<Integer>> walks() {
        return Arbitraries.integers().between(1, 150).list().ofSize(4);
    }
}
