package pcos.loadtest;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pcos.asm.Source;
import pcos.core.time.Nanos;
import pcos.core.timing.Model;
import pcos.core.timing.Timing;
import pcos.sysgen.GeneratedSystem;
import pcos.sysgen.Sysgen;
import pcos.sysgen.SystemConfig;
import pcos.tcu.TcuSettings;

/** A scenario's settings, checked and in the form that a run needs. Times are nanoseconds from the load's start. */
record Plan(
        GeneratedSystem system,
        Timing timing,
        String path,
        double supervisorScale,
        TcuSettings tcu,
        long seed,
        long duration,
        long warmup,
        List<Step> setup,
        List<Group> groups,
        List<Fault> faults,
        List<BatchJob> batch,
        List<Expectation> expectations) {
    private static final List<String> KEYS = List.of(
            "system",
            "model",
            "timing",
            "path",
            "supervisor_scale",
            "files",
            "seed",
            "duration",
            "warmup",
            "rate_scale",
            "tcu",
            "setup",
            "satellites",
            "faults",
            "batch",
            "expect");
    private static final int MOST_ENTRIES = 1000;

    /** Generating a system takes a while, so the variations of one scenario share theirs through the map. */
    static Plan of(Setting top, Path folder, Map<String, GeneratedSystem> systems) {
        top.allow(KEYS);
        long duration = top.need("duration").time();
        long warmup = top.get("warmup", 0L).time();
        if (warmup >= duration) {
            throw top.need(duration == 0 ? "duration" : "warmup")
                    .error("nothing would be measured; make the duration longer than the warmup, which is part of it");
        }
        Timing timing = timing(top, folder);
        List<BatchJob> batch = new ArrayList<>();
        for (Setting job : entries(top, "batch")) {
            batch.add(BatchJob.of(job, batch.size(), folder));
        }
        SystemConfig config = config(top, folder, batch);
        String variety = Stream.concat(
                        Stream.of("system", "path", "files").map(key -> top.get(key, "")),
                        top.all("batch").stream().map(job -> job.get("program", job.has("job"))))
                .map(Setting::canonical)
                .collect(Collectors.joining("\n"));
        GeneratedSystem system = systems.computeIfAbsent(variety, key -> Sysgen.generate(config));
        List<Group> groups = groups(top, duration, system);
        int satellites = groups.get(groups.size() - 1).last();
        TcuSettings tcu = tcu(top, config.tcu(), satellites);
        List<Step> setup = new ArrayList<>();
        for (Setting step : entries(top, "setup")) {
            step.allow(Step.KEYS);
            step.forbid("means nothing before the load", "think");
            setup.add(Step.of(step, system));
        }
        List<String> services =
                system.services().stream().map(service -> service.name()).toList();
        return new Plan(
                system,
                timing,
                config.path().name().toLowerCase(Locale.ROOT),
                top.get("supervisor_scale", 1L).number(0.01, 100),
                tcu,
                top.get("seed", 1L).integer(Long.MIN_VALUE, Long.MAX_VALUE),
                duration,
                warmup,
                setup,
                groups,
                entries(top, "faults").stream()
                        .map(fault -> Fault.of(fault, satellites, duration, system))
                        .toList(),
                batch,
                top.has("expect") ? Expectation.of(top.need("expect"), services) : List.of());
    }

    /** The satellites that have work; the TCU may poll more. */
    int satellites() {
        return groups.stream().mapToInt(Group::count).sum();
    }

    /** The same machine with its batch jobs alone. */
    Plan withoutRequests() {
        return new Plan(
                system,
                timing,
                path,
                supervisorScale,
                tcu,
                seed,
                duration,
                warmup,
                List.of(),
                List.of(),
                List.of(),
                batch,
                List.of());
    }

    private static List<Setting> entries(Setting top, String key) {
        if (top.all(key).size() > MOST_ENTRIES) {
            throw top.need(key).error("a scenario has at most " + MOST_ENTRIES + " entries in " + key);
        }
        return top.all(key);
    }

    private static Timing timing(Setting top, Path folder) {
        Setting given = top.get("model", 40L);
        int number = (int) given.integer(0, 999);
        Model model = given.checked(() -> Model.of(number));
        return top.has("timing") ? Timing.read(model, existing(top.need("timing"), folder)) : Timing.of(model);
    }

    private static SystemConfig config(Setting top, Path folder, List<BatchJob> batch) {
        SystemConfig config =
                top.has("system") ? SystemConfig.read(existing(top.need("system"), folder)) : SystemConfig.standard();
        if (top.has("path")) {
            config = config.withPath(top.need("path").choice(SystemConfig.RequestPath.class));
        }
        if (top.has("files")) {
            config = config.withFiles((int) top.need("files").integer(0, 50));
        }
        for (BatchJob job : batch) {
            Source program = job.program();
            config = program == null ? config : config.withProgram(job.member(), program);
        }
        return config;
    }

    private static Path existing(Setting name, Path folder) {
        Path file = name.file(folder);
        if (!Files.isRegularFile(file)) {
            throw name.error("there is no file " + file + "; its name counts from the scenario's folder");
        }
        return file;
    }

    private static List<Group> groups(Setting top, long duration, GeneratedSystem system) {
        double scale = top.get("rate_scale", 1L).number(0, 1_000_000);
        List<Group> groups = new ArrayList<>();
        int first = 1;
        for (Setting setting : top.all("satellites")) {
            Group group = Group.of(setting, first, duration, scale, system);
            groups.add(group);
            first = group.last() + 1;
        }
        if (groups.isEmpty()) {
            throw top.error("the scenario has no satellites; add a [[satellites]] table");
        }
        return groups;
    }

    /** The system's TCU gets more lines if the groups need them. */
    private static TcuSettings tcu(Setting top, TcuSettings base, int satellites) {
        Setting tcu = top.has("tcu") ? top.need("tcu") : Setting.ofTable("tcu", Map.of(), top.origin());
        tcu.allow(List.of("satellites", "line_rate", "poll_time", "timeout", "patience", "backlog"));
        int lines = (int) tcu.get("satellites", (long) Math.max(satellites, base.satellites()))
                .integer(satellites, TcuSettings.MOST_SATELLITES);
        int lineRate = (int) tcu.get("line_rate", (long) base.lineRate()).integer(1, 1_000_000_000);
        int backlog = (int) tcu.get("backlog", (long) base.backlog()).integer(1, 1_000_000);
        long pollTime = time(tcu, "poll_time", base.pollTime());
        long timeout = time(tcu, "timeout", base.timeout());
        long patience = time(tcu, "patience", base.patience());
        return tcu.checked(() -> new TcuSettings(lines, lineRate, pollTime, timeout, patience, backlog));
    }

    private static long time(Setting tcu, String key, long otherwise) {
        if (tcu.has(key) && tcu.need(key).time() > Nanos.DAY) {
            throw tcu.need(key).error(key + " may be at most a day");
        }
        return tcu.has(key) ? tcu.need(key).time() : otherwise;
    }
}
