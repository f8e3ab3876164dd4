package pcos.core.config;

import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import pcos.core.device.Console1052;
import pcos.core.text.BadInputException;

/** Finds what attaches a device statement. Hercules's later types stand for ours. */
final class DeviceTypes {
    private DeviceTypes() {}

    static Attachment attach(Installation installation, DeviceStatement statement) {
        return switch (statement.type()) {
            case "1052", "1052-C", "3215", "3215-C" -> {
                installation
                        .machine()
                        .channels()
                        .attach(statement.cuu(), port -> new Console1052(port, installation.codePage()));
                yield Attachment.PLAIN;
            }
            case "2540R", "3505", "2501", "1442" -> new ReaderAttachment(installation, statement);
            case "2540P", "3525" -> new PunchAttachment(installation, statement);
            case "2540" ->
                (statement.cuu() & 1) == 0
                        ? new ReaderAttachment(installation, statement)
                        : new PunchAttachment(installation, statement);
            case "1403", "1403-N1" -> new PrinterAttachment(installation, statement);
            case "2400", "2401", "3410", "3411", "3420" -> new TapeAttachment(installation, statement);
            default -> ofAnotherModule(statement.type()).attach(installation, statement);
        };
    }

    private static DeviceType ofAnotherModule(String type) {
        List<String> names = new ArrayList<>(List.of("1052", "1403", "2400", "2540P", "2540R"));
        for (DeviceType each : ServiceLoader.load(DeviceType.class, DeviceTypes.class.getClassLoader())) {
            if (each.names().contains(type)) {
                return each;
            }
            names.addAll(each.names());
        }
        throw new BadInputException("there is no device of type " + type + "; " + advice(type, names));
    }

    private static String advice(String type, List<String> names) {
        return switch (type) {
            case "2305", "2314", "3330", "3340", "3350", "3375", "3380", "3390", "9345", "3310", "3370", "9336" ->
                "the only disk is the 2311, to which dasdpdsu and dasdload can move data sets";
            case "3422", "3430", "3480", "3490", "3590", "8809", "9347" -> "write 2400, which reads the same AWS files";
            case "3203", "3211" -> "write 1403";
            case "3270", "3287", "SYSG" -> "remove it, and use a 1052 as the console";
            default -> "remove it, or use one of " + String.join(", ", names);
        };
    }
}
