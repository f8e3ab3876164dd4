package pcos.debug;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pcos.core.text.BadInputException;

/** The user's breakpoints and watches, by number. */
final class Breakpoints {
    private final NavigableMap<Integer, Breakpoint> byNumber = new TreeMap<>();
    private final Set<Integer> disabled = new HashSet<>();
    private int last;

    /** Returns the line that confirms it. */
    String add(Breakpoint breakpoint) {
        byNumber.put(++last, breakpoint);
        return describe(last, breakpoint);
    }

    void delete(int number) {
        byNumber.remove(number);
    }

    void setEnabled(int number, boolean enabled) {
        if (enabled) {
            disabled.remove(number);
        } else {
            disabled.add(number);
        }
    }

    /** The breakpoints that these words name; with no words, all. */
    List<Integer> numbers(List<String> words) {
        List<Integer> numbers = words.stream()
                .map(word -> Operands.number(word, 0, Integer.MAX_VALUE))
                .toList();
        for (int number : numbers) {
            if (!byNumber.containsKey(number)) {
                throw new BadInputException("there is no breakpoint " + number + "; info lists them");
            }
        }
        return words.isEmpty() ? List.copyOf(byNumber.keySet()) : numbers;
    }

    List<String> list() {
        List<String> lines = new ArrayList<>();
        byNumber.forEach((number, breakpoint) ->
                lines.add(describe(number, breakpoint) + (disabled.contains(number) ? " (disabled)" : "")));
        return lines.isEmpty() ? List.of("There are no breakpoints.") : lines;
    }

    private static String describe(int number, Breakpoint breakpoint) {
        return name(number, breakpoint)
                + (breakpoint.goal().watched().isEmpty() ? " at " : " on ")
                + breakpoint.title();
    }

    private static String name(int number, Breakpoint breakpoint) {
        return (breakpoint.goal().watched().isEmpty() ? "Breakpoint " : "Watchpoint ") + number;
    }

    /** All that are enabled; {@link Goal#NONE} if there are none. */
    Goal goal() {
        return byNumber.entrySet().stream()
                .filter(entry -> !disabled.contains(entry.getKey()))
                .map(entry -> announced(
                        name(entry.getKey(), entry.getValue()), entry.getValue().goal()))
                .reduce(Goal::or)
                .orElse(Goal.NONE);
    }

    private static Goal announced(String name, Goal goal) {
        return new Relay(goal) {
            @Override
            public @Nullable List<String> at(Replica replica) {
                List<String> lines = goal.at(replica);
                if (lines == null) {
                    return null;
                }
                return Stream.concat(
                                Stream.of(name + (lines.isEmpty() ? "" : ": " + lines.get(0))),
                                lines.stream().skip(1))
                        .toList();
            }
        };
    }
}
