package pcos.core.script;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pcos.core.Rig;
import pcos.core.device.Console1052;
import pcos.core.text.BadInputException;
import pcos.core.text.CodePage;
import pcos.core.time.Nanos;

class OperatorTest {
    /** Types HI, reads a line, types it back, and waits. */
    private static final String ECHO = "09002000 40000002 0A002100 60000003 09002100 00000003";

    private static final long ENABLED_WAIT = 0xFE02_0000_0000_0000L;

    private final Rig rig = new Rig().put(0x2000, "C8C9").put(Rig.CCWS, ECHO).put(72, "00000400");
    private final List<String> lines = new ArrayList<>();
    private Operator operator;

    @BeforeEach
    void start() {
        rig.channels.attach(0x009, port -> new Console1052(port, CodePage.CP037));
        rig.put(Rig.START, "9C000009 82000078").storage.setDoubleword(0x78, ENABLED_WAIT);
        rig.cpu.loadPsw(Rig.START);
        operator = new Operator(rig.machine, lines::add);
    }

    private void script(String text) {
        operator.execute(Command.parse("s", text, Path.of("")));
    }

    @Test
    void dialogueAppearsAsOnPaper() {
        script("EXPECT \"HI\" # greeting\n\nreply \"A\"\"#\"\nexpect 'A\"#'\nidle\nquit\nexpect NEVER");
        assertThat(lines).containsExactly("HI", "A\"#", "A\"#");
    }

    @Test
    void expectFindsEachTextOnceAndFailsWhenNothingMoreCanCome() {
        script("idle\nexpect HI");
        assertThatThrownBy(() -> script("\nexpect HI"))
                .isInstanceOf(GuestFailure.class)
                .hasMessage("s:2: the console did not type \"HI\"; it waits for a reply");
    }

    @Test
    void expectGivesUpOnAGuestThatSpins() {
        rig.gpr(1, Rig.START).put(Rig.START, "47F01000");
        assertThatThrownBy(() -> script("expect HI")).hasMessageContaining("loop");
        assertThat(rig.now()).isLessThan(10 * Nanos.MINUTE);
    }

    @Test
    void disabledWaitIsShownAndFailsAReply() {
        rig.cpu.loadPsw(Rig.WAIT | 0xBAD);
        assertThatThrownBy(() -> script("idle\nreply X")).hasMessageContaining("disabled wait");
        assertThat(lines).containsExactly("Disabled wait: PSW=00020000 00000BAD");
    }

    @Test
    void unknownVerbIsRefusedBeforeAnythingRuns() {
        assertThatThrownBy(() -> script("run 1s\nexpekt HI"))
                .hasMessage("s:2: 'expekt' is not a command; did you mean expect?");
        assertThat(rig.now()).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"ipl", "ipl 00F", "ipl xyz", "run soon", "expect two words", "reply \"€\"", "request 9 9"})
    void badOperandIsRefusedWithItsLine(String line) {
        assertThatThrownBy(() -> script(line))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("s:1: ");
    }

    @Test
    void anotherModuleAddsItsVerb() {
        operator.add("time", "", "Shows the clock", command -> operator.say("at " + rig.now()));
        script("run 2 s\ntime");
        assertThat(lines).endsWith("at 2000000000");
    }

    @Test
    void pacerSleepsAsLongAsTheGuestRunsAndSeldomWakesWhileItWaits() {
        long[] wall = {0};
        List<Long> sleeps = new ArrayList<>();
        operator.setRunner(new Pacer(rig.machine, () -> wall[0], nanos -> {
            sleeps.add(nanos);
            wall[0] += nanos;
        }));
        script("run 60s");
        assertThat(wall[0]).isEqualTo(Nanos.MINUTE);
        assertThat(sleeps).hasSizeLessThan(320);
        assertThat(lines).containsExactly("HI");
    }
}
