package pcos.loadtest;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import pcos.core.text.TextFile;
import pcos.sysgen.GeneratedSystem;

/** A load to put on a system, checked and ready to run. It never changes, and threads may share it. */
public final class Scenario {
    /** The scenarios that come with the product, which {@link #read} finds by name. */
    public static final List<String> SHIPPED =
            List.of("f1", "f2", "f3", "f4", "f4-busy", "f5", "plant", "overload", "capacity");

    private final String name;
    private final Path folder;
    private final Setting settings;
    private final List<String> assignments;
    private final Map<String, GeneratedSystem> systems;
    private final Plan plan;

    private Scenario(
            String name,
            Path folder,
            Setting base,
            List<String> before,
            List<String> added,
            Map<String, GeneratedSystem> systems) {
        this.name = name;
        this.folder = folder;
        this.systems = systems;
        Setting changed = base;
        for (String assignment : added) {
            changed = SettingsFile.apply(changed, assignment);
        }
        settings = changed;
        assignments = Stream.concat(before.stream(), added.stream()).toList();
        plan = Plan.of(settings, folder, systems);
    }

    /** Each assignment is {@code KEY=VALUE}, as after {@code --set}. A file that does not exist may be a shipped one. */
    public static Scenario read(Path file, List<String> assignments) {
        String name = file.toString();
        String text = !Files.isRegularFile(file) && isShipped(name) ? textOf(name) : TextFile.read(file);
        Path folder = Objects.requireNonNullElse(file.getParent(), Path.of(""));
        return new Scenario(
                name, folder, SettingsFile.parse(name, text), List.of(), assignments, new ConcurrentHashMap<>());
    }

    /** The name is for messages; files that the text names are looked for in the folder. */
    public static Scenario parse(String name, String text, Path folder) {
        return new Scenario(
                name, folder, SettingsFile.parse(name, text), List.of(), List.of(), new ConcurrentHashMap<>());
    }

    public static boolean isShipped(String name) {
        return SHIPPED.contains(name);
    }

    public Scenario with(List<String> more) {
        return new Scenario(name, folder, settings, assignments, more, systems);
    }

    static Scenario shipped(String name) {
        return parse(name, textOf(name), Path.of(""));
    }

    /** Another scenario in the same folder, which uses the systems that this one has generated. */
    Scenario sibling(String other, String text) {
        return new Scenario(other, folder, SettingsFile.parse(other, text), List.of(), List.of(), systems);
    }

    /** The file's name as it was given. */
    public String name() {
        return name;
    }

    /** The scenario's file and those that it names. */
    public List<Path> files() {
        List<Path> files = new ArrayList<>(List.of(Path.of(name)));
        for (Setting table : Stream.concat(Stream.of(settings), settings.all("batch").stream())
                .toList()) {
            Stream.of("system", "timing", "job", "program")
                    .filter(table::has)
                    .forEach(key -> files.add(table.need(key).file(folder)));
        }
        return files;
    }

    public GeneratedSystem system() {
        return plan.system();
    }

    public Result run() {
        try (LoadRun run = new LoadRun(this)) {
            return run.finish();
        }
    }

    Invocation invocation() {
        return new Invocation(name, assignments);
    }

    Plan plan() {
        return plan;
    }

    Setting settings() {
        return settings;
    }

    /** Tells the shards of one sweep from those of another. */
    String digest() {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            digest.update(settings.canonical().getBytes(StandardCharsets.UTF_8));
            files().stream()
                    .skip(1)
                    .forEach(file -> digest.update(TextFile.read(file).getBytes(StandardCharsets.UTF_8)));
            system().programs().values().forEach(program -> digest.update(program.image(0)));
            return HexFormat.of().formatHex(digest.digest(), 0, 8);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java has SHA-256", e);
        }
    }

    static String textOf(String name) {
        return Resources.text("/pcos/loadtest/scenarios/" + name + ".toml");
    }
}
