package pcos.sysgen;

import static org.assertj.core.api.Assertions.assertThat;
import static pcos.core.time.Nanos.MILLISECOND;
import static pcos.core.time.Nanos.NEVER;
import static pcos.core.time.Nanos.SECOND;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pcos.tcu.Code;
import pcos.tcu.Request;

class OperatorTest {
    @Test
    void showsQueuesAndFilesAndAnswersNonsense() {
        Site site = new Site();
        site.call("PUTDATA", "F", new byte[2000]);
        site.call("GETDATA", "F", new byte[0]);
        assertThat(site.command("QUEUES"))
                .containsExactly(
                        "PCS010I SLOTS FREE 20 OF 20, WAITING 0, ACTIVE 0",
                        "PCS010I BYTES FREE %d, REQUESTS 2, TIMES FULL 0"
                                .formatted(site.plant.rtcp().freeBytes()));
        assertThat(site.command("files")).containsExactly("PCS013I FILES 1, BLOCKS FREE 1498, HITS 1, MISSES 0");
        assertThat(site.command("WHATEVERITMAYBE,A,B,C,D").get(0)).startsWith("PCS020E USE QUEUES");
        for (String bad : List.of("MASK", "MASK,0", "MASK,65", "MASK,99999999", "MASK,X")) {
            assertThat(site.command(bad)).containsExactly("PCS024E NO SUCH SATELLITE; GIVE ITS NUMBER");
        }
        assertThat(site.command("REPLACE,NONE")).containsExactly("PCS022E NO MODULE NONE; SEE MODULES");
        assertThat(site.command("REPLACE,ECHO,NONE"))
                .containsExactly("PCS023E ECHO NOT REPLACED: THE LIBRARY HAS NO NONE");
    }

    @Test
    void masksOneSatellite() {
        Site site = new Site();
        assertThat(site.command("MASK,12")).containsExactly("PCS014I SATELLITE 12 MASKED");
        Request masked = site.echo(12, "ECHO", 10);
        site.served(site.echo(13, "ECHO", 10));
        assertThat(site.command("SATELLITES"))
                .containsExactly("PCS012I SATELLITE 12 MASKED, LINE ERRORS 0, ASKS FOR NOTHING");
        assertThat(masked.polledAt()).isEqualTo(NEVER);
        site.command("UNMASK,12");
        assertThat(masked.fate()).isEqualTo(Request.Fate.COMPLETED);
    }

    @ParameterizedTest
    @ValueSource(strings = {"resident = true", "keep = true", "keep = false"})
    void replacesAModuleUnderLoad(String residence, @TempDir Path folder) {
        String source = """
                SAY      SMENTER WORK=%d,TYPE=REENT
                         SMREAD (R13),%<d
                         SMREPLY VERSION,1
                VERSION  DC    AL1(%d)
                         DS    %<dXL1000
                         END
                """;
        String toml =
                Site.module("SAY", 40, residence) + "[[modules]]\nname = 'SAY2'\nsource = 'SAY2.asm'\nspare = true";
        Site site = new Site(Site.generate(
                folder, toml, "SAY.asm", source.formatted(100, 1), "SAY2.asm", source.formatted(4000, 2)));
        for (int i = 0; i < 600; i++) {
            site.offer(1 + i % 8, site.request("SAY", new byte[4000]));
            site.run(70 * MILLISECOND);
            if (i == 20) {
                site.plant.command("REPLACE,SAY,SAY2");
            }
        }
        site.assertAllIsBack();
        assertThat(site.messages()).containsExactly("PCS015I SAY REPLACED BY MEMBER SAY2");
        assertThat(site.startedAt.keySet().stream()
                        .map(each -> (int) each.answer()[0])
                        .toList())
                .hasSize(600)
                .contains(1, 2)
                .isSorted();
    }

