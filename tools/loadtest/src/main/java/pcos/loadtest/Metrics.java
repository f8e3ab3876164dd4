package pcos.loadtest;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import pcos.tcu.Code;

/** The names of the numbers in a result. */
final class Metrics {
    private static final List<String> OF_THE_RUN = List.of(
            "simulated_s",
            "measured_s",
            "offered_per_s",
            "completed_per_s",
            "queue_length.mean",
            "queue_length.max",
            "utilisation.cpu.busy",
            "utilisation.cpu.supervisor",
            "utilisation.cpu.interruptions",
            "utilisation.cpu.P0",
            "utilisation.cpu.P1",
            "utilisation.cpu.P2",
            "utilisation.cpu.P3",
            "utilisation.channels.0",
            "utilisation.channels.1",
            "utilisation.channels.2",
            "utilisation.disk",
            "utilisation.files",
            "utilisation.tcu",
            "utilisation.satellites",
            "line_faults",
            "startup.files",
            "startup.open_s",
            "startup.bytes_per_file",
            "batch.jobs",
            "batch.failed",
            "batch.cpu_percent",
            "batch.jobs_alone",
            "batch.cpu_percent_alone",
            "batch.lost_percent");

    private Metrics() {}

    static List<String> names(Collection<String> services) {
        List<String> ofTally = new ArrayList<>();
        collect("", new Tally().json(), ofTally);
        List<String> names = new ArrayList<>(OF_THE_RUN);
        names.addAll(ofTally);
        for (Code code : Code.values()) {
            names.add("outcomes." + outcome(code.number()));
        }
        for (String service : services) {
            ofTally.forEach(name -> names.add("services." + service + "." + name));
        }
        return names;
    }

    static String outcome(int code) {
        return Code.describe(code).replace(' ', '_');
    }

    static boolean isMeasured(JsonNode result, String metric) {
        int group = metric.lastIndexOf('.', metric.lastIndexOf('.') - 1) + 1;
        if (metric.startsWith("batch.")) {
            return result.has("batch");
        }
        if (!metric.contains("_ms.")) {
            return true;
        }
        String samples = metric.startsWith("start", group) ? "start_ms.count" : "response_ms.count";
        return metric.endsWith(".count")
                || Json.at(result, metric.substring(0, group) + samples).asLong() > 0;
    }

    private static void collect(String prefix, JsonNode tree, List<String> into) {
        tree.properties().forEach(field -> {
            if (field.getValue().isObject()) {
                collect(prefix + field.getKey() + ".", field.getValue(), into);
            } else {
                into.add(prefix + field.getKey());
            }
        });
    }
}
