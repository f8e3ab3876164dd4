package pcos.disk;

import static org.assertj.core.api.Assertions.assertThat;
import static pcos.disk.DiskRig.find;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pcos.core.channel.ChannelStatus;
import pcos.core.time.Nanos;

class Drive2311Test {
    private static final long TURN = 25 * Nanos.MILLISECOND;

    private final DiskRig rig = new DiskRig();

    private long now() {
        return rig.machine.clock().now();
    }

    @ParameterizedTest
    @CsvSource({"0001, 25", "0028, 75", "00CA, 135"})
    void seekFreesTheChannelAndEndsWhenTheArmRests(String cylinder, long milliseconds) {
        rig.start(0x190, "seek - 6 0000" + cylinder + "0000");
        rig.next();
        long channelEnd = now();
        assertThat(rig.unitStatus()).isEqualTo("CE");
        assertThat(rig.channels.testIo(0x190)).isEqualTo(1);
        assertThat(rig.unitStatus()).isEqualTo("BUSY");
        rig.next();
        assertThat(rig.unitStatus()).isEqualTo("DE");
        assertThat(now() - channelEnd).isEqualTo(milliseconds * Nanos.MILLISECOND);
    }

    @Test
    void recordComesRoundOnceATurnAndPassesAt156000BytesASecond() {
        rig.format("00000000", "0000000001000064 C1*100");
        rig.format("00000001", "000000010100044C C1*1100");
        rig.run(find("0000000001") + "; read-data - 100");
        long first = now();
        rig.run(find("0000000001") + "; read-data - 100");
        assertThat(now() - first).isEqualTo(TURN);
        rig.run(find("0000000101") + "; read-data - 1100");
        assertThat((now() - first) % TURN).isBetween(6_400_000L, 6_420_000L);
    }

    @Test
    void twoDrivesSeekAtOnce() {
        rig.start(0x190, "seek - 6 000000CA0000");
        rig.next();
        assertThat(rig.start(0x191, "seek - 6 000000280000")).isZero();
        assertThat(List.of(rig.next(), rig.next(), rig.next())).containsExactly(0x191, 0x191, 0x190);
        assertThat(now()).isLessThan(136 * Nanos.MILLISECOND);
    }

    @Test
    void controlUnitIsBusyWhileItErasesTheRestOfATrack() {
        rig.start(0x190, find("0000000000") + "; write-ckd - 9 0000000001000001 C1");
        rig.next();
        assertThat(rig.start(0x191, "read-ha - 5")).isEqualTo(1);
        assertThat(rig.unitStatus()).isEqualTo("SM BUSY");
        assertThat(rig.next()).isEqualTo(0x191);
        assertThat(rig.unitStatus()).isEqualTo("CUE");
        assertThat(now() % TURN).isZero();
    }

    @Test
    void haltIoEndsASearchAndLeavesTheDriveUsable() {
        rig.start(0x190, find("0000000009"));
        rig.machine.run(TURN / 2);
        assertThat(rig.channels.testIo(0x191)).isEqualTo(2);
        assertThat(rig.channels.haltIo(0x190)).isEqualTo(2);
        rig.next();
        rig.next();
        assertThat(rig.unitStatus()).isEqualTo("CE DE");
        assertThat(rig.run("read-ha - 5")).containsEntry("data.0", "0000000000");
    }

    @Test
    void spaceCountPassesACountAndAWrongLengthIsADataCheck() {
        rig.format("00000000", "0000000001010002 D2 C1C2");
        assertThat(rig.run(find("0000000000") + "; space-count CC 3 010002; read-kd - 3"))
                .containsEntry("data.4", "D2C1C2");
        assertThat(rig.run(find("0000000000") + "; space-count CC 3 010001; read-kd - 3")
                        .get("sense"))
                .startsWith("data-check");
    }

    @Test
    void overflowRecordGoesOnOnTheNextTrackButNotPastTheCylinder() {
        rig.run(find("0000000800") + "; write-special - 10 0000000801000002 C1C2");
        rig.format("00000009", "0000000901000002 C3C4");
        String read = find("0000000801") + "; read-data SLI 9";
        assertThat(rig.run(read)).containsEntry("data.3", "C1C2C3C4");
        rig.run(find("0000000900") + "; write-special - 10 0000000901000002 C3C4");
        assertThat(rig.run(read).get("sense")).startsWith("end-of-cylinder overflow-incomplete");
    }

    @Test
    void fileScanFindsARecordByAnyOfItsBytes() {
        rig.format("00000000", "0000000001010002 D1 C1C2", "0000000002010002 D2 C3C4", "0000000003010002 D3 C5C6");
        assertThat(rig.run(find("0000000000") + "; read-data CC 8; scan-eq CC 3 FFFFC4; tic -1; read-count - 8"))
                .containsEntry("data.6", "0000000003010002");
    }

    @Test
    void defectiveTrackShowsOnlyItsHomeAddressAndR0() {
        rig.run(
                "seek CC 6 000000010000; set-file-mask CC 1 C0; write-ha CC 5 0200010000; write-r0 - 16 00C8000000000008 00*8");
        assertThat(rig.run("read-r0 - 16").get("data.0")).as("its alternate").startsWith("00C80000");
        assertThat(rig.run("read-count - 8").get("sense")).startsWith("track-condition");
    }

    @Test
    void trackHoldsOneRecordOf3625Bytes() {
        rig.format("00000000", "0000000001000E29 00*3625");
        assertThat(rig.run(find("0000000000") + "; write-ckd SLI 8 0000000001000E2A")
                        .get("sense"))
                .startsWith("track-overrun");
    }

    @Test
    void randomChannelProgramsLeaveTheDriveUsable() {
        Random random = new Random(2841);
        for (int round = 0; round < 3000; round++) {
            StringBuilder ccws = new StringBuilder(random.nextBoolean() ? "set-file-mask CC 1 C0; " : "");
            ccws.append(find("0000000" + random.nextInt(10) + "0" + random.nextInt(2)));
            for (int i = 0; i < 4; i++) {
                int code = Command.values()[random.nextInt(Command.values().length)].code
                        | (random.nextInt(6) == 0 ? 0x80 : 0);
                ccws.append("; %02X CC+SLI %d 0000000%d0%d0%d00%02X"
                        .formatted(
                                code,
                                8 + random.nextInt(40),
                                random.nextInt(10),
                                random.nextInt(3),
                                random.nextInt(3),
                                random.nextInt(256)));
            }
            int cuu = 0x190 + random.nextInt(2);
            assertThat(rig.start(cuu, ccws + "; no-op SLI 1; no-op SLI 1")).isBetween(0, 1);
            rig.machine.run(now() + random.nextInt(100_000_000));
            rig.channels.haltIo(random.nextInt(4) == 0 ? cuu : 0x200);
            while (rig.next() >= 0) {
                assertThat(rig.csw().channelStatus() & ChannelStatus.PROGRAM_CHECK)
                        .isZero();
            }
            assertThat(rig.channels.isIdle()).isTrue();
        }
    }
}