    @Test
    void aJobBringsAChangedModuleToTheRunningSystem(@TempDir Path folder) {
        String source = "SAY SMENTER\n L R2,=A(TEXT)\n SMREPLY (R2),1\n LTORG\n DC %dX'00'\nTEXT DC AL1(%d)\n END";
        String toml = Site.module("SAY", 40, "resident = true");
        Site site = new Site(Site.generate(folder, toml, "SAY.asm", source.formatted(1, 1)));
        for (int version = 2; version <= 3; version++) {
            List<String> job = Site.generate(folder, toml, "SAY.asm", source.formatted(7000, version))
                    .stowJob("SAY");
            site.job(job.subList(1, 6).toArray(String[]::new));
            site.job(job.subList(1, job.size()).toArray(String[]::new));
            assertThat(site.served(site.ask(1, "SAY", 0)).answer()).containsExactly(version - 1);
            site.command("REPLACE,SAY");
            assertThat(site.served(site.ask(1, "SAY", 0)).answer()).containsExactly(version);
        }
        assertThat(site.messages())
                .filteredOn(line -> line.startsWith("PCS22"))
                .extracting(line -> line.substring(0, 7))
                .containsExactly("PCS221E", "PCS220I", "PCS221E", "PCS220I");
        site.plant.start();
        assertThat(site.served(site.ask(1, "SAY", 0)).answer()).containsExactly(3);
    }

    @Test
    void aReplacementThatCannotFitIsRefusedAndCanBeTakenBack(@TempDir Path folder) {
        String source = "SAY SMENTER WORK=%d\n SMEXIT\n END";
        String toml = Site.module("SAY", 40, "");
        Site site = new Site(Site.generate(folder, toml, "SAY.asm", source.formatted(8)));
        for (int work : List.of(40_000, 8)) {
            List<String> job = Site.generate(
                            folder, toml + "[partitions]\np1 = '80K'", "SAY.asm", source.formatted(work))
                    .stowJob("SAY");
            site.job(job.subList(1, job.size()).toArray(String[]::new));
            site.command("REPLACE,SAY");
            assertThat(site.served(site.ask(1, "SAY", 0)).code()).isEqualTo(work == 8 ? 0 : Code.NO_STORAGE.number());
        }
        site.assertAllIsBack();
        assertThat(site.messages()).contains("PCS102E SAY NOT STARTED, SATELLITE 1: IT IS LARGER THAN THE POOL");
        assertThat(site.word("RTNEVICT")).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"express", "conventional"})
    void drainsResumesStopsAndStartsAgain(String path) {
        Site site = new Site(Site.generate("[rtcp]\nqueue_slots = 4\npath = '" + path + "'"));
        for (int i = 0; i < 60; i++) {
            site.echo(1 + i, "DISKECHO", 100);
        }
        assertThat(site.command("DRAIN")).containsExactly("PCS003I RTCP DRAINED");
        assertThat(site.offered)
                .anyMatch(each -> each.polledAt() == NEVER)
                .allMatch(each -> each.polledAt() == NEVER || each.fate() == Request.Fate.COMPLETED);
        site.command("RESUME");
        site.plant.type("P RTCP");
        site.runUntil(() -> site.messages().contains("IEF404I RTCP ENDED"));
        assertThat(site.messages()).contains("PCS004I RTCP STOPPED").noneMatch(line -> line.contains("ABEND"));
        site.run(10 * SECOND);
        assertThat(site.plant.supervisor().rqesInUse()).isLessThanOrEqualTo(1);

        site.plant.type("START RTCP.P1");
        site.assertAllIsBack();
        assertThat(site.offered).allMatch(each -> each.fate() == Request.Fate.COMPLETED);
    }

    @Test
    void startsAgainAfterACancel() {
        Site site = new Site();
        for (int i = 0; i < 60; i++) {
            site.echo(1 + i, "DISKECHO", 100);
        }
        site.plant.type("CANCEL RTCP");
        site.runUntil(() -> site.messages().contains("IEF404I RTCP ENDED"));
        site.plant.type("START RTCP.P1");
        site.assertAllIsBack();
        assertThat(site.offered).filteredOn(each -> each.code() != 0).hasSizeBetween(1, 21);
        for (int i = 0; i < 60; i++) {
            assertThat(site.served(site.echo(1 + i, "ECHO", 10)).code()).isZero();
        }
    }
}
