package pcos.asm;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The diagnostics of an assembly, each with the number of statements that come before it in the listing. */
final class Messages {
    record Message(int position, Diagnostic diagnostic) {}

    private final List<Message> messages = new ArrayList<>();
    private int errors;
    private int warnings;

    /** Past the limit a message is dropped. Errors and warnings count apart, so warnings cannot hide an error. */
    void add(int position, Diagnostic diagnostic) {
        if ((diagnostic.isError() ? ++errors : ++warnings) <= Limits.MESSAGES) {
            messages.add(new Message(position, diagnostic));
        }
    }

    boolean isFull() {
        return errors >= Limits.MESSAGES;
    }

    List<Message> inOrder() {
        return messages.stream()
                .sorted(Comparator.comparingInt(Message::position))
                .toList();
    }
}
