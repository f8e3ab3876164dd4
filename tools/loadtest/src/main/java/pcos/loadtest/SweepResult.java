package pcos.loadtest;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pcos.core.text.BadInputException;

/** The runs of a sweep, or of one shard of it. Each is kept as text, which is far smaller than its tree. */
public final class SweepResult implements Report {
    private final ObjectNode description;
    private final SortedMap<Integer, String> runs;
    private final @Nullable Invocation invocation;
    private final ArrayNode points;

    SweepResult(ObjectNode description, SortedMap<Integer, String> runs, @Nullable Invocation invocation) {
        this.description = description;
        this.runs = runs;
        this.invocation = invocation;
        points = Points.of(runs.values().stream().map(Json::parse));
    }

    /** Joins the JSON files of all the shards of one sweep, in any order, into what the whole sweep would have given. */
    public static SweepResult merge(List<Path> files) {
        SortedMap<Integer, String> runs = new TreeMap<>();
        ObjectNode description = null;
        for (Path file : files) {
            ObjectNode own = ShardFile.read(file, runs);
            if (description != null && !description.equals(own)) {
                throw new BadInputException(
                        file + ": this is of another scenario or sweep than " + files.get(0) + "; leave it out");
            }
            description = own;
        }
        int wanted =
                Objects.requireNonNull(description, "no files").path("runs").asInt();
        OptionalInt missing = IntStream.range(0, wanted)
                .filter(index -> !runs.containsKey(index))
                .findFirst();
        if (missing.isPresent() || runs.size() != wanted) {
            throw new BadInputException("%s: the files hold %d of the sweep's %d runs; name the file of every shard"
                    .formatted(files.get(0), runs.size(), wanted));
        }
        return new SweepResult(description, runs, null);
    }

    @Override
    public boolean passed() {
        return points.valueStream().allMatch(point -> point.path("passed").asBoolean());
    }

    /** One line for each point and each run. */
    @Override
    public String json() {
        StringBuilder json =
                new StringBuilder("{\n  \"format\": " + Json.FORMAT + ",\n  \"sweep\": " + Json.compact(description));
        json.append(",\n  \"passed\": ").append(passed());
        append(json, "points", points.valueStream().map(Json::compact).toList());
        json.ensureCapacity(json.length()
                + runs.values().stream().mapToInt(run -> run.length() + 8).sum()
                + 32);
        append(json, "runs", runs.values());
        return json.append("\n}\n").toString();
    }

    @Override
    public String summary() {
        return new SweepSummary(description, points, runs.size(), invocation).text();
    }

    @Override
    public String html() {
        return Page.ofSweep(new SweepSummary(description, points, runs.size(), invocation), description, points);
    }

    private static void append(StringBuilder json, String name, Collection<String> lines) {
        json.append(",\n  \"").append(name).append("\": [");
        String before = "\n    ";
        for (String line : lines) {
            json.append(before).append(line);
            before = ",\n    ";
        }
        json.append("\n  ]");
    }
}
