package pcos.sysgen;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import pcos.core.text.BadInputException;
import pcos.disk.CkdImage;
import pcos.disk.volume.DataSet;
import pcos.disk.volume.Volume;

/** Moves what satellites and jobs have stored on a system volume to the one that is to replace it. */
final class CarryOver {
    private static final String INDEX = FileSpec.PREFIX + NamedFiles.INDEX;

    private CarryOver() {}

    /** Returns the names of the data sets. To drop or cut one that holds data is an error. */
    static List<String> copy(Path earlier, CkdImage disk) {
        List<String> kept = new ArrayList<>();
        try (CkdImage old = CkdImage.scratch(earlier)) {
            Volume volume = Volume.open(disk);
            for (DataSet from : Volume.open(old).dataSets()) {
                String name = from.name();
                Optional<DataSet> to = volume.find(name);
                boolean rtcpFile =
                        name.startsWith(FileSpec.PREFIX) && !from.attributes().isPartitioned();
                if (rtcpFile ? holdsData(from) : to.isEmpty()) {
                    if (rtcpFile) {
                        checkFit(earlier, from, to);
                    }
                    to.orElseGet(() -> volume.allocate(name, from.attributes(), from.tracks()))
                            .copyFrom(from);
                    kept.add(name);
                }
            }
        } catch (BadInputException e) {
            throw new BadInputException(e.getMessage() + ", or add --fresh to discard the old volume");
        }
        return kept;
    }

    private static boolean holdsData(DataSet file) {
        return file.read().stream().anyMatch(block -> !Arrays.equals(block, new byte[block.length]));
    }

    /** A file may grow, but the index may not: its size decides where each name lies. */
    private static void checkFit(Path earlier, DataSet from, Optional<DataSet> to) {
        boolean fits = to.filter(next -> next.attributes().equals(from.attributes()))
                .filter(next ->
                        from.name().equals(INDEX) ? next.tracks() == from.tracks() : next.tracks() >= from.tracks())
                .isPresent();
        if (!fits) {
            throw new BadInputException("%s: %s holds data that the new system has no place for; give it its old sizes"
                    .formatted(earlier, from.name()));
        }
    }
}
