package pcos.debug;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import pcos.core.text.BadInputException;
import pcos.sysgen.RtcpView;

/** What Tab offers. */
record Completions(Session session, Verbs verbs) {
    List<String> after(List<String> before) {
        if (before.isEmpty()) {
            return List.copyOf(verbs.names());
        }
        try {
            return List.copyOf(operands(
                    verbs.find(before.get(0)).name(),
                    before.size(),
                    before.get(before.size() - 1).toLowerCase(Locale.ROOT)));
        } catch (BadInputException unknownVerb) {
            return List.of();
        }
    }

    private Collection<String> operands(String verb, int index, String previous) {
        Scope scope = session.scope();
        Locations locations = new Locations(scope);
        return switch (verb) {
            case "help" -> joined(verbs.names(), List.of("expressions"));
            case "show" -> index == 1 ? ShowVerb.names(scope) : scope.names();
            case "trace" -> index == 1 ? joined(Trace.KINDS, List.of("off")) : List.of();
            case "expand", "profile" -> List.of("on", "off");
            case "satellite" -> index == 2 ? List.of("send") : index == 3 ? services(scope) : List.of();
            case "break", "until" ->
                switch (previous) {
                    case "routine" -> scope.replica().senses().routines();
                    case "io" ->
                        scope.replica().machine().channels().addresses().stream()
                                .map("%03X"::formatted)
                                .toList();
                    default ->
                        index == 1 ? joined(Locations.KINDS, joined(locations.files(), scope.names())) : scope.names();
                };
            case "list" -> joined(locations.files(), scope.names());
            case "x" -> index == 1 ? scope.names() : StorageVerbs.FORMATS;
            case "watch", "print", "set", "disassemble" -> scope.names();
            default -> List.of();
        };
    }

    private static Collection<String> services(Scope scope) {
        return scope.blocks().common() == 0
                ? List.of()
                : new RtcpView(scope.replica().storage()).services().keySet();
    }

    private static List<String> joined(Collection<String> first, Collection<String> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
