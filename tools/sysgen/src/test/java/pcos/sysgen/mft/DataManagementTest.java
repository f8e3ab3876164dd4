package pcos.sysgen.mft;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pcos.disk.volume.DataSet;
import pcos.disk.volume.DirectoryEntry;
import pcos.disk.volume.Library;
import pcos.disk.volume.Volume;
import pcos.supervisor.JobProbe;

class DataManagementTest {
    private static final String PRINT = "OUT DCB DSORG=PS,MACRF=PM,DDNAME=OUT";
    private static final String COPY = """
                     OPEN  (IN,,OUT,OUTPUT)
            LOOP     GET   IN
                     LR    0,1
                     CLI   IN+36,X'C0'
                     BL    *+10
                     MVC   OUT+82(2),IN+82
                     PUT   OUT,(0)
                     B     LOOP
            DONE     CLOSE (IN,,OUT)
                     FREEPOOL IN
                     SR    15,15
            """;

    private static Mft copier() {
        return new Mft().module("COPY", Mft.program(COPY, "IN DCB DSORG=PS,MACRF=GL,DDNAME=IN,EODAD=DONE\n" + PRINT));
    }

    private static List<String> cards(int count) {
        return IntStream.range(0, count).mapToObj(i -> "CARD " + i).toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "RECFM=F,LRECL=80",
                "RECFM=FB,LRECL=80,BLKSIZE=560",
                "RECFM=FB,LRECL=80,BLKSIZE=8000",
                "RECFM=U,BLKSIZE=80"
            })
    void recordsComeBackFromADataSetThatGrowsTrackByTrack(String dcb) {
        Mft mft = copier().run(
                        """
                //COPY JOB
                //ONE EXEC PGM=COPY
                //OUT DD DSN=KEPT,DISP=(NEW,KEEP),SPACE=(TRK,(1,1)),
                //  DCB=(%s)
                //IN DD *%s
                %s
                //TWO EXEC PGM=COPY
                //IN DD DSN=KEPT,DISP=OLD
                //OUT DD SYSOUT=A,DCB=*.ONE.OUT
                """.formatted(dcb, dcb.contains("=U") ? ",DCB=RECFM=U" : "", String.join("\n", cards(120))));
        assertThat(mft.sysout.stream().map(line -> line.substring(1))).isEqualTo(cards(120));
        Volume volume = Volume.open(mft.image);
        assertThat(volume.dataSet("KEPT").read().stream()
                        .mapToInt(block -> block.length)
                        .sum())
                .isEqualTo(9600);
        assertThat(volume.dataSets().stream().map(DataSet::name)).noneMatch(name -> name.startsWith("SYSTEMP"));
    }

    @Test
    void variableRecordsAreBlockedInLocateModeAndReadInMoveMode() {
        Mft mft = new Mft().main("""
                         OPEN  (WORK,OUTPUT)
                         LA    2,5
                WRITE    PUT   WORK
                         STH   2,HALF
                         MVC   0(14,1),HALF
                         LA    2,1(,2)
                         C     2,=F'15'
                         BL    WRITE
                         CLOSE (WORK)
                         OPEN  (WORK,INPUT,OUT,OUTPUT)
                READ     GET   WORK,AREA
                         PUT   OUT,AREA
                         B     READ
                DONE     SR    15,15
                """, """
                HALF     DC    H'0,0',C'0ABCDEFGHI'
                AREA     DS    CL14
                WORK     DCB   DSORG=PS,MACRF=(GM,PL),DDNAME=WORK,EODAD=DONE
                """ + PRINT);
        mft.go("//WORK DD UNIT=SYSDA,DCB=(RECFM=VB,LRECL=14,BLKSIZE=35)", "//OUT DD SYSOUT=A,DCB=(RECFM=VA,LRECL=14)");
        assertThat(mft.sysout)
                .as("the end of the task closes OUT")
                .isEqualTo(IntStream.rangeClosed(1, 10)
                        .mapToObj(n -> "0ABCDEFGHI".substring(0, n))
                        .toList());
    }

    @Test
    void concatenatedPassedAndModifiedDataSetsAndMembers() {
        Mft mft = copier().run("""
                //COPY JOB
                //A EXEC PGM=COPY
                //OUT DD DSN=&&T,DISP=(,PASS),DCB=(RECFM=F,LRECL=80)
                //IN DD *
                ONE
                //B EXEC PGM=COPY
                //OUT DD DSN=&&T,DISP=(MOD,PASS)
                //IN DD DATA
                //TWO JOB
                /*
                //C EXEC PGM=COPY
                //OUT DD DSN=LIB(M),DISP=(,KEEP),SPACE=(TRK,(2,,1)),DCB=*.A.OUT
                //IN DD *
                THREE
                //D EXEC PGM=COPY
                //OUT DD SYSOUT=A,DCB=*.A.OUT
                //IN DD DSN=*.A.OUT,DISP=(OLD,DELETE)
                //   DD DSN=LIB(M),DISP=SHR
                //   DD DUMMY
                """);
        assertThat(mft.sysout).containsExactly("1ONE", " //TWO JOB", " THREE");
        assertThat(Library.open(Volume.open(mft.image).dataSet("LIB")).entries())
                .extracting(DirectoryEntry::name)
                .containsExactly("M");
    }

    @Test
    void theDcbExitSeesTheMergedFieldsAndHasTheLastWord() {
        Mft mft = new Mft().main(" OPEN (OUT,OUTPUT)\n LH 2,OUT+62\n CLOSE (OUT)\n AH 2,OUT+62\n LR 15,2", """
                DCBEXIT  LH    0,82(,1)
                         MH    0,=H'3'
                         STH   0,62(,1)
                         BR    14
                LIST     DC    0F'0',X'85',AL3(DCBEXIT)
                OUT      DCB   DSORG=PS,MACRF=PM,DDNAME=OUT,EXLST=LIST,RECFM=FB
                """);
        assertThat(mft.go("//OUT DD SYSOUT=A,DCB=(LRECL=50,RECFM=V)").returnCode())
                .isEqualTo(150);
    }

    @Test
    void bsamNotesABlockAndPointsBackToIt() {
        Mft mft = new Mft().main("""
                         OPEN  (FILE,OUTIN)
                         LA    2,60
                PUT      STH   2,AREA
                         WRITE W,SF,FILE,AREA
                         TM    W,X'40'
                         BO    EARLY               The program must be ahead of the disk
                         CHECK W
                         CH    2,=H'7'
                         BNE   NEXT
                         NOTE  FILE
                         ST    1,PLACE
                NEXT     BCT   2,PUT
                         POINT FILE,PLACE
                GET      READ  R,SF,FILE,AREA
                         CHECK R
                         AH    2,AREA
                         B     GET
                EARLY    ABEND 1
                DONE     LR    15,2
                """, """
                PLACE    DS    F
                AREA     DS    CL200
                FILE     DCB   DSORG=PS,MACRF=(RP,WP),DDNAME=FILE,EODAD=DONE,RECFM=F
                """);
        JobProbe.StepEnd end = mft.go("//FILE DD UNIT=2311,DCB=BLKSIZE=200");
        assertThat(end.reason()).isEmpty();
        assertThat(end.returnCode()).isEqualTo(7 + 6 + 5 + 4 + 3 + 2 + 1);
    }

    @Test
    void bpamStowsFindsAndDeletesMembers() {
        Mft mft = new Mft().main("""
                         OPEN  (LIB,OUTPUT)
                         LA    2,3
                MEMBER   STC   2,AREA
                         STC   2,NAME+1
                         OI    NAME+1,C'0'
                         WRITE W,SF,LIB,AREA
                         CHECK W
                         STOW  LIB,NAME,A
                         BCT   2,MEMBER
                         STOW  LIB,NAME,A
                         LR    3,15                4: it is there already
                         STOW  LIB,NAME,D
                         CLOSE (LIB)
                         OPEN  (LIB)
                         FIND  LIB,NAME,D
                         AR    3,15                4: it is gone
                         FIND  LIB,=CL8'M2',D
                MORE     READ  R,SF,LIB,AREA
                         CHECK R
                         IC    2,AREA
                         AR    3,2
                         B     MORE
                DONE     LR    15,3
                """, """
                NAME     DC    CL8'M',F'0'
                AREA     DS    CL80
                LIB      DCB   DSORG=PO,MACRF=(R,W),DDNAME=LIB,EODAD=DONE,RECFM=F
                """);
        assertThat(mft.go("//LIB DD DSN=LIB,DISP=(,KEEP),SPACE=(TRK,(2,,2)),DCB=BLKSIZE=80")
                        .returnCode())
                .isEqualTo(10);
        assertThat(Library.open(Volume.open(mft.image).dataSet("LIB")).entries())
                .extracting(DirectoryEntry::name)
                .containsExactly("M2", "M3");
    }

    @Test
    void putxRewritesARecordInPlace() {
        Mft mft = copier().main("""
                         OPEN  (FILE,UPDAT)
                LOOP     GET   FILE
                         CLI   0(1),C'B'
                         BNE   LOOP
                         MVI   1(1),C'!'
                         PUTX  FILE
                         B     LOOP
                DONE     SR    15,15
                """, "FILE DCB DSORG=PS,MACRF=(GL,PL),DDNAME=FILE,EODAD=DONE");
        mft.run("""
                //J JOB
                //A EXEC PGM=COPY
                //OUT DD DSN=&&T,DISP=(,PASS),DCB=(RECFM=FB,LRECL=80,BLKSIZE=160)
                A
                B
                C
                //B EXEC PGM=MAIN
                //FILE DD DSN=&&T,DISP=(OLD,PASS)
                //C EXEC PGM=COPY
                //IN DD DSN=&&T,DISP=OLD
                //OUT DD SYSOUT=A,DCB=*.A.OUT
                """.replace("\nA\n", "\n//IN DD *\nA\n"));
        assertThat(mft.sysout).containsExactly("1A", " B!", " C");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            GET FILE,AREA | INPUT  | DUMMY                                           | S337
            PUT FILE,AREA | OUTPUT | SPACE=(TRK,1),DCB=(RECFM=F,LRECL=900)           | SD37
            PUT FILE,AREA | OUTPUT | SPACE=(TRK,(1,1)),DCB=(RECFM=F,LRECL=2000)      | SB37
            PUT FILE,AREA | OUTPUT | UNIT=SYSDA                                      | S013
            PUT FILE,AREA | OUTPUT | UNIT=SYSDA,DCB=(RECFM=FB,LRECL=7,BLKSIZE=80)    | S013
            PUT FILE,AREA | OUTPUT | UNIT=SYSDA,DCB=(RECFM=V,LRECL=20)               | S002
            GET FILE,AREA | INPUT  | DSN=SYS1.PARMLIB(NONE),DISP=SHR                 | S013
            PUT FILE,AREA | OUTPUT | DSN=SYS1.SVCLIB(IGG019XX),DISP=SHR              | S913
            GET FILE,AREA | INPUT  | DSN=SYS1.NUCLEUS,DISP=SHR,DCB=BLKSIZE=100       | S001
            """)
    void faultsHaveTheirCodes(String macro, String option, String dd, String code) {
        Mft mft = new Mft()
                .main(
                        " OPEN (FILE,%s)\nLOOP %s\n B LOOP".formatted(option, macro),
                        "FILE DCB DSORG=PS,MACRF=(GM,PM),DDNAME=FILE\nAREA DC H'100',CL2000' '");
        int free = mft.boot().supervisor.freeQueueArea(3);
        assertThat(mft.go("//FILE DD " + dd).abend()).isEqualTo(code);
        assertThat(mft.supervisor.freeQueueArea(3)).isEqualTo(free);
    }

    @Test
    void synadIsToldAndCanSkipTheBlock() {
        Mft mft = new Mft().main(" SR 5,5\n OPEN (IN)\nLOOP GET IN\n B LOOP\nDONE LR 15,5", """
                ERROR    LA    5,1(,5)
                         SYNADAF ACSMETH=QSAM
                         MVC   TEXT+4(60),49(1)
                         SYNADRLS
                         WTO   MF=(E,TEXT)
                         BR    14
                TEXT     DC    H'64,0',CL60' '
                IN DCB DSORG=PS,MACRF=GL,DDNAME=IN,SYNAD=ERROR,EODAD=DONE,EROPT=SKP
                """);
        assertThat(mft.go("//IN DD *,DCB=LRECL=33", "A", "B").returnCode()).isEqualTo(2);
        assertThat(mft.wtos()).hasSize(2).allMatch(text -> text.startsWith(",IN,A BLOCK HAS 80 BYTES"));
    }

    @Test
    void aMissingDdLeavesTheDcbClosed() {
        Mft mft = new Mft().main(" OPEN (OUT,OUTPUT)\n SR 15,15\n IC 15,OUT+48", PRINT);
        assertThat(mft.go().returnCode() & 0x10).isZero();
        assertThat(mft.messages).contains("IEC130I OUT DD STATEMENT MISSING");
    }

    @Test
    void aProgramCanHaveThePrinterToItself() {
        Mft mft = new Mft()
                .main(" OPEN (OUT,OUTPUT)\n PUT OUT,=C' AB'\n PUT OUT,=C'0CD'\n CLOSE (OUT)", PRINT)
                .boot();
        mft.command("STOP WTR").submit("//J JOB\n// EXEC PGM=MAIN\n//OUT DD UNIT=00E,DCB=(RECFM=FA,LRECL=3)");
        mft.until(() -> !mft.steps.isEmpty());
        assertThat(mft.paper.toString().replace("\r", "")).contains("AB\n\nCD");
    }

    @Test
    void snapPrintsRegistersAndStorage() {
        Mft mft = new Mft()
                .main(
                        " OPEN (DUMP,OUTPUT)\n LA 7,X'123'\n SNAP DCB=DUMP,ID=9,PDATA=REGS,STORAGE=(TEXT,TEXT+7)",
                        "TEXT DC C'SNAPSHOT'\nDUMP DCB DSORG=PS,MACRF=W,RECFM=VBA,LRECL=125,BLKSIZE=882,DDNAME=DUMP");
        mft.go("//DUMP DD SYSOUT=A");
        assertThat(String.join("\n", mft.sysout)).startsWith("1SNAP ID=009").contains("00000123\n", "*SNAPSHOT*");
    }

    @Test
    void getpoolAndBuildChainTheirBuffers() {
        Mft mft = new Mft().main("""
                         GETPOOL OUT,3,21
                         GETBUF OUT,2
                         GETBUF OUT,3
                         SR    3,2
                         FREEPOOL OUT
                         BUILD AREA,2,16
                         L     15,AREA
                         L     15,0(,15)
                         S     15,AREA
                         AR    15,3
                """, PRINT + "\nAREA DS 5D");
        assertThat(mft.go().returnCode()).isEqualTo(24 + 16);
    }
}
