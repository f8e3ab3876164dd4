package pcos.debug;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pcos.asm.Assembler;
import pcos.asm.MacroLibrary;
import pcos.asm.Source;
import pcos.asm.link.DebugInfo;

/** The DSECTs of the system's and the RTCP's control blocks, from the macros that programs use. */
final class Layouts {
    private static final Map<String, DebugInfo.Dsect> DSECTS = new TreeMap<>();
    private static final Map<String, DebugInfo.Field> FIELDS = new HashMap<>();

    static {
        String text = Stream.of(
                        "CSECT",
                        "COPY RTCPDEFS",
                        "COPY CCDEFS",
                        "IHAECB",
                        "IECRQE",
                        "IHADECB",
                        "IEFTIOT1",
                        "IHAPIE",
                        "IHAPICA",
                        "IHASDWA",
                        "IHAPDS",
                        "CMDEFS",
                        "END")
                .collect(Collectors.joining("\n ", " ", "\n"));
        MacroLibrary library = MacroLibrary.resources("pcos/rtcp/asm/defs")
                .then(MacroLibrary.resources("pcos/rtcp/asm/maclib"))
                .then(MacroLibrary.system());
        for (DebugInfo.Dsect dsect : Assembler.assemble(new Source("layouts.asm", text), library)
                .debug()
                .dsects()) {
            DSECTS.put(dsect.name(), dsect);
            dsect.fields().forEach(field -> FIELDS.put(field.name(), field));
        }
    }

    private Layouts() {}

    static Collection<DebugInfo.Dsect> all() {
        return DSECTS.values();
    }

    static DebugInfo.Dsect dsect(String name) {
        return Objects.requireNonNull(DSECTS.get(name), name);
    }

    static DebugInfo.Field field(String name) {
        return Objects.requireNonNull(FIELDS.get(name), name);
    }

    static int offset(String name) {
        return field(name).offset();
    }
}
