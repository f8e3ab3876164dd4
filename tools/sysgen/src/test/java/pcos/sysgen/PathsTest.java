package pcos.sysgen;

import static org.assertj.core.api.Assertions.assertThat;
import static pcos.core.time.Nanos.MILLISECOND;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pcos.core.channel.Ccw;
import pcos.core.channel.ChannelProbe;
import pcos.supervisor.SupervisorProbe;
import pcos.supervisor.block.Cvt;
import pcos.supervisor.block.Ucb;
import pcos.tcu.Request;

class PathsTest {
    private static final GeneratedSystem CONVENTIONAL =
            Sysgen.generate(SystemConfig.standard().withPath(SystemConfig.RequestPath.CONVENTIONAL));

    @Test
    void p1ACoreResidentRequestTakesOneInterruption() {
        Site site = new Site();
        for (int satellite = 1; satellite <= 3; satellite++) {
            site.forgetPath();
            Request request = site.echo(satellite, "ECHO", 2000);
            site.settle();
            assertThat(site.path()).isEqualTo("1-2-3-4-5-6-11");
            assertThat(request.fate()).isEqualTo(Request.Fate.COMPLETED);
            assertThat(site.startTime(request)).as("F1").isLessThan(20 * MILLISECOND);
        }
    }

    @Test
    void p2OneRequestStaysOpenForEveryCode() {
        Site site = new Site();
        Ucb ucb = Cvt.of(site.storage()).ucbs().stream()
                .filter(each -> each.cuu() == 0x260)
                .findFirst()
                .orElseThrow();
        int rqe = ucb.request().address();
        List<String> routines = new ArrayList<>();
        site.plant.supervisor().addProbe(new SupervisorProbe() {
            @Override
            public void routine(String name) {
                routines.add(name);
            }
        });
        for (int i = 0; i < 5; i++) {
            site.echo(1 + i, "ECHO", 0);
        }
        site.settle();
        assertThat(ucb.has(Ucb.BUSY)).isTrue();
        assertThat(ucb.has(Ucb.POST)).isTrue();
        assertThat(ucb.request().address()).isEqualTo(rqe);
        assertThat(routines).filteredOn("RQE kept"::equals).hasSize(5);
        assertThat(routines).as("only the answers").filteredOn("EXCP"::equals).hasSize(5);
    }

    @Test
    void p3TheFetchWaitsInP0WhileP1ServesOthers() {
        Site site = new Site();
        List<Integer> fetchers = new ArrayList<>();
        int[] running = new int[1];
        site.plant.supervisor().addProbe(new SupervisorProbe() {
            @Override
            public void dispatched(int partition) {
                running[0] = partition;
            }
        });
        site.plant.addProbe(new PlantProbe() {
            @Override
            public void fetching(Request request) {
                fetchers.add(running[0]);
            }
        });
        site.served(site.call("GETDATA", "FAR", new byte[0])); // moves the arm away
        site.settle();
        site.forgetPath();
        Request fetched = site.echo(1, "DISKECHO", 2000);
        site.run(20 * MILLISECOND);
        Request resident = site.echo(2, "ECHO", 10);
        site.settle();

        assertThat(site.startedAt.get(resident)).isLessThan(site.startedAt.get(fetched));
        assertThat(site.startTime(fetched)).as("F2").isLessThan(200 * MILLISECOND);
        site.forgetPath();
        site.echo(1, "DISKECHO", 2000);
        site.settle();
        assertThat(site.path()).isEqualTo("1-2-3-4-5-6-7-8-11");
        assertThat(fetchers).containsExactly(0, 0);
        assertThat(site.offered.subList(1, 4)).allMatch(each -> each.fate() == Request.Fate.COMPLETED);
    }

    @Test
    void p4TheConventionalPathTakesTwoInterruptionsAndLonger() {
        Site express = new Site();
        Site conventional = new Site(CONVENTIONAL);
        Request fast = express.served(express.echo(1, "ECHO", 2000));
        Request slow = conventional.served(conventional.echo(1, "ECHO", 2000));
        assertThat(conventional.path()).isEqualTo("1-2-3-6-7-9-12-13-10-8+1-6-7-8-11");
        assertThat(slow.fate()).isEqualTo(Request.Fate.COMPLETED);
        assertThat(conventional.startTime(slow) - express.startTime(fast))
                .as("F4")
                .isGreaterThan(2 * MILLISECOND);
    }

    @Test
    void p5AnSmCannotStartOrStopPolling(@TempDir Path folder) {
        Site site = new Site(Site.generate(folder, Site.module("MEDDLE", 40, ""), "MEDDLE.asm", """
                MEDDLE   SMENTER
                         SMBORROW TCU
                         LR    R2,R1
                         USING SET,R2
                         MVC   SETCCW1(24),CCWS
                         LA    R0,SETCCW3
                         ST    R0,SETCCW2
                         MVI   SETCCW2,X'08'       The command hides behind a TIC
                         MVC   SETCCW3(1),SMRARG+3
                         EXCP  SETIOB
                         PCOSWAIT ECB=SETECB
                         MVC   CODE,SETECB
                         SMREPLY CODE,1
                CCWS     CCW   X'03',0,X'60',1
                         DS    D
                         CCW   X'03',0,X'20',1
                CODE     DS    X
                         END
                """));
        List<Integer> commands = new ArrayList<>();
        site.plant.machine().channels().addProbe(new ChannelProbe() {
            @Override
            public void fetched(int cuu, int address, Ccw ccw) {
                commands.add(cuu == 0x261 ? ccw.command() : 0);
            }
        });
        assertThat(site.served(site.ask(1, "MEDDLE", 0x03)).answer()).containsExactly(0x7F);
        for (int command : List.of(0x13, 0x17, 0x0B)) {
            assertThat(site.served(site.ask(1, "MEDDLE", command)).answer()).containsExactly(0x41);
            assertThat(commands).doesNotContain(command);
        }
        assertThat(site.plant.tcu().isPolling()).isTrue();
        site.assertAllIsBack();
    }
}
