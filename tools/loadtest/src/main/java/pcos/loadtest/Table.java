package pcos.loadtest;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Rows of text under headings, for a terminal or a page. The first {@code labels} columns are words, not numbers. */
record Table(List<String> headings, List<List<String>> rows, int labels) {
    /** Three or four digits are as many as a reader can use. */
    static String figure(double value) {
        if (value == Math.rint(value) || Math.abs(value) >= 1000) {
            return Long.toString(Math.round(value));
        }
        return String.format(Locale.ROOT, Math.abs(value) >= 10 ? "%.1f" : "%.2f", value);
    }

    static String figure(JsonNode tree, String name) {
        return Metrics.isMeasured(tree, name) ? figure(Json.at(tree, name).asDouble()) : "-";
    }

    /** Names come from users' files, and must send a terminal no control codes. */
    static String join(List<String> lines) {
        return lines.stream()
                .map(line -> line.replaceAll("\\p{Cc}", "?").stripTrailing() + "\n")
                .collect(Collectors.joining());
    }

    boolean isWords(int column) {
        return column < labels || rows.stream().anyMatch(row -> row.get(column).matches("\\p{Alpha}.*"));
    }

    List<String> lines() {
        List<List<String>> all =
                Stream.concat(Stream.of(headings), rows.stream()).toList();
        StringBuilder format = new StringBuilder();
        for (int column = 0; column < headings.size(); column++) {
            int at = column;
            int width = all.stream().mapToInt(row -> row.get(at).length()).max().orElse(0);
            format.append(isWords(column) ? "%-" : "%")
                    .append(Math.max(1, width))
                    .append("s  ");
        }
        return all.stream()
                .map(row -> format.toString().formatted(row.toArray()).stripTrailing())
                .toList();
    }
}
