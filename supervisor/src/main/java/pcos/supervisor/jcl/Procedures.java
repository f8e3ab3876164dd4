package pcos.supervisor.jcl;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import pcos.core.text.Suggestion;

/** Replaces each call of a procedure with its steps, after symbolic parameters and overrides. */
final class Procedures {
    /** An EXEC that names a program, with its DD statements. The caller is the name of the EXEC that called it. */
    record Expanded(String caller, Statement exec, List<Statement> dds) {}

    static final Set<String> EXEC_KEYWORDS =
            Set.of("PGM", "PROC", "PARM", "COND", "TIME", "REGION", "ACCT", "DPRTY", "ROLL", "RD");

    private static final Pattern SYMBOL = Pattern.compile("&&|&([A-Z@#$][A-Z0-9@#$]*)\\.?");

    private final Map<String, List<Statement>> instream = new HashMap<>();
    private final List<Statement> statements = new ArrayList<>();

    /** Takes the in-stream procedures out of a job's statements. */
    Procedures(List<Statement> all) {
        List<Statement> into = statements;
        Statement open = null;
        for (Statement statement : all) {
            if (statement.operation().equals("PROC") && open == null) {
                open = statement;
                into = new ArrayList<>();
                instream.put(statement.checkedName(statement.name(), "a procedure's name"), into);
            }
            if (statement.operation().equals("PEND") && open != null) {
                open = null;
                into = statements;
            } else {
                into.add(statement);
            }
        }
        if (open != null) {
            throw open.error("this procedure has no PEND");
        }
    }

    List<Statement> statements() {
        return statements;
    }

    /** Those that must come from SYS1.PROCLIB. */
    List<String> catalogued() {
        return statements.stream()
                .filter(statement -> statement.operation().equals("EXEC"))
                .map(Procedures::called)
                .filter(name -> !name.isEmpty() && !instream.containsKey(name))
                .distinct()
                .toList();
    }

    List<Expanded> expand(List<Statement> body, Map<String, List<String>> library) {
        List<Expanded> steps = new ArrayList<>();
        for (Expanded step : group("", body)) {
            String name = called(step.exec());
            steps.addAll(name.isEmpty() ? List.of(step) : call(step, name, library));
        }
        return steps;
    }

    private List<Expanded> call(Expanded call, String name, Map<String, List<String>> library) {
        List<Statement> text = instream.get(name);
        List<String> cards = library.get(name);
        if (text == null && cards == null) {
            throw call.exec()
                    .error("procedure " + name + " is not in SYS1.PROCLIB; to run a program, write PGM=" + name);
        }
        try {
            text = text != null ? text : Statement.parse(Objects.requireNonNull(cards));
        } catch (JclError error) {
            throw call.exec().error("card %d of procedure %s: %s".formatted(error.card(), name, error.reason()));
        }
        List<Expanded> steps = group(call.exec().name(), substituted(call.exec(), text));
        if (steps.isEmpty()
                || steps.stream().anyMatch(step -> !called(step.exec()).isEmpty())) {
            throw call.exec().error("procedure " + name + " must run programs, and cannot call another procedure");
        }
        overrideDds(call, steps);
        return IntStream.range(0, steps.size())
                .mapToObj(i -> overrideExec(call.exec(), steps, i))
                .toList();
    }

    private static List<Statement> substituted(Statement call, List<Statement> text) {
        Map<String, String> values = new HashMap<>();
        text.stream()
                .filter(statement -> statement.operation().equals("PROC"))
                .forEach(proc -> values.putAll(new Operands(proc).keywords()));
        for (Map.Entry<String, String> given : new Operands(call).keywords().entrySet()) {
            String keyword = given.getKey();
            if (!EXEC_KEYWORDS.contains(keyword.replaceFirst("\\..*", ""))) {
                if (text.stream().noneMatch(statement -> statement.operands().contains("&" + keyword))) {
                    throw call.error("the procedure has no symbolic parameter " + keyword
                            + Suggestion.hint(keyword, values.keySet()));
                }
                values.put(keyword, given.getValue());
            }
        }
        return text.stream()
                .filter(statement -> !statement.operation().startsWith("P"))
                .map(statement -> new Statement(
                        call.card(),
                        statement.name(),
                        statement.operation(),
                        SYMBOL.matcher(statement.operands())
                                .replaceAll(symbol -> Matcher.quoteReplacement(
                                        Operands.unquoted(values.getOrDefault(symbol.group(1), symbol.group())))),
                        statement.data()))
                .toList();
    }

