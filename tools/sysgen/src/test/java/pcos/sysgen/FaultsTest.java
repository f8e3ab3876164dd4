package pcos.sysgen;

import static org.assertj.core.api.Assertions.assertThat;
import static pcos.core.time.Nanos.SECOND;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pcos.tcu.Code;
import pcos.tcu.LineFault;
import pcos.tcu.Request;

class FaultsTest {
    private static GeneratedSystem system;

    @BeforeAll
    static void generate(@TempDir Path folder) {
        system = Site.generate(folder, Site.module("ROGUE", 40, "resident = true"), "ROGUE.asm", """
                ROGUE    SMENTER WORK=16,TYPE=SERIAL
                         TS    DIRTY               Set while a request is half done
                         BNZ   SPOILT
                         L     R2,SMRARG
                         SLL   R2,2
                         SR    R3,R3
                         B     *+4(R2)
                         B     FINE
                         B     RECOVER
                         B     RAWWAIT
                         B     OVERRUN
                         B     TOOLONG
                         B     CHATTER
                         B     WILD
                         B     BADSVC
                         B     HOLDING
                         B     WRITING
                         B     NEVER
                         B     BADECB
                         B     UNOPENED
                         B     STORE
                         B     STEP
                         MVI   DIRTY,0
                         SVC   3
                STEP     ABEND 7,DUMP,STEP
                FINE     MVI   DIRTY,0
                         BR    R14
                SPOILT   SMEXIT 255
                RECOVER  SMONERR CAUGHT
                         DR    R4,R3
                         MVI   DIRTY,0
                         SMREPLY (R13),1
                CAUGHT   STC   R15,0(,R13)
                         BR    R14
                STORE    SMONERR CAUGHT
                         ST    R3,16
                RAWWAIT  LR    R1,R13
                         ST    R3,0(,R1)
                         LA    R0,1
                         SVC   1
                OVERRUN  ST    R3,16(,R13)
                         SMEXIT
                TOOLONG  SMREAD (R13),17
                CHATTER  SMONERR 0
                         B     CHATTER
                WILD     LM    R0,R15,=16F'-2'
                         BR    R3
                BADSVC   SVC   199
                HOLDING  SMBORROW TCU
                         DC    H'0'
                WRITING  SMOPEN SMRNAME,OUTPUT
                         SMPUTF (R13),16
                         DC    H'0'
                NEVER    ST    R3,0(,R13)
                         PCOSWAIT ECB=(R13)
                BADECB   PCOSWAIT ECB=16
                UNOPENED SMPUTF (R13),16
                DIRTY    DC    X'00'
                         END
                """);
    }

    @ParameterizedTest
    @CsvSource({
        "FAULTY, 1, PROGRAM_CHECK, FIXED-POINT DIVIDE, DR",
        "FAULTY, 2, PROGRAM_CHECK, PROTECTION EXCEPTION, ST",
        "FAULTY, 3, ISSUED_WAIT, ISSUED WAIT, WAIT",
        "FAULTY, 4, FILE_FULL, FILE SCRATCH IS FULL, SMPUT",
        "FAULTY, 5, LOOP, ENDLESS LOOP, B     LOOP",
        "FAULTY, 6, ABEND, ABEND U42, ABEND",
        "ROGUE, 2, ISSUED_WAIT, ISSUED WAIT, SVC",
        "ROGUE, 3, MISUSE, STORED PAST ITS WORK AREA, SMEXIT",
        "ROGUE, 4, MISUSE, AREA OUTSIDE ITS STORAGE, SMREAD",
        "ROGUE, 5, LOOP, ENDLESS LOOP, SMONERR",
        "ROGUE, 7, ABEND, ABEND SFC7, SVC",
        "ROGUE, 8, PROGRAM_CHECK, OPERATION EXCEPTION, DC",
        "ROGUE, 9, PROGRAM_CHECK, OPERATION EXCEPTION, DC",
        "ROGUE, 11, PROGRAM_CHECK, PROTECTION EXCEPTION, PCOSWAIT",
        "ROGUE, 12, MISUSE, MACRO OUT OF ORDER, SMPUTF",
        "ROGUE, 13, PROGRAM_CHECK, PROTECTION EXCEPTION, ST",
        "ROGUE, 14, ABEND, ABEND U7, ABEND"
    })
    void r5R6R7AFaultEndsItsSmAlone(String module, int argument, Code code, String cause, String statement) {
        Site site = new Site(system);
        int blocks = site.word("RTNSPARE");
        for (int round = 0; round < 2; round++) {
            Request before = site.echo(1, "ECHO", 9000);
            Request faulty = site.ask(2, module, argument);
            site.run(SECOND / 2);
            Request after = site.echo(3, "DISKECHO", 2000);
            site.assertAllIsBack();
            assertThat(faulty.code()).isEqualTo(code.number());
            assertThat(List.of(before, after)).allMatch(each -> each.fate() == Request.Fate.COMPLETED);
        }
        assertThat(site.messages()).hasSize(2).allSatisfy(message -> {
            String start = "PCS101E %s ENDED, SATELLITE 2: %s AT %s+".formatted(module, cause, module);
            assertThat(message).startsWith(start);
            int place = Integer.parseInt(message.substring(start.length()), 16);
            assertThat(system.programs()
                            .get(module)
                            .debug()
                            .lineAt(place)
                            .orElseThrow()
                            .text())
                    .contains(" " + statement);
        });
        assertThat(site.word("RTNSPARE")).isEqualTo(blocks);
        assertThat(site.served(site.ask(2, module, 0)).fate()).isEqualTo(Request.Fate.COMPLETED);
    }

