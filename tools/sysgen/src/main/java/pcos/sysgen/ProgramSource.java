package pcos.sysgen;

import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import pcos.asm.Assembler;
import pcos.asm.Assembly;
import pcos.asm.MacroLibrary;
import pcos.asm.Source;

/** An assembler source that sysgen is to build: a user's file, or with no path a part of PCOS. */
record ProgramSource(Source source, @Nullable Path path) {
    private static final String FOLDER = "pcos/rtcp/asm/";

    private static final MacroLibrary PUBLIC =
            MacroLibrary.resources(FOLDER + "maclib").then(MacroLibrary.system());
    private static final MacroLibrary INTERNAL =
            MacroLibrary.resources(FOLDER + "defs").then(MacroLibrary.resources(FOLDER + "parts"));
    private static final MacroLibrary SERVICE_MODULES = MacroLibrary.resources(FOLDER + "smlib");

    /** PCOS's own parts are the same for every system. */
    private static final Map<String, Assembly> ASSEMBLED = new ConcurrentHashMap<>();

    static ProgramSource ofPcos(String name) {
        return new ProgramSource(Source.resource(FOLDER + name), null);
    }

    static ProgramSource ofUser(Path file) {
        return new ProgramSource(Source.read(file), file);
    }

    /** The macros that any program may use: Core Common's, the Service Modules' and the system's. */
    static MacroLibrary macros() {
        return PUBLIC;
    }

    Assembly assemble(String sysparm) {
        return assemble(PUBLIC, sysparm);
    }

    Assembly assembleAsServiceModule() {
        return assemble(SERVICE_MODULES.then(PUBLIC), "");
    }

    private Assembly assemble(MacroLibrary library, String sysparm) {
        if (path != null) {
            return Assembler.assembleIfChanged(source, MacroLibrary.beside(path).then(library), sysparm);
        }
        return ASSEMBLED.computeIfAbsent(
                sysparm + "\n" + source.text(),
                key -> Assembler.assembleIfChanged(source, INTERNAL.then(library), sysparm));
    }
}
