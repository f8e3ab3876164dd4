package pcos.loadtest;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pcos.sysgen.GeneratedSystem;

/**
 * Something that goes wrong, at set times or at a rate.
 *
 * @param satellite its number, or 0 for one taken by chance
 * @param times when it happens, unless it has a probability
 * @param length how long a satellite stays silent
 * @param blocks how many blocks in a row a line spoils
 * @param probability that a line spoils any one block between the times' bounds
 * @param request what makes a Service Module fail
 */
record Fault(
        Kind kind,
        int satellite,
        Arrivals times,
        Quantity length,
        int blocks,
        double probability,
        @Nullable Step request) {
    enum Kind {
        SILENT,
        GARBLED,
        SLOW,
        MODULE
    }

    /** In the order of the arguments of FAULTY, from 1. */
    private static final List<String> CAUSES = List.of("divide", "store", "wait", "file", "loop", "abend");

    static Fault of(Setting fault, int satellites, long duration, GeneratedSystem system) {
        fault.allow(
                List.of("kind", "satellite", "at", "rate", "probability", "from", "until", "for", "blocks", "cause"));
        Kind kind = fault.need("kind").choice(Kind.class);
        String unused = "means nothing to a fault of this kind";
        switch (kind) {
            case SILENT -> fault.forbid(unused, "blocks", "cause", "probability");
            case GARBLED, SLOW -> fault.forbid(unused, "for", "cause");
            case MODULE -> fault.forbid(unused, "for", "blocks", "probability");
        }
        if (Stream.of("at", "rate", "probability").filter(fault::has).count() != 1) {
            throw fault.error("say when the fault happens with one of at, rate and probability");
        }
        if (fault.has("probability")) {
            fault.forbid("means nothing beside a probability", "blocks");
        }
        long from = fault.get("from", 0L).time();
        long until = fault.has("until") ? Math.min(duration, fault.need("until").time()) : duration;
        List<Long> listed = fault.all("at").stream().map(Setting::time).sorted().toList();
        return new Fault(
                kind,
                fault.has("satellite") ? (int) fault.need("satellite").integer(1, satellites) : 0,
                fault.has("rate")
                        ? Arrivals.poisson(fault.need("rate").number(0, Arrivals.HIGHEST_RATE), from, until)
                        : new Arrivals(Arrivals.Kind.LIST, 0, 0, 1, listed, from, until),
                kind == Kind.SILENT ? Quantity.time(fault.need("for")) : dice -> 0,
                (int) fault.get("blocks", 1L).integer(1, 100),
                fault.get("probability", 0L).number(0, 1),
                kind == Kind.MODULE ? failing(fault, system) : null);
    }

    private static Step failing(Setting fault, GeneratedSystem system) {
        long argument = CAUSES.indexOf(fault.get("cause", "divide").word(CAUSES)) + 1;
        Map<String, Setting> request = Map.of(
                "service", new Setting("service", "FAULTY", fault.origin()),
                "argument", new Setting("argument", argument, fault.origin()));
        return Step.of(Setting.ofTable("faults", request, fault.origin()), system);
    }
}
