package pcos.loadtest;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import pcos.tcu.Code;

/**
 * What the satellites have stored through the common Service Modules, so that they can check what they get back. While
 * two requests for one name overlap either order is right, so its contents then count as unknown.
 */
final class Ledger {
    private static final class Entry {
        byte @Nullable [] contents;
        final List<Visit> users = new ArrayList<>();
        final Set<Visit> overlapped = new HashSet<>();
    }

    private final Map<String, Entry> entries = new HashMap<>();

    /** The request's code has gone to the central computer. */
    void begin(Visit visit) {
        Entry entry = entryOf(visit);
        if (entry == null) {
            return;
        }
        for (Visit other : entry.users) {
            if (changes(visit) || changes(other)) {
                entry.overlapped.add(visit);
                entry.overlapped.add(other);
            }
        }
        entry.users.add(visit);
    }

    /** Returns whether its answer may be right. */
    boolean end(Visit visit) {
        Entry entry = entryOf(visit);
        if (entry == null || !entry.users.remove(visit)) {
            return true;
        }
        boolean alone = !entry.overlapped.remove(visit);
        boolean completed = visit.code() == 0;
        String service = visit.step.service();
        byte[] before = entry.contents;
        if (changes(visit)) {
            entry.contents = alone && completed ? after(service, before, visit.sent) : null;
        }
        if (!service.startsWith("GET") || !alone || before == null) {
            return true;
        }
        return completed ? Arrays.equals(before, visit.request.answer()) : visit.code() != Code.NOT_FOUND.number();
    }

    private static byte @Nullable [] after(String service, byte @Nullable [] before, byte[] sent) {
        if (service.startsWith("PUT")) {
            return sent;
        }
        if (before == null || !service.equals("ADDDATA")) {
            return null;
        }
        return ByteBuffer.allocate(before.length + sent.length)
                .put(before)
                .put(sent)
                .array();
    }

    private static boolean changes(Visit visit) {
        Step step = visit.step;
        return !step.service().startsWith("GET") || step.service().equals("GETCORE") && step.argument() != 0;
    }

    private @Nullable Entry entryOf(Visit visit) {
        String store = switch (visit.step.service()) {
            case "PUTPROG", "GETPROG" -> "program ";
            case "PUTDATA", "ADDDATA", "GETDATA" -> "data ";
            case "PUTCORE", "GETCORE" -> "core ";
            default -> null;
        };
        return store == null
                ? null
                : entries.computeIfAbsent(
                        store + visit.step.nameAt(visit.request.satellite()).strip(), key -> new Entry());
    }
}
