package pcos.cli;

import java.io.IOError;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.jspecify.annotations.Nullable;
import pcos.core.Machine;
import pcos.core.text.BadInputException;

/** The operator's terminal, with line editing and history. It is read by a thread of its own while the machine runs. */
final class Keyboard implements AutoCloseable {
    private final Terminal terminal;
    private final LineReader reader;
    private final BlockingQueue<String> lines = new LinkedBlockingQueue<>();

    private Keyboard(Terminal terminal) {
        this.terminal = terminal;
        reader = LineReaderBuilder.builder()
                .terminal(terminal)
                .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
                .build();
    }

    /** Ctrl-C and Ctrl-D are {@code quit}, which also cuts short a command that runs the machine. */
    static Keyboard open(Machine machine) {
        Keyboard keyboard;
        try {
            keyboard = new Keyboard(
                    TerminalBuilder.builder().system(true).dumb(true).build());
        } catch (IOException e) {
            throw new BadInputException("the terminal cannot be used: " + e.getMessage() + "; give --script");
        }
        Thread thread = new Thread(() -> keyboard.read(machine), "keyboard");
        thread.setDaemon(true);
        thread.start();
        return keyboard;
    }

    private void read(Machine machine) {
        String line;
        do {
            try {
                line = reader.readLine("pcos> ");
            } catch (UserInterruptException | EndOfFileException | IllegalStateException | IOError ended) {
                line = "quit";
            }
            lines.add(line);
        } while (!line.strip().equalsIgnoreCase("quit"));
        machine.requestStop();
    }

    /** The next line, or null if none is typed within this time. */
    @Nullable
    String next(long nanos) {
        try {
            return lines.poll(nanos, TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            return "quit";
        }
    }

    void print(String line) {
        reader.printAbove(line);
    }

    @Override
    public void close() {
        try {
            terminal.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
