package pcos.sysgen;

import static org.assertj.core.api.Assertions.assertThat;
import static pcos.core.time.Nanos.MILLISECOND;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pcos.tcu.Code;
import pcos.tcu.Request;

class StorageTest {
    @TempDir
    Path folder;

    /** Echoing modules BIG0 onwards, from pairs of a module's size and its work area's, in K. */
    private GeneratedSystem system(String policy, int... sizes) {
        StringBuilder toml = new StringBuilder("[rtcp]\nstorage_policy = '" + policy + "'\n");
        List<String> sources = new ArrayList<>();
        for (int i = 0; i < sizes.length / 2; i++) {
            toml.append(Site.module("BIG" + i, 40 + i, ""));
            sources.addAll(List.of("BIG" + i + ".asm", """
                    BIG      SMENTER WORK=%d*1024,TYPE=%s
                             SMREAD (R13),1000
                             SMREPLY (R13),(R1)
                             DS    %dXL1024
                             END
                    """.formatted(
                            sizes[2 * i + 1], i % 2 == 0 ? "REENT" : "SERIAL", sizes[2 * i])));
        }
        return Site.generate(folder, toml.toString(), sources.toArray(String[]::new));
    }

    private Site threeAtOnce(String policy) {
        Site site = new Site(system(policy, 8, 8, 8, 8, 8, 8));
        for (int i = 0; i < 3; i++) {
            site.echo(1 + i, "BIG" + i, 1000);
        }
        site.settle();
        return site;
    }

    @Test
    void u1ThePolicyOf1970StallsWhereWaitingFinishes() {
        Site old = threeAtOnce("1970");
        assertThat(old.offered).allMatch(each -> each.code() == Code.TIMED_OUT.number());
        assertThat(old.messages()).containsExactly("PCS105E RTCP STALLED: STORAGE IS FRAGMENTED");

        Site ours = threeAtOnce("wait");
        assertThat(ours.offered).allMatch(each -> each.fate() == Request.Fate.COMPLETED);
        ours.assertAllIsBack();
    }

    @Test
    void u1ThePolicyOf1970ServesOneAtATimeAndKeepsNothing() {
        Site site = new Site(system("1970", 8, 8));
        int free = site.plant.rtcp().freeBytes();
        for (String service : List.of("BIG0", "ECHO", "BIG0")) {
            assertThat(site.served(site.echo(1, service, 1000)).code()).isZero();
        }
        site.settle();
        assertThat(site.plant.rtcp().freeBytes()).isEqualTo(free);
    }

    @Test
    void u1AnIdleModuleStaysUntilItsSpaceIsNeeded() {
        Site site = new Site(system("wait", 10, 1, 10, 1, 10, 1));
        for (String service : List.of("BIG0", "BIG1", "BIG0", "BIG2", "BIG0", "BIG1", "DISKECHO", "DISKECHO")) {
            site.served(site.echo(1, service, 10));
        }
        assertThat(site.command("MODULES"))
                .contains(
                        "PCS011I BIG0 CODE 40 IN CORE USERS 0 ASKED 3 FETCHED 1 FAILED 0",
                        "PCS011I BIG1 CODE 41 IN CORE USERS 0 ASKED 2 FETCHED 2 FAILED 0",
                        "PCS011I BIG2 CODE 42 ON DISK USERS 0 ASKED 1 FETCHED 1 FAILED 0",
                        "PCS011I DISKECHO CODE 2 ON DISK USERS 0 ASKED 2 FETCHED 2 FAILED 0");
    }

    @Test
    void u1NoOrderOfLoadsAndFreesStopsTheSystem() {
        Site site = new Site(system("wait", 1, 25, 25, 1, 13, 13, 7, 3, 3, 7, 2, 1, 5, 5));
        Random random = new Random(1970);
        for (int i = 0; i < 400; i++) {
            int which = random.nextInt(9);
            site.echo(1 + random.nextInt(40), which < 7 ? "BIG" + which : "ECHO", 1 + random.nextInt(1000));
            site.run(random.nextInt(random.nextBoolean() ? 20 : 900) * MILLISECOND);
        }
        site.assertAllIsBack();
        assertThat(site.offered).allMatch(each -> each.fate() == Request.Fate.COMPLETED);
        assertThat(site.word("RTNEVICT")).isGreaterThan(50);
    }
}
