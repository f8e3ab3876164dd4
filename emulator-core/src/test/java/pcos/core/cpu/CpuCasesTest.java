package pcos.core.cpu;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import pcos.core.Rig;
import pcos.core.Translation;
import pcos.core.timing.Model;

class CpuCasesTest {
    private static final int SLOT = 0xC80;

    @ParameterizedTest
    @EnumSource(names = {"NEVER", "ALWAYS"})
    void everyCaseEndsAsOnOtherEmulators(Translation translation) throws IOException {
        List<String> cases;
        try (InputStream in = getClass().getResourceAsStream("cases.txt")) {
            cases = new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> !line.startsWith("#"))
                    .toList();
        }
        assertThat(cases).hasSizeGreaterThan(1000);
        for (String line : cases) {
            String[] parts = line.split(" \\| ?", -1);
            Map<String, String> before = defaults();
            before.putAll(fields(parts[2]));
            Map<String, String> expected = new HashMap<>(before);
            expected.putAll(fields(parts[3]));
            Map<String, String> actual = run(parts[1], before, translation);
            assertThat(actual.keySet()).as(line).containsExactlyInAnyOrderElementsOf(expected.keySet());
            expected.forEach((name, value) ->
                    assertThat(actual.get(name)).as("%s of %s", name, line).matches(value));
        }
    }

    private static Map<String, String> defaults() {
        Map<String, String> state = fields("ia=000C80 cc=0 mask=0 sysmask=00 key=0 amwp=0 key0800=0 key1000=0");
        for (int r = 0; r < 16; r++) {
            state.put("r" + r, "A%X".formatted(r).repeat(4));
        }
        return state;
    }

    private static Map<String, String> fields(String text) {
        Map<String, String> fields = new HashMap<>();
        for (String field : text.isBlank() ? new String[0] : text.strip().split(" ")) {
            fields.put(field.split("=")[0], field.split("=")[1]);
        }
        return fields;
    }

    private static Map<String, String> run(String code, Map<String, String> before, Translation translation) {
        Rig rig = new Rig(Model.M65, 8 << 10);
        rig.machine.setTranslation(translation);
        Map<String, String> after = new HashMap<>(before);
        Function<String, Long> value = name -> Long.parseUnsignedLong(before.getOrDefault(name, "0"), 16);
        int window = value.apply("window").intValue();
        rig.put(SLOT, code).put(window, before.getOrDefault("mem", ""));
        rig.storage.setKey(0x800, value.apply("key0800").intValue());
        rig.storage.setKey(0x1000, value.apply("key1000").intValue());
        for (int r = 0; r < 16; r++) {
            rig.cpu.setGpr(r, value.apply("r" + r).intValue());
            rig.cpu.setFpr(r & 6, value.apply("f" + (r & 6)));
        }
        rig.cpu.loadPsw(value.apply("sysmask") << 56
                | value.apply("key") << 52
                | value.apply("amwp") << 48
                | value.apply("cc") << 28
                | value.apply("mask") << 24
                | SLOT);
        // A watched instruction is in no region, so the one before it is a whole block and runs translated.
        rig.cpu.watchAddress(SLOT + code.length() / 2, () -> {});
        for (int step = 0; step < Math.max(1, value.apply("steps")); step++) {
            rig.machine.run(rig.now() + 1);
        }
        long psw = rig.cpu.psw();
        if ((psw & ~0xFFL) == Rig.WAIT) {
            boolean isCall = rig.cpu.instructionAddress() == Interruption.SUPERVISOR_CALL.oldPswAddress();
            psw = rig.storage.doubleword(rig.cpu.instructionAddress());
            after.put(isCall ? "svc" : "program", "%04X".formatted(psw >> 32 & 0xFFFF));
            after.put("ilc", String.valueOf(psw >> 30 & 3));
        }
        after.putAll(fields("ia=%06X cc=%X mask=%X sysmask=%02X key=%X amwp=%X key0800=%X key1000=%X"
                .formatted(
                        psw & 0xFF_FFFF,
                        psw >> 28 & 3,
                        psw >> 24 & 15,
                        psw >>> 56,
                        psw >> 52 & 15,
                        psw >> 48 & 15,
                        rig.storage.key(0x800),
                        rig.storage.key(0x1000))));
        for (int r = 0; r < 16; r++) {
            after.put("r" + r, "%08X".formatted(rig.cpu.gpr(r)));
            after.replace("f" + (r & 6), "%016X".formatted(rig.cpu.fpr(r & 6)));
        }
        after.computeIfPresent("mem", (name, old) -> rig.hex(window, old.length() / 2));
        return after;
    }
}
