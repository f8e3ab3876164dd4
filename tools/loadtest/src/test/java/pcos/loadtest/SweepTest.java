package pcos.loadtest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pcos.core.text.BadInputException;

class SweepTest {
    private static final Sweep SWEEP =
            new Sweep(Loads.shipped("f3", "duration=5s"), List.of("satellites.0.rate=2,6", "seed=1..3"), null);
    private static String whole;

    @TempDir
    Path folder;

    @BeforeAll
    static void runWhole() {
        whole = SWEEP.run("1/1", 2, done -> {}).json();
    }

    private Path shard(String which) throws IOException {
        return Files.writeString(
                folder.resolve(which.replace('/', '-')),
                SWEEP.run(which, 1, done -> {}).json());
    }

    @Test
    void eachRunIsWhatItWouldBeAloneAndSeedsGiveAnInterval() {
        JsonNode sweep = Json.parse(whole);
        double[] means = IntStream.rangeClosed(1, 3)
                .mapToDouble(seed -> Loads.shipped("f3", "duration=5s", "satellites.0.rate=6", "seed=" + seed)
                        .run()
                        .number("response_ms.mean"))
                .toArray();
        assertThat(sweep.at("/runs/4/result/response_ms/mean").asDouble()).isEqualTo(means[1]);
        assertThat(sweep.path("points")).hasSize(2);
        assertThat(sweep.at("/points/1/figures/response_ms.mean/mean").asDouble())
                .isCloseTo(Arrays.stream(means).sum() / 3, within(1e-6));
        assertThat(sweep.at("/points/1/figures/response_ms.mean/ci95").asDouble())
                .isPositive();
    }

    @Test
    void theIntervalIsStudents() {
        assertThat(Points.estimate(List.of(1.0, 2.0, 3.0, 4.0, 5.0))
                        .path("ci95")
                        .asDouble())
                .isCloseTo(2.776445 * Math.sqrt(0.5), within(1e-5));
        assertThat(Points.estimate(List.of(1.0)).has("ci95")).isFalse();
    }

    @Test
    void shardsMergeInAnyOrderToTheSameBytes() throws IOException {
        assertThat(SweepResult.merge(List.of(shard("2/4"), shard("0/4"), shard("3/4"), shard("1/4")))
                        .json())
                .isEqualTo(whole);
        assertThat(SweepResult.merge(List.of(shard("7/7"), shard("1/1"))).json())
                .isEqualTo(whole);
    }

    @Test
    void aMissingRepeatedForeignOrDamagedShardIsRefused() throws IOException {
        Path first = shard("1/2");
        assertThatThrownBy(() -> SweepResult.merge(List.of(first))).hasMessageContaining("3 of the sweep's 6 runs");
        assertThatThrownBy(() -> SweepResult.merge(List.of(first, first))).hasMessageContaining("has this run too");
        Sweep other =
                new Sweep(Loads.shipped("f3", "duration=4s"), List.of("satellites.0.rate=2,6", "seed=1..3"), null);
        Path foreign = Files.writeString(
                folder.resolve("foreign"), other.run("2/2", 1, done -> {}).json());
        assertThatThrownBy(() -> SweepResult.merge(List.of(first, foreign)))
                .hasMessageContaining("another scenario or sweep");
        Path cut = Files.writeString(folder.resolve("cut"), whole.substring(0, whole.length() / 2));
        assertThatThrownBy(() -> SweepResult.merge(List.of(cut)))
                .hasMessageMatching(".*cut:\\d+: the result is cut short.*");
        Path later = Files.writeString(folder.resolve("later"), whole.replaceFirst("\"format\": 1", "\"format\": 2"));
        assertThatThrownBy(() -> SweepResult.merge(List.of(later))).hasMessageContaining("use a later release");
    }

    @Test
    void shardsOfFormat1StillMerge() {
        Path stored = Path.of("src/test/resources/format-1");
        SweepResult merged = SweepResult.merge(List.of(stored.resolve("shard-1.json"), stored.resolve("shard-2.json")));
        assertThat(merged.summary()).contains("2 runs, all passed");
        assertThat(Json.parse(merged.json()).at("/runs/1/result/model").asInt()).isEqualTo(50);
    }

    @Test
    void aRandomlyDamagedResultIsReadOrRefused() throws IOException {
        Random random = new Random(1);
        List<String> pieces = List.of("", "null", "[", "]", "{", "}", "\"", "-", "1e999", "1e99999", ",", "\0");
        for (int i = 0; i < 300; i++) {
            int at = random.nextInt(i % 2 == 0 ? 200 : whole.length() - 9);
            Path file = Files.writeString(
                    folder.resolve("damaged"),
                    whole.substring(0, at)
                            + pieces.get(random.nextInt(pieces.size()))
                            + whole.substring(at + random.nextInt(9)));
            Throwable thrown = catchThrowable(
                    () -> assertThat(SweepResult.merge(List.of(file)).summary()).contains("6 runs"));
            if (thrown != null) {
                assertThat(thrown).isInstanceOf(BadInputException.class);
            }
        }
    }
}
