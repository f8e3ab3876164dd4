package pcos.debug;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import pcos.core.Machine;
import pcos.core.script.Operator;
import pcos.core.text.BadInputException;
import pcos.loadtest.LoadRun;
import pcos.supervisor.Supervisor;

/** A newly built machine with its devices, and whatever drives it. It changes no host file until it is saved. */
interface Rig extends AutoCloseable {
    Machine machine();

    Supervisor supervisor();

    /** Adds the verbs that it needs, and brings the machine to where its history begins. The lines are for the user. */
    void start(Operator operator, Consumer<String> lines);

    default boolean showsConsole() {
        return true;
    }

    /** The scenario's load, if there is one. */
    default @Nullable LoadRun load() {
        return null;
    }

    /** Whether the work that it was built for is done. */
    default boolean isOver() {
        return false;
    }

    /** Writes back the media that have changed, and returns their files. */
    default List<Path> save() {
        throw new BadInputException("this machine's media are in memory alone; write a disk with save CUU FILE");
    }

    @Override
    default void close() {
        machine().close();
    }
}
