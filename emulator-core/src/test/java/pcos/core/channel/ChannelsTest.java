package pcos.core.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static pcos.core.channel.UnitStatus.ATTENTION;
import static pcos.core.channel.UnitStatus.BUSY;
import static pcos.core.channel.UnitStatus.CHANNEL_END;
import static pcos.core.channel.UnitStatus.CONTROL_UNIT_END;
import static pcos.core.channel.UnitStatus.DEVICE_END;
import static pcos.core.channel.UnitStatus.STATUS_MODIFIER;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import pcos.core.Rig;
import pcos.core.device.AwsTape;
import pcos.core.device.CarriageTape;
import pcos.core.device.Console1052;
import pcos.core.device.MemoryMedium;
import pcos.core.device.Printer1403;
import pcos.core.device.Punch2540;
import pcos.core.device.Reader2540;
import pcos.core.device.TapeControl2803;
import pcos.core.text.CodePage;
import pcos.core.time.Nanos;

class ChannelsTest {
    private static final String READ = "02002000 20000050";
    private static final String WRITE = "01002000 20000400";

    private final Rig rig = new Rig();
    private final Channels channels = rig.channels;
    private Console1052 console;

    @BeforeEach
    void attach() {
        console = channels.attach(0x009, port -> new Console1052(port, CodePage.CP037));
        channels.attach(0x00C, Reader2540::new).load(List.of(new byte[800]), true);
        for (int first : new int[] {0x0C0, 0x180}) {
            TapeControl2803 control = new TapeControl2803();
            for (int cuu = first; cuu < first + 2; cuu++) {
                channels.attach(cuu, control::drive).load(new AwsTape(new MemoryMedium("tape", new byte[0]), true), 2);
            }
        }
    }

    private List<Integer> sioTioTch(int cuu) {
        return List.of(rig.start(cuu, READ), channels.testIo(cuu), channels.testChannel(cuu));
    }

    private void pass(long nanos) {
        rig.machine.run(rig.now() + nanos);
    }

    @Test
    void whatIsNotThereIsNotOperational() {
        assertThat(sioTioTch(0x00F)).containsExactly(3, 3, 0);
        assertThat(sioTioTch(0x280)).containsExactly(3, 3, 3);
        assertThat(channels.haltIo(0x00F)).isEqualTo(3);
    }

    @Test
    void selectorIsBusyForAllOfItsDevicesUntilItsEndingIsTaken() {
        rig.start(0x180, WRITE);
        assertThat(sioTioTch(0x181)).containsExactly(2, 2, 2);
        pass(Nanos.SECOND);
        assertThat(sioTioTch(0x181)).containsExactly(2, 2, 1);
        assertThat(channels.haltIo(0x180)).isZero();
        assertThat(channels.testIo(0x180)).isEqualTo(1);
        assertThat(rig.csw()).isEqualTo(new Csw(0x0000_0408_0C00_0000L));
        assertThat(List.of(channels.testIo(0x180), channels.testChannel(0x180), channels.pendingMask()))
                .containsOnly(0);
    }

    @Test
    void multiplexorServesSlowDevicesTogetherButABurstAlone() {
        assertThat(rig.start(0x00C, READ)).isZero();
        assertThat(sioTioTch(0x00C)).containsExactly(2, 2, 0);
        assertThat(rig.start(0x009, "0A002000 20000050")).isZero();
        assertThat(rig.start(0x0C0, WRITE)).isZero();
        assertThat(sioTioTch(0x0C1)).containsExactly(2, 2, 2);
    }

    @Test
    void deviceIsBusyBetweenItsEndsAndThenStacksItsStatus() {
        rig.start(0x00C, READ);
        assertThat(rig.interruption().unitStatus()).isEqualTo(CHANNEL_END);
        assertThat(rig.start(0x00C, READ)).isEqualTo(1);
        assertThat(rig.csw().unitStatus()).isEqualTo(BUSY);
        pass(Nanos.SECOND);
        assertThat(rig.start(0x00C, READ)).isEqualTo(1);
        assertThat(rig.csw().unitStatus()).isEqualTo(BUSY | DEVICE_END);
        assertThat(rig.start(0x00C, READ)).isZero();
    }

    @Test
    void testIoTakesAStackedAttention() {
        console.request();
        assertThat(channels.testIo(0x009)).isEqualTo(1);
        assertThat(rig.csw().unitStatus()).isEqualTo(ATTENTION);
        assertThat(channels.pendingMask()).isZero();
    }

    @Test
    void busyControlUnitOwesAControlUnitEnd() {
        assertThat(rig.start(0x180, "1F000000 20000001")).isEqualTo(1);
        assertThat(rig.start(0x181, WRITE)).isEqualTo(1);
        assertThat(rig.csw().unitStatus()).isEqualTo(BUSY | STATUS_MODIFIER);
        assertThat(rig.interruption().unitStatus()).isEqualTo(CONTROL_UNIT_END | DEVICE_END);
    }

