package pcos.sysgen;

import java.util.function.Function;

/**
 * A {@code [[modules]]} entry.
 *
 * @param code 0 for a spare, which is in the library for the operator's REPLACE and serves no request code
 * @param keep whether it stays in storage, once fetched, until the space is needed
 */
record ModuleSpec(String name, int code, ProgramSource source, boolean resident, boolean keep, TomlSection entry) {
    static ModuleSpec read(TomlSection entry, Function<TomlSection, ProgramSource> sources) {
        entry.only("name", "code", "source", "resident", "keep", "spare");
        boolean spare = entry.flag("spare", false);
        boolean resident = entry.flag("resident", false);
        boolean keep = entry.flag("keep", true);
        if (spare && (entry.has("code") || entry.has("resident") || entry.has("keep"))) {
            throw entry.place("spare")
                    .error("a spare takes code, resident and keep from what it replaces; remove them");
        }
        if (resident && !keep) {
            throw entry.place("keep").error("a resident module always stays in storage; remove resident or keep");
        }
        String name = entry.name("name");
        int code = spare ? 0 : entry.number("code", 1, 0xFFFF);
        return new ModuleSpec(name, code, sources.apply(entry), resident, keep, entry);
    }

    boolean isSpare() {
        return code == 0;
    }
}