    @Test
    void r6AWildBranchWithNoRegisterLeftEndsItsSmAlone() {
        Site site = new Site(system);
        assertThat(site.served(site.ask(2, "ROGUE", 6)).code()).isEqualTo(Code.PROGRAM_CHECK.number());
        site.assertAllIsBack();
        assertThat(site.messages()).singleElement().asString().contains("ADDRESSING EXCEPTION AT FFFFF");
    }

    @Test
    void r6AnSmRecoversFromAnArithmeticError() {
        Site site = new Site(system);
        assertThat(site.served(site.ask(2, "ROGUE", 1)).answer()).containsExactly(9);
        site.assertAllIsBack();
        assertThat(site.messages()).isEmpty();
    }

    @Test
    void svc3EndsTheRequestAndNotTheRtcp() {
        Site site = new Site(system);
        for (int argument : List.of(15, 15, 14, 15, 5, 13)) {
            Request request = site.ask(2, "ROGUE", argument);
            Request other = site.echo(3, "ECHO", 5000);
            site.assertAllIsBack();
            assertThat(request.code() == 0).isEqualTo(argument == 15);
            assertThat(other.code()).isZero();
        }
    }

    @Test
    void theOperatorCancelsAWaitThatNeverEnds() {
        Site site = new Site(system);
        Request stuck = site.ask(2, "ROGUE", 10);
        assertThat(site.served(site.echo(3, "ECHO", 100)).fate()).isEqualTo(Request.Fate.COMPLETED);
        assertThat(site.command("SATELLITES"))
                .containsExactly("PCS012I SATELLITE 2 POLLED, LINE ERRORS 0, ASKS FOR ROGUE");
        assertThat(site.command("CANCEL,3")).containsExactly("PCS021E SATELLITE 3 HAS NO SM IN PCOSWAIT");
        site.command("CANCEL,2");
        site.assertAllIsBack();
        assertThat(stuck.code()).isEqualTo(Code.CANCELLED.number());
    }

    @ParameterizedTest
    @CsvSource({"SILENT, SATELLITE SILENT", "SLOW, SATELLITE TOO SLOW", "GARBLED, LINE GARBLED"})
    void t7ALineFaultIsRetriedAndThenReported(LineFault fault, String cause) {
        Site site = new Site();
        site.plant.tcu().satellite(5).failNext(fault, 3);
        assertThat(site.served(site.echo(5, "ECHO", 2000)).fate()).isEqualTo(Request.Fate.COMPLETED);

        site.plant.tcu().satellite(5).failNext(fault, 4);
        Request lost = site.echo(5, "ECHO", 2000);
        Request other = site.echo(6, "ECHO", 2000);
        site.assertAllIsBack();
        assertThat(lost.code()).isEqualTo(Code.LINE_ERROR.number());
        assertThat(other.fate()).isEqualTo(Request.Fate.COMPLETED);
        assertThat(site.messages()).singleElement().asString().startsWith("PCS101E ECHO ENDED, SATELLITE 5: " + cause);
        assertThat(site.command("SATELLITES").get(0)).startsWith("PCS012I SATELLITE 5 POLLED, LINE ERRORS 7");
    }

    @Test
    void t7ASatelliteThatFallsSilentIsServedAgainWhenItComesBack() {
        Site site = new Site();
        Request request = site.echo(5, "ECHO", 2000);
        site.runUntil(() -> site.startedAt.containsKey(request));
        site.plant.tcu().satellite(5).setSilent(true);
        site.assertAllIsBack();
        assertThat(request.code()).isEqualTo(Code.TIMED_OUT.number());
        site.plant.tcu().satellite(5).setSilent(false);
        assertThat(site.served(site.echo(5, "ECHO", 2000)).fate()).isEqualTo(Request.Fate.COMPLETED);
    }

    @Test
    void aFloodOfFaultsIsCountedAndHoldsNobodyUp() {
        Site site = new Site();
        for (int i = 0; i < 300; i++) {
            site.ask(1 + i % 10, "FAULTY", 1);
        }
        site.runUntil(() -> site.offered.stream().noneMatch(each -> each.fate() == Request.Fate.PENDING));
        assertThat(site.offered.get(299).endedAt() - site.offered.get(0).dueAt())
                .isLessThan(20 * SECOND);
        site.assertAllIsBack();
        assertThat(site.messages().stream()
                        .mapToInt(line -> line.startsWith("PCS109W") ? Integer.parseInt(line.split(" ")[1]) : 1)
                        .sum())
                .isEqualTo(300);
    }
}
