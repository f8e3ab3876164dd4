package pcos.sysgen.mft;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import pcos.asm.Assembler;
import pcos.asm.MacroLibrary;
import pcos.asm.Source;
import pcos.asm.link.Linker;
import pcos.asm.link.LoadModule;
import pcos.core.Machine;
import pcos.core.Stop;
import pcos.core.device.CarriageTape;
import pcos.core.device.Console1052;
import pcos.core.device.Printer1403;
import pcos.core.device.Reader2540;
import pcos.core.script.Operator;
import pcos.core.text.CodePage;
import pcos.core.timing.Model;
import pcos.core.timing.Timing;
import pcos.disk.CkdImage;
import pcos.disk.ControlUnit2841;
import pcos.supervisor.JobProbe;
import pcos.supervisor.Supervisor;
import pcos.supervisor.SupervisorProbe;
import pcos.sysgen.VolumeBuilder;

/** A small batch system without PCOS, for tests of the supervisor. */
public final class Mft implements JobProbe {
    public final VolumeBuilder volume = new VolumeBuilder("TEST01")
            .partition(8 << 10, 2048)
            .partition(24 << 10, 4096)
            .partition(4 << 10, 2560)
            .partition(32 << 10, 4096)
            .command("START WTR.P2")
            .command("START RDR.P2")
            .command("START INIT.P3");
    public final Machine machine = new Machine(Timing.of(Model.M40), 128 << 10);
    public final Supervisor supervisor = Supervisor.attach(machine);
    /** What was queued for the console. */
    public final List<String> messages = new ArrayList<>();

    public final List<StepEnd> steps = new ArrayList<>();
    public final List<String> jclErrors = new ArrayList<>();
    public final List<String> log = new ArrayList<>();
    /** Each line of the SYSOUT data sets, after its control character. */
    public final List<String> sysout = new ArrayList<>();

    public final StringBuilder paper = new StringBuilder();
    public CkdImage image;

    private Reader2540 reader;
    private Operator operator;
    private int unprinted;

    public static LoadModule link(String source) {
        return linker(source).link();
    }

    public static Linker linker(String source) {
        return new Linker()
                .add(Assembler.assemble(new Source("test.asm", source), MacroLibrary.system())
                        .object());
    }

    /** The statements run with R12 as base and a save area, and then return with R15. Data follows the second text. */
    public static String program(String statements, String data) {
        return """
                MAIN     CSECT
                         STM   14,12,12(13)
                         BALR  12,0
                         USING *,12
                         ST    13,MAINSAVE+4
                         LA    13,MAINSAVE
                         SR    15,15
                %s
                EXIT     L     13,MAINSAVE+4
                         L     14,12(,13)
                         LM    0,12,20(13)
                         BR    14
                MAINSAVE DC    18F'0'
                %s
                         END
                """.formatted(statements, data);
    }

    public Mft module(String name, String source) {
        volume.module("SYS1.LINKLIB", name, link(source));
        return this;
    }

    public Mft main(String statements, String data) {
        return module("MAIN", program(statements, data));
    }

    public Mft boot() {
        image = image == null ? volume.build() : image;
        machine.channels().attach(0x009, port -> new Console1052(port, CodePage.CP037));
        reader = machine.channels().attach(0x00C, Reader2540::new);
        machine.channels()
                .attach(0x00E, port -> new Printer1403(port, CodePage.CP037))
                .load(paper::append, CarriageTape.standard(66), 1100);
        machine.channels().attach(0x190, port -> new ControlUnit2841().drive(port, image));
        operator = new Operator(machine, line -> {});
        supervisor.addJobProbe(this);
        supervisor.addProbe(new SupervisorProbe() {
            @Override
            public void message(int partition, String text) {
                messages.add(text);
            }
        });
        machine.ipl(0x190);
        return until(() -> messages.contains("IEE007A READY"));
    }

    /** Puts the cards in the reader. */
    public Mft submit(String jcl) {
        if (reader == null) {
            boot();
        }
        reader.load(jcl.lines().map(card -> CodePage.CP037.encode(card, 80)).toList(), false);
        reader.pressStart();
        int before = log.size() + steps.size();
        return until(() -> unprinted > 0 || log.size() + steps.size() > before);
    }

    /** Until every job that has been read is printed. */
    public Mft finish() {
        return until(() ->
                unprinted == 0 && machine.channels().isIdle() && machine.cpu().isWaiting());
    }

    public Mft run(String jcl) {
        return submit(jcl).finish();
    }

    /** Runs MAIN with these DD statements. */
    public StepEnd go(String... dds) {
        run("//TEST JOB\n//GO EXEC PGM=MAIN\n" + String.join("\n", dds));
        assertThat(jclErrors).isEmpty();
        return steps.get(steps.size() - 1);
    }

    public Mft command(String line) {
        int before = messages.size();
        operator.type(line);
        long limit = machine.clock().now() + 60_000_000_000L;
        return until(() -> messages.size() > before || machine.clock().now() > limit);
    }

    public Mft until(BooleanSupplier condition) {
        long limit = machine.clock().now() + 600_000_000_000L;
        while (!condition.getAsBoolean()) {
            assertThat(machine.clock().now())
                    .as("still waiting, after %s", messages)
                    .isLessThan(limit);
            assertThat(machine.run(machine.clock().now() + 20_000_000))
                    .as("after %s", messages)
                    .isEqualTo(Stop.TIME_UP);
        }
        return this;
    }

    /** The messages that are not the system's. */
    public List<String> wtos() {
        return messages.stream()
                .filter(text -> !text.matches("IE[A-F]\\d{3}[A-Z] .*"))
                .toList();
    }

    @Override
    public void jobRead(String job) {
        unprinted++;
    }

    @Override
    public void jclError(String job, int card, String reason) {
        jclErrors.add(card + ": " + reason);
    }

    @Override
    public void stepEnded(StepEnd end) {
        steps.add(end);
    }

    @Override
    public void sysout(String job, String step, String dd, char control, String text) {
        (dd.isEmpty() ? log : sysout).add(dd.isEmpty() ? text : control + text);
    }

    @Override
    public void jobPrinted(String job) {
        unprinted--;
    }
}
