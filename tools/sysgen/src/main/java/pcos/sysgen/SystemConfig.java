package pcos.sysgen;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import pcos.asm.Source;
import pcos.core.storage.Storage;
import pcos.core.text.TextFile;
import pcos.core.text.Words;
import pcos.core.time.Nanos;
import pcos.tcu.TcuSettings;

/** A system.toml, read and checked, with the standard modules and files added. Every key has a default. */
public final class SystemConfig {
    /** How a request code gets from the TCU to the RTCP. */
    public enum RequestPath {
        EXPRESS,
        CONVENTIONAL
    }

    /** A {@code [[programs]]} entry: a member of SYS1.LINKLIB, for batch jobs. */
    record ProgramSpec(String name, ProgramSource source, Place place) {}

    record RtcpSettings(RequestPath path, boolean hasPolicyOf1970, int slots, int retries, long timeLimit) {}

    private static final int K = 1024;
    private static final int MOST_STORAGE = 16 * K * K;
    private static final int FIRST_USERS_CODE = 32;
    private static final List<String> OWN_FILES =
            List.of("TCU", "TCUPOLL", "SMLIB", "STEPLIB", "JOBLIB", "SYSUDUMP", "SYSABEND");

    private final TomlSection root;
    private final RtcpSettings rtcp;
    private final List<ModuleSpec> modules;
    private final List<FileSpec> files;
    private final List<ProgramSpec> programs;

    private SystemConfig(
            TomlSection root,
            RtcpSettings rtcp,
            List<ModuleSpec> modules,
            List<FileSpec> files,
            List<ProgramSpec> programs) {
        this.root = root;
        this.rtcp = rtcp;
        this.modules = List.copyOf(modules);
        this.files = List.copyOf(files);
        this.programs = List.copyOf(programs);
    }

    public static SystemConfig standard() {
        return parse("the standard system", "", Path.of(""));
    }

    public static SystemConfig read(Path file) {
        return parse(file.toString(), TextFile.read(file), Objects.requireNonNullElse(file.getParent(), Path.of("")));
    }

    /** Sources are relative to the folder, and are read now. */
    public static SystemConfig parse(String name, String text, Path folder) {
        TomlSection root = TomlSection.parse(name, text)
                .only(
                        "storage",
                        "partitions",
                        "rtcp",
                        "core_common",
                        "tcu",
                        "named_files",
                        "modules",
                        "files",
                        "programs");
        List<ProgramSpec> programs = new ArrayList<>();
        for (TomlSection entry : root.sections("programs")) {
            entry.only("name", "source");
            programs.add(new ProgramSpec(entry.name("name"), source(entry, folder), entry.place("name")));
        }
        SystemConfig config =
                new SystemConfig(root, readRtcp(root), readModules(root, folder), readFiles(root), programs);
        config.checkSettings();
        return config;
    }

    public SystemConfig withPath(RequestPath path) {
        RtcpSettings changed =
                new RtcpSettings(path, rtcp.hasPolicyOf1970(), rtcp.slots(), rtcp.retries(), rtcp.timeLimit());
        return new SystemConfig(root, changed, modules, files, programs);
    }

    /** With small files added until the DCB servicer has this many to open, as Rochester's had 13. */
    public SystemConfig withFiles(int count) {
        List<FileSpec> more = new ArrayList<>(files);
        while (more.size() < count) {
            more.add(new FileSpec("FILE#" + more.size(), 1000, 30, 1, root.place("files")));
        }
        return new SystemConfig(root, rtcp, modules, more, programs);
    }

    /** With one more member of SYS1.LINKLIB, for a batch job to run. */
    public SystemConfig withProgram(String name, Source source) {
        List<ProgramSpec> more = new ArrayList<>(programs);
        more.add(new ProgramSpec(name, new ProgramSource(source, Path.of(source.name())), new Place(source.name(), 1)));
        return new SystemConfig(root, rtcp, modules, files, more);
    }

    public RequestPath path() {
        return rtcp.path();
    }

    public int storageBytes() {
        return inBlocks(root, "storage", 128 * K);
    }

    public TcuSettings tcu() {
        TomlSection tcu =
                root.section("tcu").only("satellites", "line_rate", "poll_time", "timeout", "patience", "backlog");
        TcuSettings usual = TcuSettings.STANDARD;
        return new TcuSettings(
                tcu.number("satellites", 1, TcuSettings.MOST_SATELLITES, usual.satellites()),
                tcu.number("line_rate", 1, 100_000_000, usual.lineRate()),
                tcu.time("poll_time", "1us", "1s", usual.pollTime()),
                tcu.time("timeout", "1us", "1m", usual.timeout()),
                tcu.time("patience", "1ms", "1d", usual.patience()),
                tcu.number("backlog", 1, 1_000_000, usual.backlog()));
    }

