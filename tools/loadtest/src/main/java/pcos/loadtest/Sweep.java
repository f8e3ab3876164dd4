package pcos.loadtest;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pcos.core.text.BadInputException;

/** A scenario run for every combination of some keys' values. The last key varies fastest. */
public final class Sweep {
    static final int MOST_RUNS = 10_000;

    private static final Pattern RANGE = Pattern.compile("(-?\\d{1,15})\\.\\.(-?\\d{1,15})");
    private static final Pattern SHARD = Pattern.compile("(\\d{1,6})/(\\d{1,6})");

    private final Scenario scenario;
    private final @Nullable String capacityKey;
    private final Map<String, List<String>> axes = new LinkedHashMap<>();
    private final int runs;

    /**
     * @param axes each {@code KEY=V1,V2}, where {@code 1..5} stands for five values
     * @param capacityKey if given, each run is a capacity search over this key
     */
    public Sweep(Scenario scenario, List<String> axes, @Nullable String capacityKey) {
        this.scenario = scenario;
        this.capacityKey = capacityKey;
        long count = 1;
        for (String axis : axes) {
            count *= addAxis(axis);
            if (count > MOST_RUNS) {
                throw tooLarge(axis);
            }
        }
        runs = (int) count;
    }

    /**
     * Runs one shard, {@code I/N}, which is every Nth run from the Ith; {@code 1/1} is the whole sweep. The listener
     * hears how much is done, from 0 to 1.
     */
    public SweepResult run(String shard, int threads, DoubleConsumer progress) {
        List<Integer> indexes = indexesOf(shard);
        for (int index : indexes) {
            Scenario checked = scenario.with(assignments(index)); // a mistake shows now, not after an hour
            if (capacityKey != null) {
                Capacity.firstValue(checked, capacityKey);
            }
        }
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        AtomicInteger done = new AtomicInteger();
        try {
            SortedMap<Integer, CompletableFuture<String>> started = new TreeMap<>();
            for (int index : indexes) {
                started.put(
                        index,
                        CompletableFuture.supplyAsync(
                                () -> {
                                    String json = runOne(index);
                                    progress.accept((double) done.incrementAndGet() / indexes.size());
                                    return json;
                                },
                                pool));
            }
            SortedMap<Integer, String> results = new TreeMap<>();
            started.forEach((index, result) -> results.put(index, await(result)));
            return new SweepResult(description(), results, scenario.invocation());
        } finally {
            pool.shutdownNow();
        }
    }

    /** A run's failure comes out as it was thrown. */
    static <T> T await(CompletableFuture<T> run) {
        try {
            return run.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    private String runOne(int index) {
        Scenario changed = scenario.with(assignments(index));
        Result result = capacityKey == null ? changed.run() : Capacity.search(changed, capacityKey, Scenario::run);
        ObjectNode run = Json.object().put("index", index);
        values(index).forEach(run.putObject("set")::put);
        run.set("result", result.tree().without(List.of("series", "response_percentiles_ms", "legs_ms")));
        return Json.compact(run);
    }

    private ObjectNode description() {
        ObjectNode json =
                Json.object().put("scenario_digest", scenario.digest()).put("runs", runs);
        ObjectNode keys = json.putObject("keys");
        axes.forEach((key, values) -> values.forEach(keys.putArray(key)::add));
        return capacityKey == null ? json : json.put("capacity", capacityKey);
    }

    private Map<String, String> values(int index) {
        Map<String, String> chosen = new LinkedHashMap<>();
        int stride = runs;
        for (Map.Entry<String, List<String>> axis : axes.entrySet()) {
            stride /= axis.getValue().size();
            chosen.put(
                    axis.getKey(),
                    axis.getValue().get(index / stride % axis.getValue().size()));
        }
        return chosen;
    }

    private List<String> assignments(int index) {
        return values(index).entrySet().stream()
                .map(value -> value.getKey() + "=" + value.getValue())
                .toList();
    }

    /** Shard 0 is shard N, so that a scheduler may count from 0 or from 1. */
    private List<Integer> indexesOf(String shard) {
        Matcher parts = SHARD.matcher(shard.strip());
        int count = parts.matches() ? Integer.parseInt(parts.group(2)) : 0;
        if (count == 0 || Integer.parseInt(parts.group(1)) > count) {
            throw new BadInputException("--shard " + shard + ": write I/N with I from 1 to N, such as 2/8");
        }
        int own = Integer.parseInt(parts.group(1)) % count;
        return IntStream.range(0, runs)
                .filter(index -> (index + 1) % count == own)
                .boxed()
                .toList();
    }

    private int addAxis(String axis) {
        String[] sides = axis.split("=", 2);
        if (sides.length < 2 || sides[0].isBlank()) {
            throw new BadInputException("--sweep " + axis + ": write KEY=V1,V2, such as model=30,40 or seed=1..10");
        }
        List<String> values = new ArrayList<>();
        for (String value : split(sides[1])) {
            Matcher range = RANGE.matcher(value);
            if (!range.matches()) {
                values.add(value);
                continue;
            }
            long first = Long.parseLong(range.group(1));
            long last = Long.parseLong(range.group(2));
            if (last < first) {
                throw new BadInputException(
                        "--sweep " + axis + ": the range runs backwards; put the lower number first");
            }
            if (values.size() + last - first >= MOST_RUNS) {
                throw tooLarge(axis);
            }
            for (long number = first; number <= last; number++) {
                values.add(Long.toString(number));
            }
        }
        if (values.contains("") || Set.copyOf(values).size() < values.size()) {
            throw new BadInputException("--sweep " + axis + ": a value is empty or comes twice; give each once");
        }
        if (axes.put(sides[0].strip().toLowerCase(Locale.ROOT), values) != null) {
            throw new BadInputException("--sweep " + axis + ": the key is swept twice; put its values in one list");
        }
        return values.size();
    }

    /** At the commas that are outside brackets and quotes. */
    private static List<String> split(String text) {
        List<String> values = new ArrayList<>();
        int depth = 0;
        int start = 0;
        boolean quoted = false;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            quoted ^= c == '"';
            depth += quoted ? 0 : c == '[' || c == '{' ? 1 : c == ']' || c == '}' ? -1 : 0;
            if (c == ',' && depth == 0 && !quoted) {
                values.add(text.substring(start, i).strip());
                start = i + 1;
            }
        }
        values.add(text.substring(start).strip());
        return values;
    }

    private static BadInputException tooLarge(String axis) {
        return new BadInputException(
                "--sweep " + axis + ": a sweep has at most " + MOST_RUNS + " runs; use fewer values");
    }
}
