package pcos.core.timing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import pcos.core.Machine;
import pcos.core.Rig;
import pcos.core.Translation;
import pcos.core.cpu.Opcode;

class InstructionTimesTest {
    /** The Gibson mix's weights in percent, as recalled. Indexing is counted as an instruction that takes the index time. */
    private static final String GIBSON =
            "5A200800 33; index 19; D20708000900 17.5; 7A200808 7.3; 47F00800 6.5; 89200006 4.6;"
                    + " 59200800 4; 7C200808 4; 54200800 1.7; 7D200808 1.6; 5C200800 0.6; 5D200800 0.2";

    @ParameterizedTest
    @EnumSource(Model.class)
    void eachInstructionTakesTheTimeOfItsRow(Model model) throws IOException {
        Map<String, String> rows = rows(model);
        assertThat(rows).hasSize(Opcode.values().length);
        for (Opcode opcode : Opcode.values()) {
            Map<String, Double> variables = new HashMap<>(
                    Map.of("N", 6.0, "N1", 6.0, "N2", 3.0, "K", 9.0, "R", 3.0, "S", 5.0, "X", 1.0, "T", 1.0));
            variables.put("E", microseconds(rows.get("LR"), variables));
            long expected = Math.round(1000 * microseconds(rows.get(opcode.name()), variables));
            for (Translation translation : List.of(Translation.NEVER, Translation.ALWAYS)) {
                assertThat(time(model, translation, sample(opcode)))
                        .as("%s, %s", opcode, translation)
                        .isEqualTo(expected);
            }
        }
    }

    @Test
    void timeFollowsWhatTheInstructionDoes() {
        assertThat(time("0704")).as("BCR not taken").isEqualTo(3750);
        assertThat(time("5A230800") - time("5A200800")).as("indexing").isEqualTo(1250);
        assertThat(time("D5FF08000A00")).as("CLC that ends at the fourth byte").isEqualTo(14_380 + 4 * 2810);
        assertThat(time("9F000100")).as("TCH on a selector").isEqualTo(13_750);
    }

    /** The rates that docs/machine.md sets beside the published ones. */
    @ParameterizedTest
    @CsvSource({"M30, 21.5", "M40, 49", "M50, 135", "M65, 458"})
    void gibsonMixRunsAtTheRateOfTheTable(Model model, double thousandsASecond) {
        double nanos = 0;
        for (String entry : GIBSON.split("; ")) {
            String code = entry.split(" ")[0];
            long time = code.equals("index")
                    ? time(model, Translation.NEVER, "5A230800") - time(model, Translation.NEVER, "5A200800")
                    : time(model, Translation.NEVER, code);
            nanos += time * Double.parseDouble(entry.split(" ")[1]) / 100;
        }
        assertThat(1e6 / nanos).isCloseTo(thousandsASecond, withinPercentage(1));
    }

    @Test
    void usersTableReplacesOnlyItsOwnRows(@TempDir Path folder) throws IOException {
        Path table = Files.writeString(folder.resolve("times.csv"), "model,mnemonic,microseconds\r\n40,mvc,10+2*N\r\n");
        Rig rig = new Rig(new Machine(Timing.read(Model.M40, table), 8 << 10));
        rig.execute("D20708000900");
        rig.execute("1A00");
        assertThat(rig.now()).isEqualTo(26_000 + 7500);
        Files.writeString(table, "model,mnemonic,microseconds\n40,MVX,10\n");
        assertThatThrownBy(() -> Timing.read(Model.M40, table))
                .hasMessageContaining("times.csv:2:")
                .hasMessageContaining("did you mean");
    }

    /** Operands with which the variables have the values above, and nothing interrupts. */
    private static String sample(Opcode opcode) {
        String operands = switch (opcode) {
            case BCR -> "F4";
            case BC -> "F00800";
            case BXLE -> "340800";
            case EX -> "000810";
            case CVB -> "200818";
            case STM, LM -> "240800";
            case SIO, TIO, HIO, TCH -> "00000F";
            case CLC, TRT -> "050A000A00";
            default ->
                switch (opcode.format()) {
                    case RR, R, I -> "24";
                    case RX -> opcode.code() >= Opcode.STD.code() ? "200808" : "200800";
                    case RS -> "440800";
                    case SHIFT -> "200005";
                    case SI, S -> "000800";
                    case SS -> "0509000800";
                    case SS2 -> "52081A081D";
                };
        };
        return "%02X".formatted(opcode.code()) + operands;
    }

    private static long time(String code) {
        return time(Model.M40, Translation.NEVER, code);
    }

    private static long time(Model model, Translation translation, String code) {
        Rig rig = new Rig(model, 8 << 10).gpr(4, 0x800).gpr(5, 0x900);
        rig.machine.setTranslation(translation);
        rig.put(0x800, "0000000700000000 4110000000000000 1822000000000000 000000000000012C");
        rig.cpu.setFpr(4, 0x4110_0000_0000_0000L);
        rig.cpu.watchAddress(Rig.START + code.length() / 2, () -> {}); // ends the translated block
        assertThat(rig.execute(code)).as("the program check of %s", code).isZero();
        return rig.now();
    }

    private static double microseconds(String formula, Map<String, Double> variables) {
        double sum = 0;
        for (String term : formula.split("(?=[+-])")) {
            double product = 1;
            for (String factor : term.replace("+", "").split("\\*")) {
                product *= variables.containsKey(factor) ? variables.get(factor) : Double.parseDouble(factor);
            }
            sum += product;
        }
        return sum;
    }

    private static Map<String, String> rows(Model model) throws IOException {
        try (InputStream in = Timing.class.getResourceAsStream("instruction-times.tsv")) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .map(line -> line.split("\t"))
                    .filter(cells -> cells[0].equals(String.valueOf(model.number())))
                    .collect(Collectors.toMap(cells -> cells[1], cells -> cells[3]));
        }
    }
}
