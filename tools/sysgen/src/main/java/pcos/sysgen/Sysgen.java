package pcos.sysgen;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import pcos.asm.Assembly;
import pcos.asm.MacroLibrary;
import pcos.asm.link.Linker;
import pcos.asm.link.LoadModule;
import pcos.disk.CkdImage;
import pcos.tcu.Tcu;

/** System generation: assembles and links PCOS and a user's modules, checks that all fits, and writes the volume. */
public final class Sysgen {
    static final String NUCLEUS = "IEANUC01";

    private static final String LINKLIB = "SYS1.LINKLIB";
    private static final String PROCLIB = "SYS1.PROCLIB";
    private static final int TCU_TYPE = 0x5000_4000;
    private static final int K = 1024;

    /** What P1 needs beside the RTCP, its subtask and its pool: appendages, save areas and the RTCP's reserve. */
    private static final int P1_OVERHEAD = 3 * K;

    private final SystemConfig config;
    private final VolumeBuilder volume = new VolumeBuilder("PCOS01");
    private final Map<String, LoadModule> programs = new LinkedHashMap<>();
    private final Map<String, Assembly> listings = new LinkedHashMap<>();
    private final List<String> warnings = new ArrayList<>();

    private Sysgen(SystemConfig config) {
        this.config = config;
    }

    public static GeneratedSystem generate(SystemConfig config) {
        return new Sysgen(config).generate();
    }

    /** PCOS's macros, such as Core Common's, and then the system's. */
    public static MacroLibrary macros() {
        return ProgramSource.macros();
    }

    private GeneratedSystem generate() {
        List<ServiceModule> modules = config.modules().stream()
                .map(spec -> ServiceModule.build(spec, config.files()))
                .toList();
        addNucleus();
        addMembers(modules);
        for (ServiceModule module : modules) {
            claim(module.spec().name(), module.spec().entry().place("name"));
            add(RtcpTable.LIBRARY, module.spec().name(), module.module());
            list(module.spec().name(), module.spec().source(), module.assembly());
            warnings.addAll(module.waitWarnings());
        }
        for (SystemConfig.ProgramSpec program : config.programs()) {
            claim(program.name(), program.place());
            Assembly assembly =
                    list(program.name(), program.source(), program.source().assemble(""));
            Linker linker = new Linker().add(assembly.object());
            add(LINKLIB, program.name(), new Place(program.source().source().name(), 1).blame(linker::link));
        }
        checkPartitions();
        checkPool(modules);
        volume.text(PROCLIB, "CORECOM", List.of("//CORECOM  EXEC PGM=CORECOM"))
                .text(PROCLIB, "RTCP", RtcpTable.procedure(config));
        for (String task : List.of("CORECOM.P0", "RTCP.P1", "WTR.P2", "INIT.P3", "RDR")) {
            volume.command("START " + task);
        }
        CkdImage image = build();
        programs.put(NUCLEUS, volume.nucleus());
        listings.put(NUCLEUS, volume.nucleusAssembly());
        List<Service> services = modules.stream()
                .filter(module -> !module.spec().isSpare())
                .map(ServiceModule::service)
                .toList();
        return new GeneratedSystem(config, image, services, programs, listings, warnings);
    }

    private void addNucleus() {
        @Nullable String attention = null;
        for (TomlSection entry : Manifest.PCOS.nucleus()) {
            volume.resident(
                    assemble(ProgramSource.ofPcos(entry.text("source")), "").object());
            if (entry.has("svc")) {
                int number = entry.number("svc", 200, 255);
                volume.svc(number, 1, "IGC" + number);
            } else {
                attention = entry.text("attention");
            }
        }
        for (int i = 0; i < Tcu.ADDRESSES; i++) {
            volume.unit(Tcu.STANDARD_ADDRESS + i, TCU_TYPE, i == 0 ? attention : null);
        }
        int[] queueAreas = {1536, 4096 + 192 * config.files().size(), 2560, 3072};
        for (int number = 0; number < queueAreas.length; number++) {
            volume.partition(config.partitionBytes(number), queueAreas[number]);
        }
    }