    RtcpSettings rtcp() {
        return rtcp;
    }

    /** The standard ones first. */
    List<ModuleSpec> modules() {
        return modules;
    }

    List<FileSpec> files() {
        return files;
    }

    List<ProgramSpec> programs() {
        return programs;
    }

    NamedFiles namedFiles() {
        return NamedFiles.read(root.section("named_files"));
    }

    int coreCommonBytes() {
        return root.section("core_common").only("bytes").size("bytes", 128, MOST_STORAGE, 5 * K);
    }

    /** P3 gets all that is left, so its size is the least that it may have. */
    int partitionBytes(int number) {
        return inBlocks(partitions(), "p" + number, K * new int[] {6, 58, 4, 8}[number]);
    }

    /** The line to blame for a partition's size: its own, or else that of the other key. */
    Place partitionPlace(int number, Place other) {
        return partitions().has("p" + number) ? partitions().place("p" + number) : other;
    }

    boolean hasKey(String key) {
        return root.has(key);
    }

    Place place(String key) {
        return root.place(key);
    }

    private TomlSection partitions() {
        return root.section("partitions").only("p0", "p1", "p2", "p3");
    }

    private void checkSettings() {
        storageBytes();
        tcu();
        namedFiles();
        for (int number = 0; number < 4; number++) {
            partitionBytes(number);
        }
        if (coreCommonBytes() + K > partitionBytes(0)) {
            throw partitionPlace(0, root.section("core_common").place("bytes"))
                    .error("P0 cannot hold Core Common's %d bytes and 1K for its program; enlarge p0 or lower bytes"
                            .formatted(coreCommonBytes()));
        }
    }

    private static int inBlocks(TomlSection table, String key, int otherwise) {
        int bytes = table.size(key, Storage.BLOCK, MOST_STORAGE, otherwise);
        if (bytes % Storage.BLOCK != 0) {
            throw table.place(key).error(key + " must be a multiple of 2K, which is what a storage key protects");
        }
        return bytes;
    }

    private static RtcpSettings readRtcp(TomlSection root) {
        TomlSection rtcp = root.section("rtcp").only("path", "storage_policy", "queue_slots", "retries", "time_limit");
        return new RtcpSettings(
                RequestPath.valueOf(
                        rtcp.choice("path", "express", "conventional").toUpperCase(Locale.ROOT)),
                rtcp.choice("storage_policy", "wait", "1970").equals("1970"),
                rtcp.number("queue_slots", 1, 32, 20),
                rtcp.number("retries", 0, 100, 3),
                rtcp.time("time_limit", "50ms", "1h", 500 * Nanos.MILLISECOND));
    }

    private static List<ModuleSpec> readModules(TomlSection root, Path folder) {
        List<ModuleSpec> modules = new ArrayList<>(Manifest.PCOS.modules());
        for (TomlSection entry : root.sections("modules")) {
            ModuleSpec module = ModuleSpec.read(entry, each -> source(each, folder));
            for (ModuleSpec other : modules) {
                if (other.name().equals(module.name())) {
                    throw entry.place("name").error("there is already a module " + other.name() + "; rename this one");
                }
                if (other.code() == module.code() && !module.isSpare()) {
                    throw entry.place("code")
                            .error("request code %d is already %s's; give each module its own, from %d on"
                                    .formatted(other.code(), other.name(), FIRST_USERS_CODE));
                }
            }
            if (!module.isSpare() && module.code() < FIRST_USERS_CODE) {
                throw entry.place("code")
                        .error("codes below %d are kept for the standard modules; use a higher one"
                                .formatted(FIRST_USERS_CODE));
            }
            modules.add(module);
        }
        return modules;
    }

    private static List<FileSpec> readFiles(TomlSection root) {
        List<FileSpec> files = new ArrayList<>(Manifest.PCOS.files());
        Map<String, String> owners = new HashMap<>(Map.of(NamedFiles.INDEX, "PCOS", NamedFiles.DATA, "PCOS"));
        OWN_FILES.forEach(name -> owners.put(name, "PCOS"));
        files.forEach(file -> owners.put(file.name(), "PCOS"));
        for (TomlSection entry : root.sections("files")) {
            FileSpec file = FileSpec.read(entry);
            String owner = owners.put(file.name(), "line " + file.place().line());
            if (owner != null) {
                throw file.place().error(owner + " already has a file " + file.name() + "; rename this one");
            }
            files.add(file);
        }
        return files;
    }

    private static ProgramSource source(TomlSection entry, Path folder) {
        String name = entry.text("source");
        return entry.place("source").blame(() -> ProgramSource.ofUser(Words.path(folder, name)));
    }
}
