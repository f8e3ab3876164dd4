package pcos.asm;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Where macro definitions and COPY members are found. */
@FunctionalInterface
public interface MacroLibrary {
    MacroLibrary NONE = name -> null;

    /** The member of this upper-case name, or null. */
    @Nullable
    Source find(String name);

    /** This library first, then the other. */
    default MacroLibrary then(MacroLibrary other) {
        return name -> {
            Source member = find(name);
            return member != null ? member : other.find(name);
        };
    }

    /** The OS/360 macros, if the supervisor is on the class path. */
    static MacroLibrary system() {
        return resources("pcos/supervisor/asm/maclib");
    }

    /** Macros that assemble the System/370 instructions which the supervisor can simulate. */
    static MacroLibrary system370() {
        return resources("pcos/supervisor/asm/maclib370");
    }

    static MacroLibrary resources(String folder) {
        return name -> first(name, file -> Source.findResource(folder + "/" + file));
    }

    static MacroLibrary directory(Path folder) {
        return name -> first(
                name, file -> Files.isRegularFile(folder.resolve(file)) ? Source.read(folder.resolve(file)) : null);
    }

    /** The .mac and .cpy files in a source's folder. Other files there, such as call.asm, must not hide a macro. */
    static MacroLibrary beside(Path source) {
        return name -> first(name, file -> {
            Path path = source.resolveSibling(file);
            return file.matches("(?i).*\\.(mac|cpy)") && Files.isRegularFile(path) ? Source.read(path) : null;
        });
    }

    static MacroLibrary of(Source... members) {
        return name -> first(
                name,
                file -> Arrays.stream(members)
                        .filter(member -> member.name().equals(file))
                        .findFirst()
                        .orElse(null));
    }

    private static @Nullable Source first(String name, Function<String, @Nullable Source> open) {
        for (String suffix : List.of(".mac", ".cpy", ".asm", "")) {
            String file = name + suffix;
            for (String spelling : List.of(file, file.toLowerCase(Locale.ROOT), file.toUpperCase(Locale.ROOT))) {
                Source member = open.apply(spelling);
                if (member != null) {
                    return member;
                }
            }
        }
        return null;
    }
}
