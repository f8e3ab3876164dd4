package pcos.core.cpu;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import pcos.core.Rig;
import pcos.core.Stop;
import pcos.core.Translation;
import pcos.core.device.Console1052;
import pcos.core.text.CodePage;
import pcos.core.time.Nanos;

/** The host's time for one second of a Model 40, interpreted and translated. docs/performance.md has the command. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
public class CpuBenchmark {
    /** The body of a loop. */
    public enum Work {
        /** L, AR, N, ST, CR, BE. */
        FIXED("58200820 1A23 54200824 50200820 1923 4780C000"),
        /** MVC, CLC, TR, XC. */
        CHARACTERS("D24F09000A00 D54F09000A00 DC1F09000A00 D70F09000900"),
        /** ZAP, MP, AP, DP. */
        DECIMAL("F8720900080D FC720900080D FA720900080D FD720900080D"),
        /** LD, MD, AD, DD. */
        FLOATING("68000800 6C000800 6A000800 6D000800"),
        /** EX of an MVC, and an SVC whose handler is LPSW. */
        SWITCHING("44300810 0A01"),
        /** SIO and TIO for a no-op on a console. */
        CHANNEL("9C000009 9D000009");

        final String code;

        Work(String code) {
            this.code = code;
        }
    }

    @Param
    public Work work;

    @Param({"NEVER", "HOT"})
    public Translation translation;

    private Rig rig;

    @Setup
    public void load() {
        rig = new Rig().gpr(3, 7).gpr(12, Rig.START).put(Rig.START, work.code + "47F0C000");
        rig.put(0x800, "4112345678ABCDEF 000000000012345C D20009000A00").put(0x824, "0000FFFF");
        rig.put(96, "0000000000000300")
                .put(0x300, "82000020")
                .put(72, "00000400")
                .put(Rig.CCWS, "0300000020000001");
        rig.channels.attach(9, port -> new Console1052(port, CodePage.CP037));
        rig.machine.setTranslation(translation);
        rig.cpu.loadPsw(Rig.START);
    }

    @Benchmark
    public long simulatedSecond() {
        if (rig.machine.run(rig.now() + Nanos.SECOND) != Stop.TIME_UP) {
            throw new IllegalStateException(work + " has stopped");
        }
        return rig.cpu.instructionCount();
    }
}
