package pcos.core.device;

import static pcos.core.channel.UnitStatus.CHANNEL_END;
import static pcos.core.channel.UnitStatus.DEVICE_END;
import static pcos.core.channel.UnitStatus.UNIT_EXCEPTION;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import pcos.core.channel.Port;
import pcos.core.text.CodePage;
import pcos.core.time.Nanos;

/**
 * A 1403 of 132 positions. A write frees the channel when the buffer is loaded, and the printer when the paper has
 * moved. Its chain has every character, so the commands of the universal character set are accepted and change nothing.
 */
public final class Printer1403 extends TimedDevice {
    public static final int MODEL_2_LINES_A_MINUTE = 600;
    public static final int MODEL_N1_LINES_A_MINUTE = 1100;

    private static final int POSITIONS = 132;
    private static final int CHAIN_LENGTH = 240;
    private static final int CHANNEL_9 = 0x01;

    /** A motion is the command's high five bits: 0 to 3 lines, or this plus a channel. */
    private static final int SKIP = 0x10;

    /** The first line of any motion (estimated); then 33 inches a second up to eight lines, and 75 beyond. */
    private static final long FIRST_LINE_TIME = 20 * Nanos.MILLISECOND;

    private static final long SLOW_LINE_TIME = Nanos.SECOND / (33 * 6);
    private static final long FAST_LINE_TIME = Nanos.SECOND / (75 * 6);
    private static final int SLOW_LINES = 8;

    private final CodePage codePage;
    private final byte[] buffer = new byte[CHAIN_LENGTH];
    private @Nullable Consumer<String> paper;
    private CarriageTape tape = CarriageTape.standard(CarriageTape.STANDARD_LENGTH);
    private long lineTime;
    private int line = 1;
    private boolean lineHasPrint;

    public Printer1403(Port port, CodePage codePage) {
        super(port);
        this.codePage = codePage;
    }

    /** The paper gets text, a line feed for each line, a form feed for a new page and a return before overprinting. */
    public void load(Consumer<String> forms, CarriageTape carriageTape, int linesAMinute) {
        paper = forms;
        tape = carriageTape;
        lineTime = Nanos.MINUTE / linesAMinute;
        line = 1;
        lineHasPrint = false;
    }

    /** The START key: a printer that becomes ready says so with device end. */
    public void pressStart() {
        port.present(DEVICE_END);
    }

    @Override
    boolean isReady() {
        return paper != null;
    }

    @Override
    int begin(int command) {
        int motion = command >> 3;
        boolean moves = motion <= 3 || motion > SKIP && motion <= SKIP + 12;
        if (moves && (command & 7) == 1) {
            return after(POSITIONS * port.byteTime(), () -> print(motion));
        }
        if (moves && (command & 7) == 3) {
            move(motion, 0);
            return CHANNEL_END;
        }
        return switch (command) {
            case 0x73, 0x7B, 0xEB -> BOTH_ENDS;
            case 0xF3, 0xFB ->
                after(CHAIN_LENGTH * port.byteTime(), () -> {
                    port.takeUpTo(buffer, 0, CHAIN_LENGTH);
                    finish(BOTH_ENDS);
                });
            default -> check(COMMAND_REJECT);
        };
    }

    private void print(int motion) {
        String text = codePage.printable(buffer, 0, port.takeUpTo(buffer, 0, POSITIONS))
                .stripTrailing();
        if (!text.isEmpty()) {
            write(lineHasPrint ? "\r" + text : text);
            lineHasPrint = true;
        }
        move(motion, Math.max(0, lineTime - FIRST_LINE_TIME - POSITIONS * port.byteTime()));
        port.present(CHANNEL_END);
    }

    private void move(int motion, long printTime) {
        int lines = motion < SKIP ? motion : tape.distance(line, motion - SKIP);
        int status = DEVICE_END;
        if (motion < SKIP) {
            status |= space(lines);
        } else if (lines == 0) {
            status |= check(EQUIPMENT_CHECK); // no hole would ever stop the carriage
        } else if (printTime == 0 && !lineHasPrint && tape.isPunched(line, motion - SKIP)) {
            lines = 0; // already there
            write(motion == SKIP + 1 ? "\f" + "\n".repeat(line - 1) : "");
        } else {
            skip(lines);
        }
        int ending = status;
        after(printTime + motionTime(lines), () -> finish(ending));
    }

    /** Spacing onto channel 9 gives unit check, and onto channel 12 unit exception. */
    private int space(int lines) {
        int status = 0;
        for (int i = 0; i < lines; i++) {
            line = tape.lineAfter(line, 1);
            status |= (tape.signals(line, 9) ? check(CHANNEL_9) : 0) | (tape.signals(line, 12) ? UNIT_EXCEPTION : 0);
            lineHasPrint = false;
        }
        write("\n".repeat(lines));
        return status;
    }

    private void skip(int lines) {
        int target = tape.lineAfter(line, lines);
        write(target > line ? "\n".repeat(lines) : (lineHasPrint ? "\n\f" : "\f") + "\n".repeat(target - 1));
        line = target;
        lineHasPrint = false;
    }

    private static long motionTime(int lines) {
        int slow = Math.min(lines, SLOW_LINES);
        return lines == 0 ? 0 : FIRST_LINE_TIME + (slow - 1) * SLOW_LINE_TIME + (lines - slow) * FAST_LINE_TIME;
    }

    private void write(String text) {
        if (paper != null && !text.isEmpty()) {
            paper.accept(text);
        }
    }

    @Override
    public boolean multiplexes() {
        return true;
    }
}