    private void addMembers(List<ServiceModule> modules) {
        for (TomlSection entry : Manifest.PCOS.members()) {
            String name = entry.text("name");
            String sysparm = name.equals("CORECOM") ? Integer.toString(config.coreCommonBytes()) : "";
            Linker linker = new Linker();
            for (String source : entry.texts("sources")) {
                linker.add(assemble(ProgramSource.ofPcos(source), sysparm).object());
            }
            if (name.equals("RTCP")) {
                linker.add(assemble(RtcpTable.source(config, modules), "").object());
            }
            add(entry.text("library"), name, linker.link());
        }
    }

    private CkdImage build() {
        List<FileSpec> files = RtcpTable.diskFiles(config);
        files.forEach(file -> volume.dataSet(file.dataSetName(), file.attributes(), file.tracks(), true));
        FileSpec largest =
                files.stream().max(Comparator.comparingInt(FileSpec::tracks)).orElseThrow();
        return largest.place().blame(volume::build);
    }

    private void checkPartitions() {
        int wanted = 0;
        int largest = 0;
        for (int number = 0; number < 4; number++) {
            wanted += config.partitionBytes(number);
            largest = config.partitionBytes(number) > config.partitionBytes(largest) ? number : largest;
        }
        int room = config.storageBytes() - volume.nucleusEnd();
        if (wanted > room) {
            Place table = config.place(config.hasKey("partitions") ? "partitions" : "storage");
            throw config.partitionPlace(largest, table)
                    .error(
                            "the partitions take %dK, and the nucleus leaves %dK of %dK; make them smaller or raise storage"
                                    .formatted(wanted / K, Math.max(0, room / K), config.storageBytes() / K));
        }
    }

    /** Any one request must fit beside all the resident modules. */
    private void checkPool(List<ServiceModule> modules) {
        int fixed = length("RTCP") + length("RTCPOPER") + P1_OVERHEAD;
        for (ServiceModule module : modules) {
            fixed += module.spec().resident() ? module.moduleBytes() : 0;
        }
        ServiceModule largest =
                modules.stream().max(Comparator.comparingInt(Sysgen::need)).orElseThrow();
        int wanted = fixed + need(largest);
        if (wanted > config.partitionBytes(1)) {
            ModuleSpec spec = largest.spec();
            Place other = spec.source().path() == null
                    ? config.place("modules")
                    : spec.entry().place("name");
            throw config.partitionPlace(1, other)
                    .error(
                            "P1 is too small for the RTCP, the resident modules and one %s request; set p1 to at least \"%dK\""
                                    .formatted(spec.name(), (wanted + 2 * K - 1) / (2 * K) * 2));
        }
    }

    private static int need(ServiceModule module) {
        return module.requestBytes() + (module.spec().resident() ? 0 : module.moduleBytes());
    }

    private int length(String program) {
        return Objects.requireNonNull(programs.get(program)).length();
    }

    private void claim(String name, Place place) {
        if (programs.containsKey(name) || listings.containsKey(name) || name.equals(NUCLEUS)) {
            throw place.error("the system already has a program " + name + "; rename this one");
        }
    }

    private void add(String library, String name, LoadModule module) {
        programs.put(name, module);
        volume.module(library, name, module);
    }

    private Assembly assemble(ProgramSource source, String sysparm) {
        return list("pcos/" + source.source().name().replace(".asm", ""), source, source.assemble(sysparm));
    }

    private Assembly list(String name, ProgramSource source, Assembly assembly) {
        listings.put(name, assembly);
        if (source.path() != null) {
            assembly.diagnostics().forEach(diagnostic -> warnings.add(diagnostic.toString()));
        }
        return assembly;
    }
}
