package pcos.sysgen;

import static org.assertj.core.api.Assertions.assertThat;
import static pcos.core.time.Nanos.MILLISECOND;
import static pcos.core.time.Nanos.SECOND;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pcos.core.channel.Ccw;
import pcos.core.channel.ChannelProbe;
import pcos.core.timing.Model;
import pcos.core.timing.Timing;
import pcos.supervisor.SupervisorProbe;
import pcos.tcu.Code;
import pcos.tcu.Request;
import pcos.tcu.TcuSettings;

class RtcpTest {
    private static boolean completed(Request request) {
        return request.fate() == Request.Fate.COMPLETED;
    }

    @Test
    void r1R4PartitionsAndStartUp() {
        Plant plant = Site.STANDARD.newPlant(Timing.of(Model.M40), TcuSettings.STANDARD);
        List<Integer> commands = new ArrayList<>();
        List<String> keys = new ArrayList<>();
        plant.machine().channels().addProbe(new ChannelProbe() {
            @Override
            public void fetched(int cuu, int address, Ccw ccw) {
                if (cuu >= 0x260) {
                    commands.add(cuu << 8 | ccw.command());
                }
            }
        });
        plant.supervisor().addProbe(new SupervisorProbe() {
            @Override
            public void loaded(String module, int address, int length) {
                keys.add(module + " " + plant.machine().storage().key(address));
            }
        });
        plant.start();
        assertThat(commands).as("MASK, then start polling").containsExactly(0x2610B, 0x26013);
        assertThat(keys).contains("CORECOM 1", "RTCP 2", "ECHO 2");
        assertThat(plant.machine().storage().size()).isEqualTo(128 * 1024);
        assertThat(plant.supervisor().freeStorage(3)).isGreaterThan(32 * 1024);
    }

    @Test
    void r2ASerialSmServesInOrderAndAReentrantOneManyAtOnce() {
        Site site = new Site();
        List<Request> serial = IntStream.of(9, 3, 7, 1, 5)
                .mapToObj(satellite -> site.echo(satellite, "DISKECHO", 2000))
                .sorted(Comparator.comparingInt(Request::satellite))
                .toList();
        site.settle();
        List<Request> order = serial.stream()
                .sorted(Comparator.comparingLong(Request::readAt))
                .toList();
        for (int i = 1; i < order.size(); i++) {
            assertThat(order.get(i).readAt())
                    .as("chained")
                    .isLessThan(order.get(0).endedAt());
            assertThat(site.startedAt.get(order.get(i)))
                    .isGreaterThan(order.get(i - 1).endedAt());
        }
        List<Request> reentrant = IntStream.rangeClosed(1, 5)
                .mapToObj(each -> site.echo(each, "ECHO", 2000))
                .toList();
        site.settle();
        long firstEnd = reentrant.stream().mapToLong(Request::endedAt).min().orElseThrow();
        assertThat(reentrant).allMatch(each -> site.startedAt.get(each) < firstEnd);
        assertThat(site.offered).allMatch(RtcpTest::completed);
    }

    @Test
    void r3R5FilesAreOpenedOnceAndTheirSetsLentInTurn(@TempDir Path folder) {
        String toml = Site.module("BUMP", 40, "") + "[[files]]\nname = 'CELLS'\nblock_size = 4\nblocks = 700\nsets = 2";
        Site site = new Site(Site.generate(folder, toml, "BUMP.asm", """
                BUMP     SMENTER WORK=4,TYPE=REENT
                         L     R2,SMRARG
                         LD    2,=D'1.5'
                         SMGET CELLS,(R2),(R13)
                         A     R2,0(,R13)
                         ST    R2,0(,R13)
                         L     R2,SMRARG
                         SMPUT CELLS,(R2),(R13)
                         CD    2,=D'1.5'           Its registers have been kept
                         BNE   SPOILT
                         SDR   2,2
                         SMREPLY (R13),4
                SPOILT   SMEXIT 200
                         END
                """));
        List<String> routines = new ArrayList<>();
        site.plant.supervisor().addProbe(new SupervisorProbe() {
            @Override
            public void routine(String name) {
                routines.add(name);
            }
        });
        for (int round = 1; round <= 2; round++) {
            List<Request> requests = IntStream.rangeClosed(1, 6)
                    .mapToObj(each -> site.ask(each, "BUMP", 100 * each))
                    .toList();
            Request other = site.echo(20, "ECHO", 10);
            site.settle();
            for (Request request : requests) {
                assertThat(ByteBuffer.wrap(request.answer()).getInt()).isEqualTo(round * 100 * request.satellite());
                assertThat(other.endedAt()).isLessThan(request.endedAt());
            }
        }
        assertThat(routines).contains("WAIT").doesNotContain("OPEN");
        site.assertAllIsBack();
    }

