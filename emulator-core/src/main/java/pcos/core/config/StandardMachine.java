package pcos.core.config;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;
import pcos.core.text.BadInputException;
import pcos.core.text.CodePage;

/** The machine that a bare disk, tape or deck gets. Its printer writes to the operator's terminal. */
final class StandardMachine {
    private static final int SAMPLE = 80;

    private StandardMachine() {}

    /** The device that this file belongs on, going by its first bytes; null for text. */
    static @Nullable DeviceStatement deviceFor(Path file) {
        if (!Files.isRegularFile(file)
                || file.toString().toLowerCase(Locale.ROOT).endsWith(".cnf")) {
            return null;
        }
        byte[] start;
        try (InputStream in = Files.newInputStream(file)) {
            start = in.readNBytes(SAMPLE);
        } catch (IOException e) {
            throw BadInputException.cannot("read", file, e);
        }
        String text = new String(start, StandardCharsets.ISO_8859_1);
        String name = file.toString();
        if (text.startsWith("CKD_") || text.startsWith("FBA_")) {
            return device(0x190, "2311", Files.isWritable(file) ? List.of(name) : List.of(name, "ro"));
        } else if (text.startsWith("\u001F\u008B")) {
            throw new BadInputException(file + ": this file is compressed; unpack it with gunzip");
        } else if (isTape(start)) {
            return device(0x180, "2400", List.of(name, "ro"));
        }
        return Decks.isText(start) ? null : device(0x00C, "2540R", List.of(name, "ebcdic", "eof"));
    }

    /** An AWS header: a length, no earlier block, and the flags of a first chunk or of a tape mark. */
    private static boolean isTape(byte[] start) {
        if (start.length < 6 || (start[2] | start[3] | start[5]) != 0) {
            return false;
        }
        return (start[0] | start[1]) == 0 ? start[4] == 0x40 : (start[4] & 0xDC) == 0x80;
    }

    static Configuration around(DeviceStatement medium) {
        List<DeviceStatement> devices = new ArrayList<>(List.of(medium));
        for (DeviceStatement device : List.of(
                device(0x009, "1052", List.of()),
                device(0x01F, "1052", List.of()),
                device(0x00C, "2540R", List.of()),
                device(0x00D, "2540P", List.of()),
                device(0x00E, "1403", List.of(Installation.TERMINAL)),
                device(0x180, "2400", List.of()),
                device(0x181, "2400", List.of()))) {
            if (device.cuu() != medium.cuu()) {
                devices.add(device);
            }
        }
        if (medium.type().equals("2311")) {
            for (DeviceType type : ServiceLoader.load(DeviceType.class, StandardMachine.class.getClassLoader())) {
                type.standardUnit()
                        .ifPresent(cuu -> devices.add(device(cuu, type.names().get(0), List.of())));
            }
        }
        return new Configuration(medium.arguments().get(0), Configuration.DEFAULT_STORAGE, CodePage.CP037, devices);
    }

    private static DeviceStatement device(int cuu, String type, List<String> arguments) {
        return new DeviceStatement(cuu, type, arguments, Path.of(""), "", 0);
    }
}
