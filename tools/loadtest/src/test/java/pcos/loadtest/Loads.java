package pcos.loadtest;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import pcos.tcu.Request;
import pcos.tcu.TcuProbe;

/** Scenarios that share their generated systems, which keeps the tests quick. */
final class Loads {
    private static final Scenario FIRST = Scenario.shipped("f1");

    private Loads() {}

    static Scenario of(String text, String... assignments) {
        Scenario scenario = FIRST.sibling("s.toml", text);
        return assignments.length == 0 ? scenario : scenario.with(List.of(assignments));
    }

    static Scenario shipped(String name, String... assignments) {
        return FIRST.sibling(name, Scenario.textOf(name)).with(List.of(assignments));
    }

    static Map<String, Long> counts(Result result, String table) {
        Map<String, Long> counts = new LinkedHashMap<>();
        result.tree()
                .path(table)
                .properties()
                .forEach(entry -> counts.put(entry.getKey(), entry.getValue().asLong()));
        return counts;
    }

    static double sum(JsonNode table) {
        return table.valueStream().mapToDouble(JsonNode::asDouble).sum();
    }

    /** Every request of the load, in the order in which they ended. */
    static List<Request> requests(Scenario scenario) {
        List<Request> ended = new ArrayList<>();
        try (LoadRun run = new LoadRun(scenario)) {
            run.start();
            run.plant().tcu().addProbe(new TcuProbe() {
                @Override
                public void ended(Request request) {
                    ended.add(request);
                }
            });
            run.finish();
        }
        return ended;
    }
}
