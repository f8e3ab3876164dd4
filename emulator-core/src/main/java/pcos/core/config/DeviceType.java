package pcos.core.config;

import java.util.List;
import java.util.OptionalInt;

/** A kind of device that a machine file can name. Other modules add theirs as a {@link java.util.ServiceLoader} service. */
public interface DeviceType {
    /** In upper case. */
    List<String> names();

    /** Where the standard machine of a bare disk has one, if it does. */
    default OptionalInt standardUnit() {
        return OptionalInt.empty();
    }

    /** Attaches the device to the installation's machine, with the medium that the statement names. */
    Attachment attach(Installation installation, DeviceStatement statement);
}
