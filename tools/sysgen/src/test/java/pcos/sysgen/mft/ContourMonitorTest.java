package pcos.sysgen.mft;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pcos.asm.Assembler;
import pcos.asm.MacroLibrary;
import pcos.asm.Source;
import pcos.asm.link.Linker;
import pcos.asm.link.LoadModule;
import pcos.core.cpu.Cpu;
import pcos.core.storage.Storage;
import pcos.core.text.TextFile;
import pcos.supervisor.JobProbe;
import pcos.supervisor.SupervisorProbe;

class ContourMonitorTest {
    private static final Path EXAMPLES = Path.of("../../docs/examples/contour");
    private static final LoadModule MONITOR = new Linker()
            .add(Assembler.assemble(
                            Source.resource("pcos/supervisor/asm/linklib/CONTOUR.asm"),
                            MacroLibrary.system().then(MacroLibrary.resources("pcos/supervisor/asm/linklib")))
                    .object())
            .link();

    private final Mft mft = new Mft();
    private final Map<String, Integer> origins = new HashMap<>();
    private final Map<String, Runnable> stops = new LinkedHashMap<>();
    private final Storage storage = mft.machine.storage();
    private final Cpu cpu = mft.machine.cpu();

    private static String example(String name) {
        return TextFile.read(EXAMPLES.resolve(name + ".asm"));
    }

    /** A stop is at a label of MAIN or of CONTOUR, as in "CONTOUR.FINISH". */
    private JobProbe.StepEnd run(String source, String... dds) {
        LoadModule program = Mft.link(source);
        mft.volume.module("SYS1.LINKLIB", "MAIN", program);
        mft.supervisor.addProbe(new SupervisorProbe() {
            @Override
            public void loaded(String module, int address, int length) {
                origins.put(module, address);
                stops.forEach((place, action) -> {
                    if (place.startsWith(module + ".")) {
                        cpu.watchAddress(
                                address
                                        + (module.equals("MAIN") ? program : MONITOR)
                                                .addressOf(place.substring(module.length() + 1)),
                                action);
                    }
                });
            }
        });
        return mft.go(dds);
    }

    private void runAndReturnAllStorage(String source) {
        List<Integer> free = new ArrayList<>();
        stops.put("CONTOUR.FIRST", () -> free.add(mft.supervisor.freeStorage(3)));
        stops.put("CONTOUR.FINISH", () -> free.add(mft.supervisor.freeStorage(3)));
        JobProbe.StepEnd end = run(source);
        assertThat(end.reason()).isEmpty();
        assertThat(end.returnCode()).isZero();
        assertThat(free).hasSize(2).containsOnly(free.get(0));
    }

    @Test
    void theReportsFactorials() {
        List<Integer> referencesAtWait = new ArrayList<>();
        stops.put("CONTOUR.DISPATCH", () -> {
            int process = storage.word(origins.get("CONTOUR") + MONITOR.addressOf("WAITING"));
            if (process != 0) {
                referencesAtWait.add(storage.word(storage.word(process + 92)));
            }
        });
        runAndReturnAllStorage(example("factorial"));
        assertThat(mft.wtos()).containsExactly("5! = 120", "7! = 5040");
        assertThat(referencesAtWait).first().isEqualTo(3);
    }

    @Test
    void recordsOutliveTheirBlockUntilNoPointerLeadsToThem() {
        List<Integer> free = new ArrayList<>();
        stops.put("MAIN.FORGET", () -> free.add(mft.supervisor.freeStorage(3)));
        stops.put("MAIN.GONE", () -> free.add(mft.supervisor.freeStorage(3)));
        runAndReturnAllStorage(example("record"));
        assertThat(mft.wtos()).containsExactly("STUDENT 1", "STUDENT 2", "STUDENT 3");
        assertThat(free.get(1) - free.get(0)).isEqualTo(3 * (8 + 80 + 8));
    }

    @Test
    void aConsumerTakesEachThingThatIsProducedAfterTheirParentHasEnded() {
        runAndReturnAllStorage(example("producer"));
        assertThat(mft.wtos()).containsExactly("TOOK 25", "TOOK 16", "TOOK 9", "TOOK 4", "TOOK 1");
    }

    @Test
    void aDeadlockIsReported() {
        assertThat(run(example("deadlock")).abend()).isEqualTo("U0016");
        assertThat(mft.wtos())
                .containsExactly(
                        "DEADLOCK: PROCESS 2",
                        "  WAITS FOR SYSTEM VARIABLE 1",
                        "DEADLOCK: PROCESS 1",
                        "  WAITS FOR SYSTEM VARIABLE 2");
    }

    @Test
    void aLowlyProcessIsPassedOverFiveTimesAndNoMore() {
        List<Integer> passed = new ArrayList<>();
        stops.put("CONTOUR.RUN", () -> passed.add(storage.halfword(cpu.gpr(4) + 104)));
        runAndReturnAllStorage(example("fairness"));
        assertThat(mft.wtos())
                .containsExactly("THE LOWLY PROCESS RUNS", "AN URGENT PROCESS ENDS", "AN URGENT PROCESS ENDS");
        assertThat(Collections.max(passed)).isEqualTo(5);
    }

