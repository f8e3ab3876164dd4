package pcos.sysgen;

import java.util.List;

/** What PCOS adds to any system, as its modules.toml says. */
final class Manifest {
    private static final String FILE = "modules.toml";

    static final Manifest PCOS = new Manifest(
            TomlSection.parse(FILE, ProgramSource.ofPcos(FILE).source().text()));

    private final TomlSection root;

    private Manifest(TomlSection root) {
        this.root = root;
    }

    List<TomlSection> nucleus() {
        return root.sections("nucleus");
    }

    List<TomlSection> members() {
        return root.sections("members");
    }

    List<ModuleSpec> modules() {
        return root.sections("modules").stream()
                .map(entry -> ModuleSpec.read(entry, each -> ProgramSource.ofPcos(each.text("source"))))
                .toList();
    }

    List<FileSpec> files() {
        return root.sections("files").stream().map(FileSpec::read).toList();
    }
}
