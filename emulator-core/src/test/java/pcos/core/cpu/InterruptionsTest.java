package pcos.core.cpu;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import pcos.core.Rig;
import pcos.core.Stop;
import pcos.core.device.Console1052;
import pcos.core.text.CodePage;
import pcos.core.time.Nanos;

class InterruptionsTest {
    private static final long ENABLED = 0xFF04_0000_0000_0000L;

    private final Rig rig = new Rig();
    private final List<Interruption> taken = new ArrayList<>();

    @BeforeEach
    void listen() {
        rig.cpu.addProbe(new CpuProbe() {
            @Override
            public void interrupted(Interruption kind, long oldPsw) {
                taken.add(kind);
            }
        });
    }

    @Test
    void simultaneousInterruptionsComeInTheirPriority() {
        for (Interruption kind : Interruption.values()) {
            rig.storage.setDoubleword(kind.newPswAddress(), ENABLED | Rig.WAIT);
        }
        rig.channels.attach(9, port -> new Console1052(port, CodePage.CP037)).request();
        rig.cpu.interruptKey();
        rig.cpu.machineCheck();
        rig.execute("0000");
        rig.machine.runUntilIdle(Nanos.MILLISECOND);
        assertThat(taken)
                .containsExactly(
                        Interruption.PROGRAM, Interruption.MACHINE_CHECK, Interruption.EXTERNAL, Interruption.IO);
        assertThat(rig.storage.halfword(26)).isEqualTo(0x40);
        assertThat(rig.storage.halfword(58)).isEqualTo(9);
        assertThat(rig.now()).as("23 µs three times, and 45").isEqualTo(114_000);
    }

    @Test
    void setSystemMaskLetsAPendingInterruptionInAtOnce() {
        rig.put(Rig.START, "1800 80000800 1800").put(0x800, "01").cpu.loadPsw(Rig.START);
        rig.cpu.interruptKey();
        assertThat(rig.machine.run(Nanos.SECOND)).isEqualTo(Stop.DISABLED_WAIT);
        assertThat(rig.storage.addressAt(28)).isEqualTo(Rig.START + 6);
    }

    @Test
    void timerInterruptsAWaitWhenItIsNegativeAndNotAtZero() {
        rig.storage.setWord(80, 76_800 * 3600);
        rig.cpu.loadPsw(ENABLED | Rig.WAIT);
        rig.machine.run(Nanos.DAY);
        assertThat(rig.storage.word(80)).isEqualTo(-0x500);
        assertThat(rig.storage.halfword(26)).isEqualTo(0x80);
        assertThat(rig.cpu.waitedNanos()).isEqualTo(Nanos.HOUR + 16_666_667);
        assertThat(rig.cpu.instructionCount()).isZero();
    }

    @Test
    void eachTickTakesItsTimeFromARunningCpu() {
        rig.gpr(1, Rig.START).put(Rig.START, "47F01000").cpu.loadPsw(Rig.START);
        rig.machine.run(Nanos.SECOND + Nanos.MILLISECOND);
        assertThat(rig.storage.word(80)).isEqualTo(-76_800);
        assertThat(rig.now()).isEqualTo(rig.cpu.instructionCount() * 9380 + 60 * 8000);
    }

    @Test
    void waitThatNothingCanEndIsReported() {
        rig.cpu.loadPsw(0xFE02_0000_0000_0000L);
        assertThat(rig.machine.run(Nanos.NEVER)).isEqualTo(Stop.IDLE);
        assertThat(rig.machine.run(Nanos.HOUR)).isEqualTo(Stop.TIME_UP);
        assertThat(rig.now()).isEqualTo(Nanos.HOUR);
    }

    @Test
    void programCheckLoopIsReported() {
        rig.storage.setDoubleword(Interruption.PROGRAM.newPswAddress(), 0x800);
        rig.cpu.loadPsw(Rig.START);
        assertThat(rig.machine.run(Nanos.NEVER)).isEqualTo(Stop.PROGRAM_CHECK_LOOP);
    }

    @Test
    void diagnoseEntersItsHandlerWithThePswPastIt() {
        List<Integer> seen = new ArrayList<>();
        rig.cpu.setDiagnoseHandler((i2, address) -> {
            seen.addAll(List.of(i2, address, rig.cpu.instructionAddress()));
            rig.cpu.spend(1000);
        });
        rig.execute("83070123");
        assertThat(seen).containsExactly(7, 0x123, Rig.START + 4);
        assertThat(rig.now()).isEqualTo(16_630);
    }
}
