package pcos.core.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pcos.core.Rig;
import pcos.core.channel.UnitStatus;
import pcos.core.text.BadInputException;
import pcos.core.timing.Model;
import pcos.core.timing.Timing;

class ConfigurationTest {
    @TempDir
    Path folder;

    private Configuration parse(String text) {
        return Configuration.parse("m.cnf", text, folder);
    }

    private Installation build(String text, Media media) {
        return Installation.build(parse(text), Timing.of(Model.M40), media);
    }

    @Test
    void herculesSyntaxIsRead() throws IOException {
        Files.writeString(folder.resolve("more.cnf"), "0:000E 1403 $(OUT).txt\n");
        Configuration configuration = parse("""
                # a comment
                * and another
                ArchMode S/370
                MAINSIZE 128K   # small
                CODEPAGE 819/1047
                DEFSYM OUT listing
                000C 3505 "my deck.txt" ascii trunc eof
                0180-0181,0190.2 3420 t$(CUU).aws ro
                INCLUDE more.cnf
                """);
        assertThat(configuration.storageBytes()).isEqualTo(128 << 10);
        assertThat(configuration.codePage().codeOf('[')).isEqualTo(0xAD);
        assertThat(configuration.devices())
                .map(device ->
                        "%03X %s".formatted(device.cuu(), device.arguments().get(0)))
                .containsExactly(
                        "00C my deck.txt",
                        "180 t180.aws",
                        "181 t181.aws",
                        "190 t190.aws",
                        "191 t191.aws",
                        "00E listing.txt");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            MAINSIZE 64            | write 1 to 16
            MAINSIZ 2              | did you mean MAINSIZE?
            0009 1052              | on line 1 already
            0A80 3420              | channels 0 to 6
            0183-0180 3420         | not a range
            0150 3330 a.ckd        | type 3330; the only disk is the 2311
            0010 3270              | type 3270
            000C 3505 "a b         | quote is not closed
            000C 3505 absent.txt   | absent.txt: cannot read
            000C 3505 * ebcdik     | did you mean ebcdic?
            000C 3505 long.txt     | long.txt:2: this card has 81 columns
            000C 3505 euro.txt     | euro.txt:1: U+20AC has no EBCDIC code
            000C 3505 euro.txt ebcdic | card 1 has only 3 bytes
            0180 3420 a.tdf        | copy it to an AWS file
            000E 1403 p fcb=70:1   | past the form
            000E 1403 $(NO_SUCH_)  | give it one with DEFSYM
            """)
    void mistakeIsReportedWithItsLine(String line, String message) throws IOException {
        Files.writeString(folder.resolve("long.txt"), "A\n" + "B".repeat(81));
        Files.writeString(folder.resolve("euro.txt"), "€");
        assertThatThrownBy(() -> build("0009 1052\n" + line, Media.scratch()))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("m.cnf:2: ")
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM"})
    void textBecomesCardsHoweverItWasSaved(String charset) throws IOException {
        Files.write(folder.resolve("job.txt"), ("A\t¬" + " ".repeat(90) + "\r\n\u001A").getBytes(charset));
        try (Installation installation = build("000C 3505 job.txt eof", Media.host())) {
            Rig rig = new Rig(installation.machine());
            rig.io(0x00C, "02002000 00000050");
            assertThat(rig.hex(0x2000, 10)).isEqualTo("C1404040404040405F40");
            assertThat(rig.io(0x00C, "02002000 20000050") & UnitStatus.UNIT_EXCEPTION)
                    .isNotZero();
        }
    }

    @Test
    void noFileIsEmptiedByAMachineThatCannotBeBuilt() throws IOException {
        Path kept = Files.writeString(folder.resolve("kept.txt"), "WORK\n");
        assertThatThrownBy(() -> build("000E 1403 kept.txt\n0150 3330 x", Media.host()))
                .isInstanceOf(BadInputException.class);
        assertThatThrownBy(() -> build("000E 1403 kept.txt\n000C 3505 ./kept.txt", Media.host()))
                .hasMessageContaining("use two files");
        assertThat(kept).hasContent("WORK");
    }

    @Test
    void onlyHostMediaAreWritten() throws IOException {
        Path listing = Files.writeString(folder.resolve("listing.txt"), "OLD\n");
        for (Media media : List.of(Media.scratch(), Media.host())) {
            try (Installation installation = build("000E 1403 listing.txt\n0180 3420 new.aws", media)) {
                new Rig(installation.machine()).put(0x2000, "C1").io(0x00E, "09002000 20000001");
            }
            assertThat(listing).hasContent(media.isOnHost() ? "A" : "OLD");
            assertThat(Files.exists(folder.resolve("new.aws"))).isEqualTo(media.isOnHost());
        }
    }

    @Test
    void mangledFilesAreReadOrRefused() {
        String good =
                "MAINSIZE 64K\nDEFSYM A \"x y\"\n0:0180-0181,0190.2 3420 ${A:=b}$(CUU) rw\n000E 1403 p fcb=1:1,5:12 lpp=9\n000C 3505 * eof";
        Random random = new Random(1052);
        int refused = 0;
        for (int round = 0; round < 1500; round++) {
            char[] text = good.toCharArray();
            text[random.nextInt(text.length)] = good.charAt(random.nextInt(text.length));
            text[random.nextInt(text.length)] = (char) random.nextInt(round % 2 == 0 ? 128 : 0x700);
            try (Installation installation = build(new String(text), Media.scratch())) {
                assertThat(installation.machine().channels().addresses()).isNotEmpty();
            } catch (BadInputException e) {
                assertThat(e.getMessage()).startsWith("m.cnf");
                refused++;
            }
        }
        assertThat(refused).isBetween(500, 1499);
    }
}
