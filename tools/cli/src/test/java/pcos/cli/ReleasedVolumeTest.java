package pcos.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A system volume of format 1, on which a satellite has stored the file KEPT. It is never generated again. */
class ReleasedVolumeTest {
    private Workbench bench;

    @BeforeEach
    void unpack(@TempDir Path folder) throws IOException {
        bench = new Workbench(folder);
        try (InputStream stored = new GZIPInputStream(getClass().getResourceAsStream("released/sysres-1.ckd.gz"))) {
            Files.copy(stored, folder.resolve("sysres.ckd"));
        }
        bench.write(
                "job.jcl", "//J JOB\n// EXEC PGM=IEBGENER\n//SYSUT2 DD DSN=NOTE,DISP=(,KEEP)\n//SYSUT1 DD *\nCOPIED\n");
        bench.write("fetch.txt", """
                expect "RTCP POLLING"
                satellite 2 send GETDATA name=KEPT
                mount 00C job.jcl ascii eof
                expect "J ENDED"
                quit
                """);
    }

    @Test
    void itBootsServesItsFileAndRunsAJob() {
        assertThat(bench.ok("boot", "@sysres.ckd", "--script", "@fetch.txt")).contains("\"FORMAT1\"");
        assertThat(bench.ok("dasd", "get", "@sysres.ckd", "NOTE")).isEqualTo("COPIED\n");
    }

    @Test
    void aNewSystemTakesOverItsFile() throws IOException {
        bench.write("system.toml", "");
        bench.ok("sysgen", "@system.toml", "-o", bench.folder().toString());
        assertThat(bench.ok("boot", "@machine.cnf", "--script", "@fetch.txt")).contains("\"FORMAT1\"");
    }
}
