package pcos.asm;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import pcos.asm.link.DebugInfo;
import pcos.asm.link.ObjectModule;
import pcos.core.text.BadInputException;

/** The result of assembling one source. */
public final class Assembly {
    private static final int ERRORS_THROWN = 20;

    private record Work(String name, Layout layout, Output output) {}

    private final List<Messages.Message> messages;
    private final Supplier<Work> work;
    private final @Nullable ObjectModule cached;

    Assembly(String name, Layout layout, Output output, Messages messages) {
        this.messages = messages.inOrder();
        work = () -> new Work(name, layout, output);
        cached = null;
    }

    /** One from the cache, which has no diagnostics and is done again if its listing is wanted. */
    Assembly(ObjectModule cached, Supplier<Assembly> again) {
        messages = List.of();
        work = () -> again.get().work.get();
        this.cached = cached;
    }

    /** In the order of the source. */
    public List<Diagnostic> diagnostics() {
        return messages.stream().map(Messages.Message::diagnostic).toList();
    }

    public boolean hasErrors() {
        return diagnostics().stream().anyMatch(Diagnostic::isError);
    }

    /** @throws BadInputException with a line for each error, if there are any */
    public ObjectModule object() {
        if (hasErrors()) {
            throw new BadInputException(diagnostics().stream()
                    .filter(Diagnostic::isError)
                    .limit(ERRORS_THROWN)
                    .map(Diagnostic::toString)
                    .collect(Collectors.joining("\n")));
        }
        if (cached != null) {
            return cached;
        }
        Work done = work.get();
        return new ObjectBuilder(done.layout, done.output).build(done.name, debug());
    }

    /** With the addresses of the listing. */
    public DebugInfo debug() {
        return cached != null ? cached.debug() : DebugBuilder.build(work.get().layout, work.get().output);
    }

    public String listing() {
        Work done = work.get();
        return new Listing(done.layout, done.output)
                .write(new ObjectBuilder(done.layout, done.output).build(done.name, DebugInfo.NONE), messages);
    }
}
