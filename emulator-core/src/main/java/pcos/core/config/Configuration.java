package pcos.core.config;

import java.nio.file.Path;
import java.util.List;
import pcos.core.text.CodePage;
import pcos.core.text.TextFile;
import pcos.core.text.Words;

/** What a machine file says. Reading one opens no medium. */
public record Configuration(String name, int storageBytes, CodePage codePage, List<DeviceStatement> devices) {
    /** For a file without MAINSIZE, and for the standard machine: the most that a Model 40 could have. */
    static final int DEFAULT_STORAGE = 256 << 10;

    public static Configuration read(Path file) {
        return parse(file.toString(), TextFile.read(file), Words.folderOf(file));
    }

    /** The name is for messages, and file names start from the folder. */
    public static Configuration parse(String name, String text, Path folder) {
        return new ConfigurationParser().parse(name, text, folder);
    }

    /** A machine file, or else the standard machine with this disk, tape or deck on it. */
    public static Configuration of(Path file) {
        DeviceStatement medium = StandardMachine.deviceFor(file);
        return medium == null ? read(file) : StandardMachine.around(medium);
    }
}
