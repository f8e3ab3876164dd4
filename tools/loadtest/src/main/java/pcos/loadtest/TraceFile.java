package pcos.loadtest;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import pcos.core.text.BadInputException;

/** Writes spans as Trace Event JSON while the run goes on. The file appears, whole, when the run has ended. */
final class TraceFile implements Consumer<Spans.Span>, AutoCloseable {
    /** About 200 MB, which Perfetto still opens. */
    static final int MOST_EVENTS = 2_000_000;

    private static final int MACHINE = 1;
    private static final int SATELLITES = 2;

    private final Path file;
    private final Path target;
    private final Path draft;
    private final JsonGenerator json;
    private final Set<String> named = new HashSet<>();
    private long origin;
    private long events;

    TraceFile(Path file) {
        this.file = file;
        try {
            boolean exists = Files.exists(file);
            boolean inPlace = exists && !(Files.isRegularFile(file) && Files.isWritable(file)); // a pipe, or an error
            target = exists && !inPlace ? file.toRealPath() : file;
            draft = inPlace
                    ? file
                    : target.resolveSibling("." + target.getFileName() + "."
                            + ProcessHandle.current().pid() + ".tmp");
            json = Json.MAPPER.createGenerator(Files.newOutputStream(draft));
            if (!inPlace) {
                draft.toFile().deleteOnExit();
            }
            json.writeStartObject();
            json.writeStringField("displayTimeUnit", "ms");
            json.writeArrayFieldStart("traceEvents");
            describe("process_name", MACHINE, 0, "System/360");
            describe("process_name", SATELLITES, 0, "Satellites");
        } catch (IOException e) {
            throw BadInputException.cannot("write", file, e);
        }
    }

    void countFrom(long time) {
        origin = time;
    }

    @Override
    public void accept(Spans.Span span) {
        if (++events > MOST_EVENTS) {
            return;
        }
        int index = Spans.TRACKS.indexOf(span.track());
        int process = index < 0 ? SATELLITES : MACHINE;
        int thread = index < 0 ? 100 + Integer.parseInt(span.track().replaceAll("\\D", "")) : 10 + index;
        boolean isLeg = span.track().equals(Spans.LEGS);
        long from = Math.max(origin, span.from());
        try {
            if (named.add(span.track())) {
                describe("thread_name", process, thread, span.track());
            }
            begin(isLeg ? "i" : "X", isLeg ? "leg " + span.name() : span.name(), process, thread);
            json.writeNumberField("ts", BigDecimal.valueOf(from - origin, 3));
            if (!isLeg) {
                json.writeNumberField("dur", BigDecimal.valueOf(Math.max(0, span.until() - from), 3));
            }
            json.writeEndObject();
        } catch (IOException e) {
            throw BadInputException.cannot("write", file, e);
        }
    }

    boolean isCut() {
        return events > MOST_EVENTS;
    }

    void complete() {
        try {
            json.close();
            if (!draft.equals(file)) {
                Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
            }
        } catch (IOException e) {
            throw BadInputException.cannot("write", file, e);
        }
    }

    @Override
    public void close() {
        try {
            json.close();
            if (!draft.equals(file)) {
                Files.deleteIfExists(draft);
            }
        } catch (IOException e) {
            throw BadInputException.cannot("write", file, e);
        }
    }

    private void describe(String what, int process, int thread, String name) throws IOException {
        begin("M", what, process, thread);
        json.writeObjectFieldStart("args");
        json.writeStringField("name", name);
        json.writeEndObject();
        json.writeEndObject();
    }

    private void begin(String phase, String name, int process, int thread) throws IOException {
        json.writeStartObject();
        json.writeStringField("ph", phase);
        json.writeStringField("name", name);
        json.writeNumberField("pid", process);
        json.writeNumberField("tid", thread);
    }
}
