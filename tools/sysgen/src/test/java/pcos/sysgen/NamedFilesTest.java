package pcos.sysgen;

import static org.assertj.core.api.Assertions.assertThat;
import static pcos.core.time.Nanos.MILLISECOND;
import static pcos.sysgen.Site.random;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import pcos.tcu.Code;
import pcos.tcu.Request;
import pcos.tcu.TcuProbe;

class NamedFilesTest {
    private static final byte[] NOTHING = {};

    @Test
    void r8ProgramsAndDataAreThereAfterTheNextIpl() {
        Site site = new Site();
        site.call("PUTPROG", "TEST1", random(9000, 1));
        site.call("PUTDATA", "TEST1", random(100, 2));
        site.call("PUTDATA", "EMPTY", NOTHING);
        int blocks = site.word("RTNSPARE");
        site.plant.start();
        assertThat(site.call("GETPROG", "TEST1", NOTHING).answer()).isEqualTo(random(9000, 1));
        assertThat(site.call("GETDATA", "TEST1", NOTHING).answer()).isEqualTo(random(100, 2));
        assertThat(site.call("GETDATA", "EMPTY", NOTHING).answer()).isEmpty();
        assertThat(site.offered).allMatch(each -> each.fate() == Request.Fate.COMPLETED);
        assertThat(site.call("GETPROG", "EMPTY", NOTHING).code()).isEqualTo(Code.NOT_FOUND.number());
        assertThat(site.word("RTNSPARE")).isEqualTo(blocks).isEqualTo(1500 - 10);
    }

    @Property(seed = "1970", tries = 8)
    void r8AppendsOfAnySizesAddUp(@ForAll @Size(min = 1, max = 8) List<@IntRange(max = 3100) Integer> lengths) {
        Site site = new Site();
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        for (int length : lengths) {
            byte[] data = random(length, all.size());
            site.call("ADDDATA", "LOG", data);
            all.writeBytes(data);
        }
        assertThat(site.call("GETDATA", "LOG", NOTHING).answer()).isEqualTo(all.toByteArray());
        assertThat(site.word("RTNSPARE")).isEqualTo(1500 - (all.size() + 1023) / 1024);
    }

    @Test
    void r8AppendsFromManySatellitesAtOnceStayWhole() {
        Site site = new Site();
        for (int satellite = 1; satellite <= 8; satellite++) {
            site.offer(
                    satellite, site.request("ADDDATA", random(2500, satellite)).named("LOG"));
        }
        site.assertAllIsBack();
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        site.offered.stream()
                .sorted((one, other) -> Long.compare(one.endedAt(), other.endedAt()))
                .forEach(each -> all.writeBytes(random(2500, each.satellite())));
        assertThat(site.call("GETDATA", "LOG", NOTHING).answer()).isEqualTo(all.toByteArray());
    }

    @Test
    void r8AMessageGoesFromOneSatelliteToAnother() {
        Site site = new Site();
        List<Object> heard = new ArrayList<>();
        site.plant.tcu().addProbe(new TcuProbe() {
            @Override
            public void message(int from, int to, byte[] text) {
                heard.addAll(List.of(from, to, text));
            }
        });
        site.plant.tcu().satellite(8).setSilent(true);
        for (int to : List.of(7, 8, 65, 1000)) {
            site.offer(2, site.request("RELAY", random(300, 1)).withArgument(to));
        }
        site.assertAllIsBack();
        assertThat(heard).containsExactly(2, 7, random(300, 1));
        assertThat(site.offered)
                .extracting(each -> Code.describe(each.code()))
                .containsExactly("done", "peer unreachable", "bad request", "bad request");
        assertThat(site.messages()).containsExactly("PCS103E RELAY FROM SATELLITE 2 CANNOT REACH SATELLITE 8");
    }

    @Test
    void anIplInTheMiddleOfAStoreLeavesTheOldFileOrTheNew() {
        for (long moment = 50; moment < 700; moment += 60) {
            Site site = new Site();
            site.call("PUTDATA", "F", random(3000, 1));
            site.offer(2, site.request("PUTDATA", random(4000, 2)).named("F"));
            site.run(moment * MILLISECOND);
            site.plant.start();
            byte[] file = site.call("GETDATA", "F", NOTHING).answer();
            assertThat(file).isEqualTo(file.length == 3000 ? random(3000, 1) : random(4000, 2));
            assertThat(site.word("RTNSPARE")).isEqualTo(1500 - file.length / 1000);
        }
    }

    @Test
    void r6AFullFileEndsItsSmAndLosesNothing() {
        Site site = new Site(Site.generate("[named_files]\nblocks = 6"));
        site.call("PUTDATA", "F", random(1500, 1));
        assertThat(site.call("ADDDATA", "F", random(5000, 2)).code()).isEqualTo(Code.FILE_FULL.number());
        assertThat(site.call("PUTDATA", "F", random(5000, 2)).code()).isEqualTo(Code.FILE_FULL.number());
        assertThat(site.call("GETDATA", "F", NOTHING).answer()).isEqualTo(random(1500, 1));
        assertThat(site.call("PUTDATA", "G", random(4096, 3)).code()).isZero();
        site.assertAllIsBack();
        assertThat(site.messages()).hasSize(2).allMatch(line -> line.contains("FILE DATA IS FULL"));
    }

    @Test
    void u2EveryEntryOfTheIndexCanBeUsed() {
        Site site = new Site(Site.generate("[named_files]\nfiles = 192"));
        for (int i = 0; i < 192; i++) {
            assertThat(site.call("PUTDATA", "N" + i, NOTHING).code()).isZero();
        }
        assertThat(site.call("PUTDATA", "ONEMORE", random(10, 1)).code()).isEqualTo(Code.FILE_FULL.number());
        assertThat(site.call("GETDATA", "ONEMORE", NOTHING).code()).isEqualTo(Code.NOT_FOUND.number());
        assertThat(site.call("GETDATA", "N0", NOTHING).code()).isZero();
        assertThat(site.word("RTNSPARE")).isEqualTo(1500);
    }

    @Test
    void u2FiveHundredFilesTakeNoStorageAndTheDirectorySavesTime() {
        long with = meanTimeToFetch(new Site());
        long without = meanTimeToFetch(new Site(Site.generate("[named_files]\ndirectory = 0")));
        System.out.printf("U2: %.1f ms with the directory, %.1f ms without%n", with / 1e6, without / 1e6);
        assertThat(with).isLessThan(without - 25 * MILLISECOND);
    }

    /** Stores 500 files, reads each back, and then times 100 fetches of the same 20. */
    private static long meanTimeToFetch(Site site) {
        for (int i = 0; i < 500; i++) {
            site.call("PUTDATA", "FILE" + i, random(2000, i));
        }
        for (int i = 0; i < 500; i++) {
            assertThat(site.call("GETDATA", "FILE" + i, NOTHING).answer()).isEqualTo(random(2000, i));
        }
        long total = 0;
        for (int i = -20; i < 100; i++) {
            Request request = site.call("GETDATA", "FILE" + (i + 20) * 7 % 20 * 25, NOTHING);
            total += i < 0 ? 0 : request.endedAt() - request.dueAt();
            site.run(103 * MILLISECOND);
        }
        site.assertAllIsBack();
        assertThat(site.word("RTNFILES")).isEqualTo(500);
        return total / 100;
    }
}
