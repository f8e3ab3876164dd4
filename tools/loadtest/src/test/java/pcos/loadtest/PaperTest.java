package pcos.loadtest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import pcos.core.time.Nanos;
import pcos.tcu.Request;

class PaperTest {
    @Test
    void onAQuietSystemEveryEchoTakesTheExpressPathAndStartsWithin20Ms() {
        Result result = Loads.shipped("f1").run();
        assertThat(Loads.counts(result, "paths")).isEqualTo(Map.of("1-2-3-4-5-6-11", 30L));
        assertThat(result.number("requests.completed")).isEqualTo(30);
        assertThat(result.number("start_ms.max")).isBetween(1.0, 20.0);
    }

    @Test
    void onAQuietSystemEveryDiskechoGoesThroughTheFetchModuleAndStartsWithin200Ms() {
        Result result = Loads.shipped("f2").run();
        assertThat(Loads.counts(result, "paths")).isEqualTo(Map.of("1-2-3-4-5-6-7-8-11", 59L));
        assertThat(result.number("start_ms.max")).isBetween(25.0, 200.0);
        assertThat(result.number("split_ms.fetch")).isGreaterThan(result.number("start_ms.mean") / 2);
    }

    @Test
    void thePapersLoadIsAnsweredWithin500Ms() {
        Result result = Loads.shipped("f3").run();
        assertThat(result.number("requests.completed"))
                .isEqualTo(result.number("requests.offered"))
                .isBetween(520.0, 680.0);
        assertThat(result.number("response_ms.p95")).isLessThan(500);
    }

    @Test
    void theConventionalPathTakesTwoInterruptionsAndLonger() {
        Result conventional = Loads.shipped("f4", "path=conventional").run();
        assertThat(Loads.counts(conventional, "paths")).isEqualTo(Map.of("1-2-3-6-7-9-12-13-10-8+1-6-7-8-11", 30L));
        assertThat(conventional.number("start_ms.min"))
                .isGreaterThan(Loads.shipped("f4").run().number("start_ms.max") + 2);
    }

    @Test
    void anEchoIsServedWhileAFetchWaitsForTheDisk() {
        List<Request> ended = Loads.requests(Loads.of("""
                duration = "1s"
                satellites = [{ service = "DISKECHO", times = "0ms" }, { service = "ECHO", times = "15ms" }]
                """, "model=65"));
        assertThat(ended).extracting(Request::satellite).containsExactly(2, 1);
        assertThat(ended).allMatch(request -> request.fate() == Request.Fate.COMPLETED);
        assertThat(ended.get(0).polledAt()).isGreaterThan(ended.get(1).readAt());
    }

    @Test
    void doubledSupervisorPathsAddJustTheModelledTime() {
        Result usual = Loads.shipped("f1").run();
        Result doubled = Loads.shipped("f1", "supervisor_scale=2").run();
        double modelled = usual.number("start_cpu_ms.modelled");
        assertThat(modelled).isGreaterThan(1);
        assertThat(doubled.number("start_cpu_ms.modelled")).isCloseTo(2 * modelled, within(0.001));
        // What is left is the interval timer, which takes a few microseconds every 3.3 ms.
        assertThat(doubled.number("start_ms.mean")).isCloseTo(usual.number("start_ms.mean") + modelled, within(0.05));
    }

    @Test
    void oneSeedGivesTheSameJsonAndAnotherDoesNot() {
        String json = Loads.shipped("f3", "duration=30s").run().json();
        assertThat(Scenario.read(Path.of("f3"), List.of("duration=30s")).run().json())
                .isEqualTo(json);
        assertThat(Loads.shipped("f3", "duration=30s", "seed=2").run().number("response_ms.mean"))
                .isNotEqualTo(Json.at(Json.parse(json), "response_ms.mean").asDouble());
    }

    @Test
    void theResultIsTheSameHoweverTheMachineIsRun() {
        Scenario scenario = Loads.shipped("f3", "duration=10s", "satellites.0.rate=8");
        try (LoadRun run = new LoadRun(scenario)) {
            run.runToAttention(7);
            assertThat(run.numberOf(run.plant().tcu().buffered())).isEqualTo(7);
            while (run.plant().machine().clock().now() < run.endOfArrivals() + Nanos.SECOND) {
                run.plant().machine().run(run.plant().machine().clock().now() + 777_777);
            }
            assertThat(run.finish().json()).isEqualTo(scenario.run().json());
        }
    }
}
