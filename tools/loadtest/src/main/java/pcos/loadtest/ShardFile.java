package pcos.loadtest;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import pcos.core.text.BadInputException;

/** Reads the JSON of a sweep or a shard, a run at a time. */
final class ShardFile {
    private static final Pattern ENDLESS_NUMBER = Pattern.compile("\\d{400}");

    private ShardFile() {}

    /** Adds its runs to the map, and returns its description of the sweep. */
    static ObjectNode read(Path file, Map<Integer, String> runs) {
        JsonNode description = null;
        int format = 0;
        try (InputStream in = Files.newInputStream(file);
                JsonParser json = Json.MAPPER.createParser(in)) {
            boolean isObject = json.nextToken() == JsonToken.START_OBJECT;
            while (isObject && json.nextToken() == JsonToken.FIELD_NAME) {
                String field = json.currentName();
                json.nextToken();
                switch (field) {
                    case "format" -> format = checkFormat(file, json.getValueAsInt());
                    case "sweep" -> description = Json.MAPPER.readTree(textOf(json.readValueAsTree(), file, 1));
                    case "runs" -> readRuns(file, json, runs);
                    default -> {}
                }
                json.skipChildren();
            }
        } catch (JsonProcessingException | NumberFormatException e) {
            JsonLocation place = e instanceof JsonProcessingException failure ? failure.getLocation() : null;
            throw damaged(file, place == null ? 1 : place.getLineNr());
        } catch (IOException e) {
            throw BadInputException.cannot("read", file, e);
        }
        int count = description == null ? 0 : description.path("runs").asInt();
        if (format == 0 || count < 1 || count > Sweep.MOST_RUNS || !(description instanceof ObjectNode sweep)) {
            throw new BadInputException(
                    file + ": this is not a sweep's result; make it with pcos load --sweep --shard --json");
        }
        return sweep;
    }

    private static int checkFormat(Path file, int format) {
        if (format > Json.FORMAT) {
            throw new BadInputException("%s: it has format %d, and this release reads up to %d; use a later release"
                    .formatted(file, format, Json.FORMAT));
        }
        return format;
    }

    private static void readRuns(Path file, JsonParser json, Map<Integer, String> runs) throws IOException {
        while (json.nextToken() == JsonToken.START_OBJECT) {
            int line = json.currentLocation().getLineNr();
            JsonNode run = json.readValueAsTree();
            if (!run.path("index").isInt() || !run.path("set").isObject() || !Points.canUse(run.path("result"))) {
                throw damaged(file, line);
            }
            if (runs.put(run.path("index").asInt(), textOf(run, file, line)) != null || runs.size() > Sweep.MOST_RUNS) {
                throw new BadInputException(
                        file.toString(), line, "an earlier file has this run too; name each shard of one sweep once");
            }
        }
    }

    /** A number such as 1e999 is short to read, but not to write out. */
    private static String textOf(JsonNode tree, Path file, int line) throws JsonProcessingException {
        String text = Json.MAPPER.writeValueAsString(tree);
        if (ENDLESS_NUMBER.matcher(text).find()) {
            throw damaged(file, line);
        }
        return text;
    }

    private static BadInputException damaged(Path file, int line) {
        return new BadInputException(
                file.toString(), Math.max(1, line), "the result is cut short or damaged; run that shard again");
    }
}
