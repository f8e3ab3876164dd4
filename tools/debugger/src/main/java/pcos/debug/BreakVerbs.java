package pcos.debug;

import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Setting and removing the places at which the machine stops. */
record BreakVerbs(Session session) {
    private static final Pattern CONDITION = Pattern.compile("(?i)(.*?)(?:^|\\s)if(?:\\s+(.*))?");

    void addTo(Verbs verbs) {
        Breakpoints all = session.breakpoints;
        verbs.add(
                "break b",
                "[SYMBOL | ADDRESS | FILE:LINE | io [CUU] | svc [N] | program | external | leg N | routine NAME] [if CONDITION]",
                "Stops at a place, an interruption, a leg or a routine of the supervisor",
                command -> add(Operands.text(command), new Locations(session.scope())::parse));
        verbs.add(
                "watch wa",
                "ADDRESS [LENGTH] [if CONDITION]",
                "Stops after each store by the CPU, a channel or the supervisor",
                command -> add(Operands.required(command), this::watch));
        verbs.add(
                "delete d",
                "[N...]",
                "Removes breakpoints, or all of them",
                command -> all.numbers(Operands.words(command)).forEach(all::delete));
        verbs.add(
                "disable",
                "[N...]",
                "Turns breakpoints off",
                command -> all.numbers(Operands.words(command)).forEach(number -> all.setEnabled(number, false)));
        verbs.add(
                "enable",
                "[N...]",
                "Turns them on again",
                command -> all.numbers(Operands.words(command)).forEach(number -> all.setEnabled(number, true)));
    }

    private void add(String text, Function<String, Breakpoint> parser) {
        Matcher parts = CONDITION.matcher(text);
        Breakpoint breakpoint;
        if (parts.matches()) {
            String condition = Objects.requireNonNullElse(parts.group(2), "");
            breakpoint = parser.apply(parts.group(1).strip())
                    .onlyIf(condition, Expression.number(session.scope(), condition));
        } else {
            breakpoint = parser.apply(text);
        }
        session.say(session.breakpoints.add(breakpoint));
    }

    private Breakpoint watch(String text) {
        Span span = Span.parse(text.replaceFirst("^\\*", ""));
        return new Locations(session.scope()).watch(span.address(), span.field(session.scope(), 4));
    }
}
