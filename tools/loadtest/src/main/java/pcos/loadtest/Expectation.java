package pcos.loadtest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import pcos.core.text.Suggestion;

/** A condition on one number of the result. */
record Expectation(String metric, String relation, BigDecimal bound) {
    /** A wrong answer or a failed job is a failure of the guest, whatever else the scenario expects. */
    static final List<Expectation> UNLESS_STATED = List.of(
            new Expectation("outcomes.wrong_answer", "==", BigDecimal.ZERO),
            new Expectation("batch.failed", "==", BigDecimal.ZERO));

    private static final Pattern CONDITION =
            Pattern.compile("(<=|>=|==|!=|<|>|=)\\s*(-?(?:\\d{1,18}(?:\\.\\d{0,18})?|\\.\\d{1,18}))");

    static List<Expectation> of(Setting expect, Collection<String> services) {
        List<String> metrics = Metrics.names(services);
        List<Expectation> all = new ArrayList<>();
        expect.table().forEach((name, conditions) -> {
            String metric = metric(name, conditions, metrics);
            for (Setting condition : conditions.list()) {
                Matcher parts = CONDITION.matcher(condition.value() instanceof String text ? text.strip() : "");
                if (!parts.matches()) {
                    throw condition.error(
                            metric + " needs a relation and a plain number in quotes, such as \"<= 500\"");
                }
                all.add(new Expectation(metric, parts.group(1), new BigDecimal(parts.group(2))));
            }
        });
        return all;
    }

    private static String metric(String name, Setting setting, List<String> metrics) {
        if (name.matches("paths\\.\\d+([-+]\\d+)*|outcomes\\.code_\\d+")) {
            return name;
        }
        String qualified = "services." + name;
        return metrics.stream()
                .filter(metric -> metric.equalsIgnoreCase(name) || metric.equalsIgnoreCase(qualified))
                .findFirst()
                .orElseThrow(() -> {
                    boolean ofService = metrics.stream()
                            .anyMatch(
                                    metric -> metric.regionMatches(true, 0, qualified, 0, qualified.indexOf('.', 9) + 1)
                                            && name.contains("."));
                    return setting.error(
                            "unknown metric '" + name + "'" + Suggestion.hint(ofService ? qualified : name, metrics));
                });
    }

    /** A time of which there is no sample meets no condition; a count that is absent is 0. */
    ObjectNode judge(JsonNode result) {
        ObjectNode verdict =
                Json.object().put("metric", metric).put("expected", relation + " " + bound.toPlainString());
        if (!Metrics.isMeasured(result, metric)) {
            return verdict.putNull("actual").put("passed", false);
        }
        BigDecimal actual = Json.at(result, metric).decimalValue();
        int order = actual.compareTo(bound);
        boolean passed = switch (relation) {
            case "<=" -> order <= 0;
            case ">=" -> order >= 0;
            case "<" -> order < 0;
            case ">" -> order > 0;
            case "!=" -> order != 0;
            default -> order == 0;
        };
        return verdict.put("actual", actual).put("passed", passed);
    }
}
