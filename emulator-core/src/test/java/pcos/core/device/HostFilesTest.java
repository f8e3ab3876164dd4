package pcos.core.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pcos.core.Rig;
import pcos.core.text.BadInputException;

class HostFilesTest {
    /** A block, a tape mark and a block, as release 0.1.0 writes them. */
    private static final byte[] TAPE = Rig.bytes("02000000A000 C1C2 000002004000 01000000A000 C3");

    @Test
    void tapeOfTheFirstReleaseIsReadAndWrittenAlike() {
        AwsTape old = new AwsTape(new MemoryMedium("old", TAPE), false);
        MemoryMedium copy = new MemoryMedium("new", new byte[0]);
        AwsTape fresh = new AwsTape(copy, true);
        for (String block : List.of("C1C2", "", "C3")) {
            assertThat(old.readForward()).isEqualTo(Rig.bytes(block));
            fresh.write(Rig.bytes(block));
        }
        assertThat(copy.read(0, (int) copy.size())).isEqualTo(TAPE);
    }

    @Test
    void tapeHoldsWhatAListOfBlocksDoesHoweverItIsMoved() {
        Random random = new Random(2401);
        for (int round = 0; round < 300; round++) {
            // The first block is in three chunks.
            MemoryMedium medium = new MemoryMedium(
                    "t.aws", Rig.bytes("020000008000 C1C2 010002000000 C3 030001002000 C4C5C6 000003004000"));
            List<byte[]> blocks = new ArrayList<>(List.of(Rig.bytes("C1C2C3C4C5C6"), new byte[0]));
            AwsTape tape = new AwsTape(medium, true);
            int at = 0;
            for (int move = 0; move < 20; move++) {
                int choice = random.nextInt(8);
                if (choice < 3 && at < blocks.size()) {
                    assertThat(tape.readForward()).isEqualTo(blocks.get(at++));
                } else if (choice == 3 && at < blocks.size()) {
                    assertThat(tape.space(true)).isEqualTo(blocks.get(at++).length);
                } else if (choice == 4 && at > 0) {
                    assertThat(tape.readBackward()).isEqualTo(blocks.get(--at));
                } else if (choice == 5 && at > 0) {
                    assertThat(tape.space(false)).isEqualTo(blocks.get(--at).length);
                } else if (choice == 6) {
                    byte[] block = new byte[random.nextInt(4)];
                    random.nextBytes(block);
                    tape.write(block);
                    blocks.subList(at++, blocks.size()).clear();
                    blocks.add(block);
                } else if (choice == 7) {
                    tape.erase();
                    blocks.subList(at, blocks.size()).clear();
                }
                assertThat(tape.isAtEnd()).isEqualTo(at == blocks.size());
            }
            AwsTape again = new AwsTape(medium, false);
            blocks.forEach(block -> assertThat(again.readForward()).isEqualTo(block));
            assertThat(again.isAtEnd()).isTrue();
        }
    }

    @Test
    void damagedTapeIsReadBothWaysOrRefused() {
        Random random = new Random(2400);
        for (int round = 0; round < 5000; round++) {
            byte[] bytes = Arrays.copyOf(TAPE, 1 + random.nextInt(TAPE.length));
            bytes[random.nextInt(bytes.length)] ^= (byte) (1 << random.nextInt(8));
            try {
                AwsTape tape = new AwsTape(new MemoryMedium("t.aws", bytes), true);
                int length = 0;
                while (!tape.isAtEnd()) {
                    length += tape.readForward().length;
                }
                while (!tape.isAtLoadPoint()) {
                    length -= tape.readBackward().length;
                }
                assertThat(length).isZero();
            } catch (BadInputException e) {
                assertThat(e.getMessage()).matches("t.aws: (block \\d+, at byte \\d+|HET).*");
            }
        }
    }

    @Test
    void fileHoldsWhatAMemoryMediumDoesAtEveryMoment(@TempDir Path folder) throws IOException {
        Medium file = FileMedium.forUpdate(folder.resolve("t"));
        Medium model = new MemoryMedium("model", new byte[0]);
        Random random = new Random(9);
        for (int round = 0; round < 200; round++) {
            byte[] bytes = new byte[1 + random.nextInt(100_000)];
            random.nextBytes(bytes);
            long end = Math.max(0, model.size() - random.nextInt(90_000));
            file.write(end, bytes);
            model.write(end, bytes);
            for (int read = 0; read < 4; read++) {
                int at = random.nextInt((int) model.size());
                int length = random.nextInt(Math.min(70_000, (int) model.size() - at));
                assertThat(file.read(at, length)).isEqualTo(model.read(at, length));
            }
            assertThat(Files.size(folder.resolve("t"))).isEqualTo(model.size());
        }
        assertThatThrownBy(() -> FileMedium.forWriting(folder.resolve("t"))).hasMessageContaining("is using it");
        file.close();
    }

    @Test
    void fullDiskIsAClearError() {
        Path full = Path.of("/dev/full");
        assumeTrue(Files.isWritable(full), "this host has no /dev/full");
        Medium listing = FileMedium.forWriting(full);
        assertThatThrownBy(() -> listing.append(new byte[80]))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("/dev/full: cannot write");
        listing.close();
    }
}
