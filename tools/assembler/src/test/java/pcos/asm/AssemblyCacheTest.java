package pcos.asm;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AssemblyCacheTest {
    private static final Source PROGRAM = new Source("p.asm", """
            P        CSECT
                     ENTRY HERE
            HERE     VALUE
                     DC    A(HERE),V(THERE),C'&SYSPARM.X'
            D        DSECT
            FLAGS    DS    X
            ON       EQU   X'80'
                     END   HERE
            """);

    @TempDir
    Path folder;

    private int lookups;

    private Assembly assemble(int value, String sysparm) {
        String macro = " MACRO\n&L VALUE\n&L DC F'" + value + "'\n MEND\n";
        MacroLibrary members = MacroLibrary.of(new Source("VALUE.mac", macro));
        Assembly cached = new AssemblyCache(folder)
                .assemble(
                        PROGRAM,
                        name -> {
                            lookups++;
                            return members.find(name);
                        },
                        sysparm);
        assertThat(cached.object())
                .usingRecursiveComparison()
                .isEqualTo(Assembler.assemble(PROGRAM, members, sysparm).object());
        return cached;
    }

    @Test
    void unchangedSourceIsAssembledAgainOnlyForItsListing() {
        String listing = assemble(1, "").listing();
        Assembly again = assemble(1, "");
        int before = lookups;
        assertThat(again.listing()).isEqualTo(listing);
        assertThat(lookups).isGreaterThan(before);
    }

    @Test
    void changedMacroOrParameterOrDamagedEntryIsAMiss() throws IOException {
        for (int round = 0; round < 12; round++) {
            assemble(round % 6, round % 5 == 0 ? "A" : "");
        }
        try (Stream<Path> entries = Files.list(folder)) {
            for (Path entry : entries.toList()) {
                byte[] bytes = Files.readAllBytes(entry);
                bytes[bytes.length / 2] ^= 1;
                Files.write(entry, bytes);
            }
        }
        assertThat(assemble(1, "").diagnostics()).isEmpty();
    }
}
