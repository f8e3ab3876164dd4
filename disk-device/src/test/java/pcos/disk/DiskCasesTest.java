package pcos.disk;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

class DiskCasesTest {
    @TestFactory
    Stream<DynamicTest> eachCaseEndsAsOnOtherEmulators() throws IOException {
        try (InputStream in = getClass().getResourceAsStream("cases.txt")) {
            return Stream.of(new String(in.readAllBytes(), StandardCharsets.UTF_8).split("\ncase "))
                    .skip(1)
                    .map(text -> text.lines().toList())
                    .map(lines -> DynamicTest.dynamicTest(lines.get(0), () -> check(lines)));
        }
    }

    private static void check(List<String> lines) {
        DiskRig rig = new DiskRig();
        Map<String, String> result = Map.of();
        for (String line : lines.subList(1, lines.size())) {
            String[] parts = (line.strip() + " ").split(" ", 2);
            String value = parts[1].strip();
            String where = lines.get(0) + line;
            switch (parts[0]) {
                case "format" ->
                    rig.format(value.substring(0, 8), value.substring(10).split("; "));
                case "run" -> result = rig.run(value);
                case "unit", "channel", "sense" -> {
                    List<String> expected = List.of(value.split(" "));
                    assertThat(Stream.of(result.getOrDefault(parts[0], "").split(" "))
                                    .filter(bit -> !bit.isEmpty() && !expected.contains(bit + "?")))
                            .as(where)
                            .containsExactlyInAnyOrderElementsOf(expected.stream()
                                    .filter(bit -> !bit.isEmpty() && !bit.endsWith("?"))
                                    .toList());
                }
                case "cc", "ccw", "residual" -> assertThat(result).as(where).containsEntry(parts[0], value);
                default ->
                    assertThat(DiskRig.bytes(result.get(parts[0]))).as(where).isEqualTo(DiskRig.bytes(value));
            }
        }
    }
}
