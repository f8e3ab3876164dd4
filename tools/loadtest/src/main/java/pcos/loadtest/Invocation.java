package pcos.loadtest;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** How a run was asked for, from which follows the command that repeats it. */
record Invocation(String scenario, List<String> assignments) {
    Invocation with(List<String> more) {
        return new Invocation(
                scenario, Stream.concat(assignments.stream(), more.stream()).toList());
    }

    String debugCommand(long request) {
        String sets = assignments.stream().map(each -> " --set " + quoted(each)).collect(Collectors.joining());
        return "pcos debug " + quoted(scenario) + sets + " --request " + request;
    }

    private static String quoted(String word) {
        return word.matches("[\\w./=:@%+,-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
