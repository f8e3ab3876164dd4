package pcos.core.script;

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
    private final StringBuilder unread = new StringBuilder();
    private @Nullable String wanted;

    Paper(Machine machine, Consumer<String> lines) {
        this.machine = machine;
        this.lines = lines;
    }

    @Override
    public void typed(char character) {
        show(character);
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
        show('\n');
    }

    void show(char character) {
        if (character != '\n' && character != '\r' && character != '\f') {
            line.append(character);
        }
        if (character == '\n' || character == '\r' || line.length() == KEPT) {
            lines.accept(line.toString().stripTrailing());
            line.setLength(0);
        }
    }

    /** Shows a line that is not finished. */
    void flush() {
        if (!line.isEmpty()) {
            show('\n');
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
