package pcos.core.config;

import java.nio.file.Path;
import java.util.List;
import pcos.core.text.BadInputException;

/** A device in its place, as the operator deals with it. */
public interface Attachment {
    /** A device that has no medium. */
    Attachment PLAIN = new Attachment() {};

    /** Changes the medium and presses START. The arguments are those of a device statement. */
    default void mount(List<String> arguments, Path folder) {
        throw new BadInputException("this device has no medium; mount on a reader, punch, printer, tape or disk");
    }

    /** With no unit given, the IPL is from the highest rank: 3 a disk, 2 a tape, 1 a deck, 0 nothing to load. */
    default int iplRank() {
        return 0;
    }

    /** Every device has been attached, so output files may now be emptied. */
    default void begin() {}

    default void close() {}
}