    @Test
    void haltIoEndsABurstOrAByteModeRead() {
        rig.start(0x180, WRITE);
        pass(10 * Nanos.MILLISECOND);
        assertThat(channels.haltIo(0x180)).isEqualTo(2);
        assertThat(rig.interruption().count()).isEqualTo(0x300);
        assertThat(rig.interruption().unitStatus()).isEqualTo(CHANNEL_END | DEVICE_END);
        rig.start(0x009, "0A002000 20000050");
        assertThat(channels.haltIo(0x009)).isEqualTo(1);
        assertThat(rig.interruption().count()).isEqualTo(0x50);
    }

    @Test
    void programControlledInterruptionComesWhileTheProgramGoesOn() {
        rig.start(0x180, "01002000 80000100 00002100 08000400");
        Csw early = rig.interruption();
        assertThat(List.of(early.unitStatus(), early.channelStatus())).containsExactly(0, ChannelStatus.PCI);
        assertThat(channels.testChannel(0x180)).isEqualTo(2);
        assertThat(rig.interruption()).isEqualTo(new Csw(0x0000_0410_0C00_0000L));
    }

    @Test
    void selectorInterruptsBeforeTheMultiplexor() {
        console.request();
        rig.start(0x180, WRITE);
        pass(Nanos.SECOND);
        assertThat(List.of(channels.takeInterruption(0xFE), channels.takeInterruption(0xFE)))
                .containsExactly(0x180, 0x009);
    }

    @Test
    void multiplexorsEndingsComeByAddressWhateverTheOrderOfTheirStarts() {
        List<Integer> readers = new ArrayList<>(List.of(0x010, 0x011, 0x025, 0x07F, 0x085, 0x0D3));
        List<Integer> ascending = List.copyOf(readers);
        readers.forEach(cuu -> channels.attach(cuu, Reader2540::new).load(List.of(new byte[80]), true));
        Random random = new Random(72);
        for (int round = 0; round < 50; round++) {
            Collections.shuffle(readers, random);
            readers.forEach(
                    cuu -> assertThat(rig.start(cuu, "04002000 20000001")).isZero());
            pass(Nanos.SECOND);
            for (int cuu : ascending) {
                assertThat(channels.takeInterruption(0xFF)).isEqualTo(cuu);
            }
            assertThat(channels.pendingMask()).isZero();
        }
    }

    @Test
    void transferTakesStorageCyclesFromARunningCpu() {
        rig.start(0x180, "01002000 20000100");
        rig.gpr(1, Rig.START).put(Rig.START, "47F01000").cpu.loadPsw(Rig.START);
        pass(16 * Nanos.MILLISECOND);
        assertThat(rig.now() - rig.cpu.instructionCount() * 9380).isEqualTo(256 * 1250);
    }

    @Test
    void fetchProtectionStopsAWrite() {
        rig.storage.setKey(0x2000, 5, true);
        rig.put(Rig.CCWS, WRITE).put(72, "30000400");
        channels.startIo(0x180);
        assertThat(rig.interruption().channelStatus()).isEqualTo(ChannelStatus.PROTECTION_CHECK);
    }

    @Test
    void endlessChainIsCutShort() {
        rig.start(0x180, "03000000 60000001 08000400 00000000");
        assertThat(rig.interruption().channelStatus()).isEqualTo(ChannelStatus.CHANNEL_CONTROL_CHECK);
    }

    @Test
    void randomChannelProgramsLeaveTheChannelsUsable() {
        channels.attach(0x00D, Punch2540::new).load(card -> {});
        channels.attach(0x00E, port -> new Printer1403(port, CodePage.CP037))
                .load(text -> {}, CarriageTape.standard(66), 600);
        Random random = new Random(2860);
        List<Integer> units = channels.addresses();
        for (int round = 0; round < 5000; round++) {
            for (int at = Rig.CCWS; at < Rig.CCWS + 64; at += 8) {
                int address = random.nextInt(4) == 0 ? Rig.CCWS + random.nextInt(64) : random.nextInt(70_000);
                int command = random.nextInt(random.nextBoolean() ? 16 : 256);
                rig.storage.setDoubleword(
                        at,
                        Ccw.of(command, address, random.nextInt(32) << 3, random.nextInt(200))
                                .bits());
            }
            int cuu = units.get(random.nextInt(units.size()));
            assertThat(random.nextInt(5) == 0 ? channels.haltIo(cuu) : rig.start(cuu, ""))
                    .isBetween(0, 2);
            pass(random.nextInt(100_000_000));
            while (channels.pendingMask() != 0 && random.nextInt(4) != 0) {
                assertThat(channels.takeInterruption(0xFE)).isIn(units);
            }
        }
        channels.reset();
        assertThat(channels.isIdle()).isTrue();
        assertThat(rig.io(0x009, "09002000 00000001")).isEqualTo(CHANNEL_END | DEVICE_END);
    }
}
