package pcos.sysgen;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import pcos.asm.Assembly;
import pcos.asm.link.LoadModule;
import pcos.core.text.BadInputException;
import pcos.core.text.OutputFile;
import pcos.core.text.Suggestion;
import pcos.core.timing.Timing;
import pcos.disk.CkdImage;
import pcos.tcu.TcuSettings;
import pcos.tcu.TcuType;

/** A system volume and what went into it. It never changes, so threads may share it. */
public final class GeneratedSystem {
    private static final String IMAGE = "sysres.ckd";

    private final SystemConfig config;
    private final CkdImage image;
    private final List<Service> services;
    private final Map<String, LoadModule> programs;
    private final Map<String, Assembly> listings;
    private final List<String> warnings;

    GeneratedSystem(
            SystemConfig config,
            CkdImage image,
            List<Service> services,
            Map<String, LoadModule> programs,
            Map<String, Assembly> listings,
            List<String> warnings) {
        this.config = config;
        this.image = image;
        this.services = services;
        this.programs = Collections.unmodifiableMap(programs);
        this.listings = listings;
        this.warnings = List.copyOf(warnings);
    }

    public SystemConfig config() {
        return config;
    }

    public List<Service> services() {
        return services;
    }

    public Service service(String name) {
        for (Service service : services) {
            if (service.name().equalsIgnoreCase(name)) {
                return service;
            }
        }
        throw noService(name, services.stream().map(Service::name).toList());
    }

    static BadInputException noService(String name, List<String> names) {
        return new BadInputException("the system has no service " + name + Suggestion.hint(name, names));
    }

    /** Every load module by its member name, and the nucleus, which lies at 0, as IEANUC01. */
    public Map<String, LoadModule> programs() {
        return programs;
    }

    /** The assembler's, about the user's sources. */
    public List<String> warnings() {
        return warnings;
    }

    /** A new copy of the volume, in memory. */
    public synchronized CkdImage newDisk() {
        return image.copy();
    }

    /** A machine with its own copy of the volume, not yet IPLed. */
    public Plant newPlant(Timing timing, TcuSettings settings) {
        return new Plant(this, timing, settings, newDisk());
    }

    /**
     * Writes the volume, a machine file, the listings and a job for each module. Unless it is to be fresh, the new volume takes over the files
     * of one that is there already.
     *
     * @return the data sets that were taken over
     */
    public List<String> writeTo(Path folder, boolean fresh) {
        Path file = folder.resolve(IMAGE);
        CkdImage disk = newDisk();
        List<String> kept = fresh || !Files.exists(file) ? List.of() : CarryOver.copy(file, disk);
        Path lists = folder.resolve("listings");
        try {
            Files.createDirectories(lists.resolve("pcos"));
            Files.createDirectories(folder.resolve("modules"));
        } catch (IOException e) {
            throw BadInputException.cannot("write", lists, e);
        }
        disk.saveAs(file);
        OutputFile.replace(folder.resolve("machine.cnf"), machineFile());
        listings.forEach((name, assembly) ->
                OutputFile.replace(lists.resolve(name.toLowerCase(Locale.ROOT) + ".lst"), assembly.listing()));
        for (ModuleSpec module : config.modules()) {
            OutputFile.replace(
                    folder.resolve("modules").resolve(module.name().toLowerCase(Locale.ROOT) + ".jcl"),
                    String.join("\n", stowJob(module.name())) + "\n");
        }
        return kept;
    }

    /** The job that brings this system's version of a module to one that is running. */
    List<String> stowJob(String module) {
        return StowJob.cards(
                module, Objects.requireNonNull(programs.get(module)).member());
    }

    private String machineFile() {
        return """
                # Written by pcos sysgen, which replaces it. Run it with pcos boot.
                MAINSIZE %dK
                0009 1052
                000C 2540R
                000D 2540P punch.txt ascii
                000E 1403 printer.txt
                0190 2311 %s
                0260 TCU %s
                """.formatted(config.storageBytes() / 1024, IMAGE, TcuType.options(config.tcu()));
    }
}
