package pcos.core.config;

import java.util.List;

/** A kind of device that a machine file can name. Other modules add theirs as a {@link java.util.ServiceLoader} service. */
public interface DeviceType {
    /** In upper case. */
    List<String> names();

    /** Attaches the device to the installation's machine, with the medium that the statement names. */
    Attachment attach(Installation installation, DeviceStatement statement);
}
