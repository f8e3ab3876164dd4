package pcos.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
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
                     MVC   72(4,0),=A(TYPE)
                     SIO   9
            BUSY     TIO   9
                     BNZ   BUSY
                     AP    =P'1',=P'1'
                     LPSW  DONE
            TYPE     CCW   9,TEXT,0,L'TEXT
            DONE     DC    X'0002000000000000'
            TEXT     DC    C'HELLO'
                     END   HELLO
            """;

    private static final String MACHINE = """
            MAINSIZE 64K
            0009 1052
            000C 2540R hello.deck ebcdic eof
            000D 2540P cards.deck
            000E 1403 listing.txt
            0180 2400 work.aws
            0190 2311 work.ckd
            """;

    private Rehearsal() {}

    public static void main(String[] args) throws IOException {
        Path folder = Path.of(args[0]);
        String deck = folder.resolve("hello.deck").toString();
        String object = folder.resolve("hello.obj").toString();
        String machine =
                Files.writeString(folder.resolve("machine.cnf"), MACHINE).toString();
        String script = Files.writeString(folder.resolve("script"), "ipl 00C\nexpect HELLO\nidle\n")
                .toString();
        CkdImage.blank("work", 1).saveAs(folder.resolve("work.ckd"));
        run("asm", Files.writeString(folder.resolve("hello.asm"), PROGRAM).toString(), "-o", object);
        run("link", object, "--format", "ipl", "--origin", "1000", "-o", deck);
        run("boot", machine, "--script", script, "--translate", "always", "--limit", "1m");
    }

    private static void run(String... args) {
        StringWriter messages = new StringWriter();
        if (Main.run(new PrintWriter(Writer.nullWriter()), new PrintWriter(messages), args) != 0) {
            throw new IllegalStateException(messages.toString());
        }
    }
}
