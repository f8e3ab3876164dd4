package pcos.core.script;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import pcos.core.Machine;
import pcos.core.device.Console1052;

/** The consoles' paper: it shows each line, and finds the text that an operator waits for. */
final class Paper implements Console1052.Listener {
    /** What is kept for a later expect. */
    private static final int KEPT = 1 << 20;

    private final Machine machine;
    private final Consumer<String> lines;
    private final StringBuilder line = new StringBuilder();
    private final StringBuilder printed = new StringBuilder();
    private final StringBuilder unread = new StringBuilder();
    private @Nullable String wanted;

    Paper(Machine machine, Consumer<String> lines) {
        this.machine = machine;
        this.lines = lines;
    }

    @Override
    public void typed(char character) {
        show(line, character);
        if (unread.length() == 2 * KEPT) {
            unread.delete(0, KEPT);
        }
        unread.append(character);
        if (wanted != null && unread.indexOf(wanted, unread.length() - wanted.length()) >= 0) {
            unread.setLength(0);
            wanted = null;
            machine.requestStop();
        }
    }

    @Override
    public void replied(String reply) {
        line.append(reply);
        show(line, '\n');
    }

    /** From a printer, whose lines stay apart from one that a console has begun. */
    void print(char character) {
        show(printed, character);
    }

    private void show(StringBuilder begun, char character) {
        if (character != '\n' && character != '\r' && character != '\f') {
            begun.append(character);
        }
        if (character == '\n' || character == '\r' || begun.length() == KEPT) {
            lines.accept(begun.toString().stripTrailing());
            begun.setLength(0);
        }
    }

    /** Shows the lines that are not finished. */
    void flush() {
        for (StringBuilder begun : List.of(line, printed)) {
            if (!begun.isEmpty()) {
                show(begun, '\n');
            }
        }
    }

    /** Looks for the text in what has been typed since the last find, and then in what is typed. Null ends the search. */
    void seek(@Nullable String text) {
        int at = text == null ? -1 : unread.indexOf(text);
        wanted = at < 0 ? text : null;
        if (text != null && at >= 0) {
            unread.delete(0, at + text.length());
        }
    }

    boolean hasFound() {
        return wanted == null;
    }
}
