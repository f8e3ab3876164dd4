package pcos.sysgen;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import pcos.core.time.Nanos;
import pcos.tcu.Request;

class ContourBesideRtcpTest {
    @Test
    void processesShareP3WhileTheRtcpKeepsItsDeadline() {
        Site site = new Site(Site.generate(
                Path.of("../../docs/examples/contour"), "[[programs]]\nname = 'FAIR'\nsource = 'fairness.asm'"));
        site.plant.submit(List.of("//FAIR JOB", "// EXEC PGM=FAIR"));
        while (site.messages().stream().noneMatch(line -> line.contains("FAIR ENDED")) && site.offered.size() < 200) {
            site.served(site.echo(1 + site.offered.size() % 16, "ECHO", 2000));
            site.run(100 * Nanos.MILLISECOND);
        }
        assertThat(site.messages())
                .containsSubsequence("THE LOWLY PROCESS RUNS", "AN URGENT PROCESS ENDS", "IEF404I FAIR ENDED");
        assertThat(site.offered).hasSizeGreaterThan(10).allMatch(request -> request.fate() == Request.Fate.COMPLETED);
        assertThat(site.offered)
                .allMatch(request ->
                        site.startedAt.get(request) - site.attentionAt.get(request) <= 20 * Nanos.MILLISECOND);
    }
}
