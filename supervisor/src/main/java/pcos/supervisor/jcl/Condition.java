package pcos.supervisor.jcl;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** A COND parameter: the tests that make a step be passed over, and whether it runs after an ABEND. */
public record Condition(List<Test> tests, boolean runsAfterAbend, boolean runsOnlyAfterAbend) {
    /** The step is one's full name, or empty for every earlier step. */
    public record Test(int code, String operator, String step) {
        boolean holds(int returnCode) {
            return switch (operator) {
                case "GT" -> code > returnCode;
                case "GE" -> code >= returnCode;
                case "EQ" -> code == returnCode;
                case "LT" -> code < returnCode;
                case "LE" -> code <= returnCode;
                default -> code != returnCode;
            };
        }
    }

    static Condition parse(Operands operands, UnaryOperator<String> fullStepName) {
        Operands list = operands.sub("COND");
        List<String> items = list.at(0).matches("\\d+") ? List.of(operands.get("COND")) : list.positional();
        List<Test> tests = new ArrayList<>();
        for (String item : items) {
            if (!item.equals("EVEN") && !item.equals("ONLY")) {
                Operands test = operands.list(item);
                if (test.at(0).isEmpty() || test.at(1).isEmpty()) {
                    throw operands.error("a COND test is (code,operator) or (code,operator,step), not " + item);
                }
                tests.add(new Test(
                        test.number(test.at(0), 0, 4095, "the code of a COND test"),
                        test.oneOf(test.at(1), "the operator", "GT", "GE", "EQ", "LT", "LE", "NE"),
                        test.at(2).isEmpty() ? "" : fullStepName.apply(test.at(2))));
            }
        }
        return new Condition(tests, items.contains("EVEN") || items.contains("ONLY"), items.contains("ONLY"));
    }

    /** Whether a test holds for a step that has run. */
    public boolean isMetBy(String step, int returnCode) {
        return tests.stream()
                .anyMatch(test -> (test.step().isEmpty() || test.step().equals(step)) && test.holds(returnCode));
    }
}