    @Test
    void inputAndOutputHoldUpOnlyTheirOwnProcess() {
        List<Long> counted = new ArrayList<>();
        stops.put("MAIN.COUNT", () -> {
            if (mft.supervisor.rqesInUse() > 1) { // one is the idle reader's
                counted.add(mft.machine.clock().now());
            }
        });
        assertThat(run(example("copy"), "//SYSPRINT DD SYSOUT=A", "//SYSIN DD *", "A", "B", "C")
                        .reason())
                .isEmpty();
        assertThat(mft.sysout).containsExactly("1A", " B", " C");
        assertThat(counted).isNotEmpty();
    }

    @Test
    void aSeizedProcessKeepsEveryRegisterAndItsConditionCode() {
        List<Integer> seized = new ArrayList<>();
        stops.put("CONTOUR.SEIZED", () -> seized.add(1));
        runAndReturnAllStorage("""
                TEST     CMSTART SLICE=2
                         ENTER
                SUM      PROC
                N        DPARM
                         L     2,N
                         L     0,0(,2)
                         SR    14,14
                         SR    15,15
                LOOP     LR    1,0
                         N     1,=F'1'
                         LA    14,1(,14)
                         BZ    EVEN
                         AR    15,0
                EVEN     BCT   0,LOOP
                         SR    15,14
                         LR    2,15
                         CMSAY 'SUM',(2)
                         RETURNP
                         CALLP SUM,(=F'20000'),TASK
                         CALLP SUM,(=F'30000'),TASK
                         EXIT
                         END
                """);
        assertThat(mft.wtos())
                .containsExactly("SUM " + (10_000 * 10_000 - 20_000), "SUM " + (15_000 * 15_000 - 30_000));
        assertThat(seized).hasSizeGreaterThan(20);
    }

    @Test
    void recursionGoesDeeperThanTheDisplayWhileSlicesEndInsideTheMonitor() {
        runAndReturnAllStorage(
                example("factorial").replace("CMSTART", "CMSTART SLICE=1").replace("F'7'", "F'12'"));
        assertThat(mft.wtos()).containsExactly("5! = 120", "7! = 479001600");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            BAD DR 2,2               | U0018 | PROGRAM CHECK AT OFFSET
            BAD GLOBAL OTHER,3       | U0019 | THE PROCESS IS NOT INSIDE BLOCK OTHER
            BAD GRAB 11              | U0017 | THE SYSTEM VARIABLES ARE 1 TO 10, NOT 11
            BAD CALLP OTHER,((2))    | U0017 | CALLP MUST GIVE THIS MANY ARGUMENTS: 0
            """)
    void aFaultEndsTheStepWithItsCode(String statement, String code, String message) {
        assertThat(run(" CMSTART\n ENTER\nOTHER PROC\n RETURNP\n SR 2,2\n%s\n EXIT\n END".formatted(statement))
                        .abend())
                .isEqualTo(code);
        assertThat(mft.wtos()).singleElement().asString().startsWith(message);
    }

    @Test
    void aRingOfPointersIsFreedAndReportedAtTheEnd() {
        String source = example("record")
                .replace("FORGET   SETP  FIRST,0 ", "FORGET   L     4,FIRST\n L 5,0(,4)\n SETP 0(,5),(4)");
        assertThat(run(source).returnCode()).isEqualTo(4);
        assertThat(mft.wtos()).endsWith("CONTOURS KEPT BY A RING OF POINTERS: 2");
    }

    @Test
    void theDocumentedCostsAreTheMeasuredOnes() {
        Map<String, Long> at = new HashMap<>();
        for (String label : List.of("T0", "T1", "T2", "T3", "T4", "T5", "T6")) {
            stops.put(
                    "MAIN." + label,
                    () -> at.putIfAbsent(label, mft.machine.clock().now()));
        }
        List<Long> ticks = new ArrayList<>();
        stops.put("CONTOUR.TICK", () -> ticks.add(mft.machine.clock().now()));
        stops.put("MAIN.SPIN", () -> {
            if (ticks.size() == 2) { // the second hands back to a process that was itself seized
                at.putIfAbsent("BACK", mft.machine.clock().now());
            }
        });
        run("""
                TEST     CMSTART
                         ENTER
                OTHER    PROC
                T6       L     2,=F'20000'
                         LETGO 1
                SPIN     BCT   2,SPIN
                         RETURNP
                         STIMER WAIT,BINTVL==F'500'  Until the console is quiet
                T0       ENTER
                T1       EXIT
                T2       GRAB  1
                T3       CALLP OTHER,,TASK
                T4       NOPR  0
                T5       GRAB  1
                         CALLP OTHER
                         EXIT
                         END
                """);
        at.put("TICK", ticks.get(1));
        List<String> rows = Stream.of(
                        "Block entry,T0,T1",
                        "Block exit,T1,T2",
                        "GRAB that goes on,T2,T3",
                        "New process,T3,T4",
                        "Process switch at a GRAB that waits,T5,T6",
                        "Process switch from the timer exit on,TICK,BACK")
                .map(row -> row.split(","))
                .map(row ->
                        String.format(Locale.ROOT, "| %s | %.2f ms |", row[0], (at.get(row[2]) - at.get(row[1])) / 1e6))
                .toList();
        assertThat(TextFile.read(Path.of("../../docs/contour-monitor.md"))).contains(String.join("\n", rows));
    }
}