    @Test
    void f5F6ThirteenFilesAreTimedAndMeasured() {
        Site site = new Site(Sysgen.generate(SystemConfig.standard().withFiles(13)));
        RtcpView rtcp = site.plant.rtcp();
        assertThat(rtcp.filesOpened()).isEqualTo(13);
        assertThat(rtcp.openNanos()).isBetween(13 * new Site().plant.rtcp().openNanos() / 2, site.now());
        int dcbAndDeb = 52 + 84;
        assertThat(rtcp.bytesPerFile()).isGreaterThan(dcbAndDeb + RtcpLayout.of("SET"));
    }

    @ParameterizedTest
    @ValueSource(ints = {30, 50, 65})
    void theLargestSettingsWorkOnEveryModel(int model) {
        GeneratedSystem system = Sysgen.generate(
                SystemConfig.parse("system.toml", """
                        storage = "512K"
                        partitions = { p0 = "66K", p1 = "300K" }
                        core_common.bytes = "64K"
                        rtcp.queue_slots = 32
                        tcu.satellites = 255
                        named_files = { files = 2000, blocks = 1800, directory = 200 }
                        """, Path.of("")).withFiles(100));
        Plant plant = system.newPlant(
                        Timing.of(Model.of(model)), system.config().tcu())
                .start();
        List<Request> requests = IntStream.rangeClosed(1, 255)
                .mapToObj(each -> plant.tcu()
                        .satellite(each)
                        .offer(new Request(List.of(1, 2, 5, 9).get(each % 4), new byte[500]).named("N" + each)))
                .toList();
        plant.settle(() -> requests.stream().noneMatch(each -> each.fate() == Request.Fate.PENDING));
        assertThat(requests).allMatch(RtcpTest::completed);
    }

    @ParameterizedTest
    @ValueSource(ints = {250_000, 5_000})
    void anyLengthComesBackOnAFastOrASlowLine(int lineRate) {
        Site site = new Site(Site.STANDARD, TcuSettings.STANDARD.withLineRate(lineRate));
        for (int length : List.of(0, 1, 2047, 2048, 2049, 4096, 70_000)) {
            site.echo(1 + length % 7, "ECHO", length);
            site.echo(10 + length % 7, "DISKECHO", length);
        }
        site.assertAllIsBack();
        assertThat(site.offered).allMatch(RtcpTest::completed);
    }

    @Test
    void anUnknownCodeIsRefused() {
        Site site = new Site();
        Request request = site.offer(3, new Request(40_000, new byte[5]));
        site.assertAllIsBack();
        assertThat(request.code()).isEqualTo(Code.UNKNOWN_SERVICE.number());
        assertThat(site.messages()).containsExactly("PCS104W SATELLITE 3 ASKED FOR UNKNOWN CODE 40000");
    }

    @Test
    void r9ADiagnosticJobDisturbsNothing() {
        Site site = new Site();
        site.plant.tcu().satellite(40).setSilent(true);
        site.plant.submit(List.of("//DIAG JOB", "//S EXEC PGM=TCUDIAG", "//TCU DD UNIT=262"));
        long limit = site.now() + 60 * SECOND;
        while (site.now() < limit && site.messages().stream().noneMatch(line -> line.contains("DIAG ENDED"))) {
            site.echo(1 + site.offered.size() % 30, "ECHO", 2000);
            site.run(150 * MILLISECOND);
        }
        site.assertAllIsBack();
        assertThat(site.offered).allMatch(RtcpTest::completed);
        assertThat(site.messages())
                .filteredOn(line -> line.startsWith("PCS"))
                .containsExactly("PCS201E SATELLITE 040 FAILED ITS TEST", "PCS200I 064 SATELLITES TESTED, 001 FAILED");
    }

    @ParameterizedTest
    @ValueSource(strings = {"express", "conventional"})
    void overloadLeavesRequestsAtTheSatellitesAndStarvesNone(String path) {
        Site site = new Site(Site.generate("[rtcp]\nqueue_slots = 4\npath = '" + path + "'"));
        List<Request> firsts = IntStream.rangeClosed(1, 64)
                .mapToObj(each -> site.echo(each, "ECHO", 500))
                .toList();
        List<Request> seconds = IntStream.rangeClosed(1, 64)
                .mapToObj(each -> site.echo(each, "ECHO", 500))
                .toList();
        site.assertAllIsBack();
        assertThat(site.word("RTNHELD")).isPositive();
        assertThat(site.offered).allMatch(RtcpTest::completed);
        assertThat(firsts.stream().mapToLong(Request::readAt).max().orElseThrow())
                .isLessThan(seconds.stream().mapToLong(Request::readAt).min().orElseThrow());
        Request after = site.served(site.echo(1, "ECHO", 2000));
        assertThat(after.endedAt() - after.dueAt()).isLessThan(100 * MILLISECOND);
    }
}
