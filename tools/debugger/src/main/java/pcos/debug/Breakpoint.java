package pcos.debug;

import java.util.List;
import org.jspecify.annotations.Nullable;
import pcos.core.text.BadInputException;

/**
 * A place to stop that the user has set.
 *
 * @param title as the list of breakpoints shows it
 */
record Breakpoint(String title, Goal goal) {
    /** It stops only where the condition is not zero. One that cannot be worked out stops, and says why. */
    Breakpoint onlyIf(String text, Expression condition) {
        return new Breakpoint(title + " if " + text, new Relay(goal) {
            @Override
            public @Nullable List<String> at(Replica replica) {
                List<String> lines = goal.at(replica);
                try {
                    return lines == null || condition.in(replica) == 0 ? null : lines;
                } catch (BadInputException e) {
                    return List.of("its condition fails: " + e.getMessage());
                }
            }
        });
    }
}
