package pcos.sysgen;

import static org.assertj.core.api.Assertions.assertThat;
import static pcos.sysgen.Site.random;

import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import pcos.asm.Source;
import pcos.tcu.Code;
import pcos.tcu.Request;

class CoreCommonTest {
    private static final byte[] NOTHING = {};

    private static Request call(Site site, String service, String label, byte[] data, int argument) {
        return site.served(
                site.offer(1, site.request(service, data).named(label).withArgument(argument)));
    }

    @Test
    void c1StoresRetrievesDeletesAndRefusesADuplicate() {
        Site site = new Site();
        assertThat(call(site, "PUTCORE", "A", random(700, 1), 1).code()).isZero();
        assertThat(call(site, "PUTCORE", "A", random(5, 2), 1).code()).isEqualTo(Code.DUPLICATE.number());
        assertThat(call(site, "GETCORE", "A", NOTHING, 0).answer()).isEqualTo(random(700, 1));
        assertThat(call(site, "PUTCORE", "A", random(5, 2), 0).code()).isZero();
        assertThat(call(site, "GETCORE", "A", NOTHING, 1).answer()).isEqualTo(random(5, 2));
        assertThat(call(site, "GETCORE", "A", NOTHING, 0).code()).isEqualTo(Code.NOT_FOUND.number());
    }

    @Test
    void c1AJobInP3ReadsWhatAnSmStored() {
        Site site = new Site();
        site.call("PUTCORE", "YIELD", new byte[] {0x12, 0x34, (byte) 0xEF});
        site.job("//S EXEC PGM=CCSHOW,PARM=YIELD");
        site.job("//S EXEC PGM=CCSHOW,PARM=OTHER");
        assertThat(site.messages())
                .contains("PCS210I YIELD    00003 BYTES 1234EF", "PCS211E OTHER    IS NOT IN CORE COMMON");
    }

    @Test
    void c1AJobStoresForAnSmButCannotMisuseTheSvcs() {
        Site site = new Site(Sysgen.generate(SystemConfig.standard().withProgram("TRY", new Source("try.asm", """
                TRY      CSECT
                         USING TRY,12
                         LR    12,15
                         LR    11,14
                         CCSTORE LABEL,LABEL,8
                         CCFETCH LABEL,16,8        Into the nucleus
                         STC   15,CODES
                         L     2,=X'00FFFFF0'
                         CCSTORE LABEL,(2),8       From beyond storage
                         STC   15,CODES+1
                         LA    0,200               A buffer of its own
                         LR    1,12
                         SR    15,15
                         SVC   255
                         STC   15,CODES+2
                         SR    0,0                 An order to the RTCP's scheduler
                         SVC   254
                         STC   15,CODES+3
                         CCSTORE =CL8'CODES',CODES,4
                         BR    11
                LABEL    DC    CL8'MINE'
                CODES    DS    XL4
                         END
                """))));
        site.job("//S EXEC PGM=TRY");
        assertThat(site.call("GETCORE", "MINE", NOTHING).answer()).hasSize(8);
        assertThat(site.call("GETCORE", "CODES", NOTHING).answer()).containsExactly(4, 4, 4, 4);
    }

    @Test
    void c2TheBufferLiesInP0AndTheCvtLeadsToIt() {
        Site site = new Site();
        int buffer = site.storage().word(site.storage().word(16) + 204);
        assertThat(buffer).isBetween(122 * 1024, 123 * 1024);
        assertThat(site.storage().key(buffer)).isEqualTo(1);
        assertThat(site.storage().word(buffer + 12)).as("pieces").isEqualTo(79);
    }

    @Property(seed = "1970", tries = 4)
    void c3AStoreSucceedsWheneverEnoughIsFreeInAll(@ForAll long seed) {
        Site site = new Site();
        Random random = new Random(seed);
        Map<String, byte[]> stored = new HashMap<>();
        for (int step = 0; step < 120; step++) {
            String label = "L" + random.nextInt(12);
            if (random.nextInt(3) == 0) {
                assertThat(call(site, "GETCORE", label, NOTHING, 1).answer())
                        .isEqualTo(stored.getOrDefault(label, NOTHING));
                stored.remove(label);
                continue;
            }
            Map<String, byte[]> after = new HashMap<>(stored);
            after.put(label, random(random.nextInt(random.nextBoolean() ? 110 : 2049), step));
            boolean fits = after.values().stream()
                            .mapToInt(data -> (data.length + 16 + 59) / 60)
                            .sum()
                    <= 79;
            assertThat(site.call("PUTCORE", label, after.get(label)).code())
                    .isEqualTo(fits ? 0 : Code.NO_ROOM.number());
            stored = fits ? after : stored;
        }
    }

    @Test
    void withoutCoreCommonTheRtcpStillFetches() {
        Site site = new Site();
        site.plant.type("CANCEL CORECOM");
        site.runUntil(() -> site.messages().contains("IEF404I CORECOM ENDED"));
        assertThat(site.served(site.echo(1, "DISKECHO", 100)).code()).isZero();
        assertThat(site.call("PUTCORE", "A", random(1, 1)).code()).isEqualTo(Code.NO_ROOM.number());
    }
}