    /** PARM without a step's name goes to the first step and takes the others' away; other keywords go to all. */
    private static Expanded overrideExec(Statement call, List<Expanded> steps, int index) {
        Expanded step = steps.get(index);
        Operands operands = new Operands(step.exec());
        new Operands(call).keywords().forEach((keyword, value) -> {
            String base = keyword.replaceFirst("\\..*", "");
            String target = keyword.substring(Math.min(keyword.length(), base.length() + 1));
            if (!target.isEmpty()
                    && steps.stream().noneMatch(other -> other.exec().name().equals(target))) {
                throw call.error("the procedure has no step " + target);
            }
            if (EXEC_KEYWORDS.contains(base)
                    && !base.equals("PROC")
                    && (target.isEmpty() || target.equals(step.exec().name()))) {
                operands.keywords().put(base, keyword.equals("PARM") && index > 0 ? "" : value);
            }
        });
        return new Expanded(step.caller(), rebuilt(step.exec(), operands), step.dds());
    }

    private static void overrideDds(Expanded call, List<Expanded> steps) {
        List<Statement> dds = steps.get(0).dds();
        int at = -1;
        for (Statement given : call.dds()) {
            String name = given.name().substring(given.name().indexOf('.') + 1);
            if (given.name().contains(".")) {
                String stepName = given.name().substring(0, given.name().indexOf('.'));
                dds = steps.stream()
                        .filter(step -> step.exec().name().equals(stepName))
                        .findFirst()
                        .orElseThrow(() -> given.error("the procedure has no step " + stepName))
                        .dds();
            }
            at = name.isEmpty()
                    ? at + 1
                    : dds.stream().map(Statement::name).toList().indexOf(name);
            Statement named = new Statement(given.card(), name, "DD", given.operands(), given.data());
            if (at >= 0 && at < dds.size() && dds.get(at).name().equals(name)) {
                dds.set(at, merged(dds.get(at), named));
            } else {
                at = at < 0 ? dds.size() : at;
                dds.add(at, named);
            }
        }
    }

    /** An override that gives the statement another kind replaces it, but for its DCB; others change what they name. */
    private static Statement merged(Statement old, Statement given) {
        Operands operands = new Operands(old);
        Operands changes = new Operands(given);
        Operands dcb = operands.sub("DCB");
        if (!changes.positional().isEmpty() || changes.keywords().containsKey("SYSOUT")) {
            operands.keywords().keySet().retainAll(Set.of("DCB"));
        }
        if (!changes.positional().isEmpty()
                || changes.keywords().containsKey("SYSOUT")
                || changes.keywords().containsKey("DSN")) {
            operands.positional().clear();
            operands.keywords().remove("SYSOUT");
            operands.keywords().remove("DDNAME");
        }
        operands.positional().addAll(changes.positional());
        operands.keywords().putAll(changes.keywords());
        if (changes.keywords().containsKey("DCB")
                && changes.sub("DCB").positional().isEmpty()) {
            dcb.keywords().putAll(changes.sub("DCB").keywords());
            operands.keywords().put("DCB", "(" + rebuilt(given, dcb).operands() + ")");
        }
        return rebuilt(given, operands);
    }

    private static Statement rebuilt(Statement statement, Operands operands) {
        List<String> items = new ArrayList<>(operands.positional());
        operands.keywords().forEach((keyword, value) -> items.add(keyword + "=" + value));
        return new Statement(
                statement.card(), statement.name(), statement.operation(), String.join(",", items), statement.data());
    }

    private static List<Expanded> group(String caller, List<Statement> statements) {
        List<Expanded> steps = new ArrayList<>();
        for (Statement statement : statements) {
            if (statement.operation().equals("EXEC")) {
                steps.add(new Expanded(caller, statement, new ArrayList<>()));
            } else if (statement.operation().equals("DD") && !steps.isEmpty()) {
                steps.get(steps.size() - 1).dds().add(statement);
            } else {
                throw statement.error(
                        statement.operation().equals("DD")
                                ? "only JOBLIB may come before the first EXEC; is a continuation or // missing?"
                                : statement.operation() + " is out of place here");
            }
        }
        return steps;
    }

    /** Empty if the EXEC names a program. */
    private static String called(Statement exec) {
        Operands operands = new Operands(exec);
        return operands.at(0).isEmpty() ? operands.get("PROC") : operands.at(0);
    }
}
