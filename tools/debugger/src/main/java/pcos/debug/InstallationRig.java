package pcos.debug;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import pcos.core.Machine;
import pcos.core.config.Installation;
import pcos.core.script.Operator;
import pcos.supervisor.Supervisor;

/** A machine file's machine. MFT is behind it, in case its volume has that nucleus. */
final class InstallationRig implements Rig {
    private final Installation installation;
    private final Supervisor supervisor;
    private final @Nullable String iplUnit;

    InstallationRig(Installation installation, @Nullable String iplUnit) {
        this.installation = installation;
        this.iplUnit = iplUnit;
        supervisor = Supervisor.attach(installation.machine());
    }

    @Override
    public Machine machine() {
        return installation.machine();
    }

    @Override
    public Supervisor supervisor() {
        return supervisor;
    }

    @Override
    public void start(Operator operator, Consumer<String> lines) {
        installation.staff(operator);
        if (iplUnit != null) {
            machine().ipl(iplUnit.isEmpty() ? installation.iplUnit() : operator.unit(iplUnit));
        }
    }

    @Override
    public List<Path> save() {
        return installation.media().save();
    }

    @Override
    public void close() {
        installation.close();
    }
}
