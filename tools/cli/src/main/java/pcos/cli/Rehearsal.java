package pcos.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import pcos.disk.CkdImage;

/**
 * Runs a little of each kind of work, so that the launcher can archive the classes that it loads for a quick start.
 * Its one argument is an empty folder.
 */
final class Rehearsal {
    private static final String PROGRAM = """
            HELLO    CSECT
                     BALR  12,0
                     USING *,12
                     LA    2,WORK
            NEXT     LM    3,4,0(2)
                     ST    4,72
                     SIO   0(3)
            BUSY     TIO   0(3)
                     BNZ   BUSY
                     LA    2,8(2)
                     CLI   0(2),X'FF'
                     BNE   NEXT
                     MVC   104(8,0),DONE
                     DP    =P'100',=P'0'       Ends by a program check
            WORK     DC    A(X'180',TAPE,X'190',DISK,X'00E',PRINT,9,TYPE)
                     DC    A(X'00C',CARD),X'FF'
            TAPE     CCW   X'01',TEXT,X'60',5
                     CCW   X'1F',TEXT,X'60',1
                     CCW   X'07',TEXT,X'60',1
                     CCW   X'02',TEXT,X'20',5
            DISK     CCW   X'07',ZEROS,X'40',6
                     CCW   X'31',ZEROS,X'40',5
                     CCW   X'08',*-8,0,1
                     CCW   X'05',ZEROS,X'40',8
                     CCW   X'16',ZEROS,X'20',8
            PRINT    CCW   X'09',TEXT,X'20',5
            TYPE     CCW   X'09',TEXT,X'60',5
                     CCW   X'0A',TEXT,X'20',5
            CARD     CCW   X'02',TEXT,X'20',5
            DONE     DC    X'0002000000000000'
            ZEROS    DC    XL8'0'
            TEXT     DC    C'HELLO'
                     END   HELLO
            """;

    private static final String JOB = """
            JOB      CSECT
                     USING JOB,15
                     XPRNT =C' HELLO',6
                     SR    15,15
                     BR    14
                     END
            """;

    private static final String MACHINE = """
            MAINSIZE 64K
            0009 1052
            000C 2540R hello.deck hello.deck ebcdic eof
            000D 2540P cards.deck
            000E 1403 listing.txt
            0180 2400 work.aws
            0190 2311 work.ckd
            """;

    private Rehearsal() {}

    public static void main(String[] args) throws IOException {
        Locale.setDefault(Locale.ROOT);
        Path folder = Path.of(args[0]);
        String deck = folder.resolve("hello.deck").toString();
        String object = folder.resolve("hello.obj").toString();
        String machine =
                Files.writeString(folder.resolve("machine.cnf"), MACHINE).toString();
        String script = Files.writeString(folder.resolve("script"), "ipl 00C\nexpect HELLO\nreply YES\nidle\n")
                .toString();
        StandardOutput.hasFailed(); // every run ends by asking this
        CkdImage.blank("work", 1).saveAs(folder.resolve("work.ckd"));
        run("asm", Files.writeString(folder.resolve("hello.asm"), PROGRAM).toString(), "-o", object);
        run("link", object, "--format", "ipl", "--origin", "1000", "-o", deck);
        run("boot", machine, "--script", script, "--translate", "always", "--limit", "1m");
        Path project = folder.resolve("project");
        run("init", project.toString());
        for (int round = 0; round < 2; round++) { // the second finds its volume in the cache
            run("run", Files.writeString(folder.resolve("job.asm"), JOB).toString());
            run("load", project.resolve("scenario.toml").toString(), "--set", "duration=2s");
        }
    }

    private static void run(String... args) {
        StringWriter messages = new StringWriter();
        if (Main.run(new PrintWriter(Writer.nullWriter()), new PrintWriter(messages), args) != 0) {
            throw new IllegalStateException(messages.toString());
        }
    }
}
