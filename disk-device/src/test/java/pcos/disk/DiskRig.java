package pcos.disk;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import pcos.core.Machine;
import pcos.core.channel.Ccw;
import pcos.core.channel.ChannelStatus;
import pcos.core.channel.Channels;
import pcos.core.channel.Csw;
import pcos.core.channel.UnitStatus;
import pcos.core.storage.Storage;
import pcos.core.time.Clock;
import pcos.core.time.Nanos;
import pcos.core.timing.Model;
import pcos.core.timing.Timing;

/**
 * Two drives on a 2841, driven without a CPU. A channel program is CCWs with "; " between them, each written
 * {@code COMMAND FLAGS COUNT DATA} or {@code tic OFFSET}. In the data, {@code C1*3} repeats.
 */
final class DiskRig {
    static final int CCWS = 0x4000;

    private static final List<String> COMMANDS = List.of(("no-op 03 sense 04 seek 07 seek-cylinder 0B seek-head 1B"
                    + " recalibrate 13 restore 17 set-file-mask 1F space-count 0F search-ha-eq 39 search-id-eq 31"
                    + " search-id-hi 51 search-id-eh 71 search-key-eq 29 search-key-hi 49 search-key-eh 69 scan-eq 2D"
                    + " read-ipl 02 read-ha 1A read-r0 16 read-count 12 read-data 06 read-kd 0E read-ckd 1E write-ha 19"
                    + " write-r0 15 write-data 05 write-kd 0D write-ckd 1D write-special 01 erase 11")
            .split(" "));
    private static final List<String> FLAGS = List.of("CD", "CC", "SLI", "SKIP", "PCI");
    private static final String UNIT = "ATTN SM CUE BUSY CE DE UC UE";
    private static final String CHANNEL = "PCI IL PROGRAM PROTECTION DATA CONTROL INTERFACE CHAINING";
    private static final String SENSE = "command-reject intervention bus-out equipment-check data-check overrun"
            + " track-condition seek-check count-check track-overrun end-of-cylinder invalid-sequence no-record-found"
            + " file-protected missing-marker overflow-incomplete 2.0 2.1 2.2 2.3 2.4 2.5 2.6 2.7"
            + " ready online 3.2 3.3 3.4 3.5 3.6 3.7";
    private static final int FILL = 0xEE;

    final Machine machine = new Machine(Timing.of(Model.M40), 128 << 10);
    final Channels channels = machine.channels();
    final Storage storage = machine.storage();
    private final List<Ccw> program = new ArrayList<>();

    DiskRig() {
        ControlUnit2841 controlUnit = new ControlUnit2841();
        for (int cuu = 0x190; cuu <= 0x191; cuu++) {
            channels.attach(cuu, port -> controlUnit.drive(port, CkdImage.blank("pack")));
        }
    }

    static byte[] bytes(String text) {
        StringBuilder hex = new StringBuilder();
        for (String piece : text.split(" ")) {
            String[] parts = (piece + "*1").split("\\*");
            hex.append(parts[0].repeat(Integer.parseInt(parts[1])));
        }
        return HexFormat.of().parseHex(hex);
    }

    /** Returns the condition code. */
    int start(int cuu, String ccws) {
        program.clear();
        storage.fill(CCWS, 0x1_0000, FILL);
        int free = 0x5000;
        for (String line : ccws.split("; ")) {
            String[] words = (line + "  ").split(" ", 4);
            int at = CCWS + 8 * program.size();
            Ccw ccw = words[0].equals("tic") ? Ccw.of(8, at + 8 * Integer.parseInt(words[1]), 0, 0) : ccw(words, free);
            storage.setDoubleword(at, ccw.bits());
            program.add(ccw);
            free += ccw.count() + 16;
        }
        storage.setWord(72, CCWS);
        return channels.startIo(cuu);
    }

    private Ccw ccw(String[] words, int buffer) {
        String name = words[0].replace("/mt", "");
        String code = COMMANDS.contains(name) && name.length() > 2 ? COMMANDS.get(COMMANDS.indexOf(name) + 1) : name;
        int flags = 0;
        for (String flag : words[1].split("\\+")) {
            flags |= flag.equals("-") ? 0 : 0x80 >> FLAGS.indexOf(flag);
        }
        storage.write(buffer, bytes(words[3].strip()));
        return Ccw.of(
                Integer.parseInt(code, 16) | (words[0].endsWith("/mt") ? 0x80 : 0),
                buffer,
                flags,
                Integer.parseInt(words[2]));
    }

    /** The unit of the next interruption, or -1 if none will come. */
    int next() {
        Clock clock = machine.clock();
        while (channels.pendingMask() == 0 && clock.nextDue() != Nanos.NEVER) {
            clock.advance(Math.max(0, clock.nextDue() - clock.now()));
            clock.ringDue();
        }
        return channels.pendingMask() == 0 ? -1 : channels.takeInterruption(0xFE);
    }

    Csw csw() {
        return new Csw(storage.doubleword(Csw.LOCATION));
    }

    String unitStatus() {
        return names(UNIT, csw().unitStatus());
    }

    /** Runs a program on the first drive until all is quiet. The status is that of all its interruptions together. */
    Map<String, String> run(String ccws) {
        Map<String, String> result = new HashMap<>();
        int code = start(0x190, ccws);
        int status = code == 1 ? csw().status() : 0;
        while (next() >= 0) {
            status |= csw().status();
            if (csw().status() != ChannelStatus.PCI) {
                result.putIfAbsent("ccw", String.valueOf((csw().commandAddress() - CCWS) / 8 - 1));
                result.putIfAbsent("residual", String.valueOf(csw().count()));
            }
        }
        result.putAll(Map.of(
                "cc", String.valueOf(code), "unit", names(UNIT, status >> 8), "channel", names(CHANNEL, status)));
        for (int i = 0; i < program.size(); i++) {
            byte[] buffer =
                    storage.read(program.get(i).address(), program.get(i).count() + 8);
            result.put(
                    "data." + i,
                    HexFormat.of().withUpperCase().formatHex(buffer).replaceAll("(EE)++$", ""));
        }
        if ((status >> 8 & UnitStatus.UNIT_CHECK) != 0) {
            start(0x190, "sense - 6");
            next();
            result.put("sense", names(SENSE, storage.word(program.get(0).address())));
        }
        return result;
    }

    /** Writes these records, each count, key and data, after R0. */
    void format(String cchh, String... records) {
        StringBuilder ccws = new StringBuilder(find(cchh + "00"));
        for (int i = 0; i < records.length; i++) {
            ccws.append("; write-ckd %s %d %s"
                    .formatted(i + 1 < records.length ? "CC" : "-", bytes(records[i]).length, records[i]));
        }
        assertThat(run(ccws.toString())).containsEntry("unit", "CE DE");
    }

    static String find(String cchhr) {
        return "seek CC 6 0000%s; search-id-eq CC 5 %s; tic -1".formatted(cchhr.substring(0, 8), cchhr);
    }

    private static String names(String all, int bits) {
        String[] names = all.split(" ");
        return IntStream.range(0, names.length)
                .filter(i -> (bits >> names.length - 1 - i & 1) != 0)
                .mapToObj(i -> names[i])
                .collect(Collectors.joining(" "));
    }
}
