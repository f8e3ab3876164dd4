package pcos.disk;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import pcos.core.config.Attachment;
import pcos.core.config.DeviceStatement;
import pcos.core.config.DeviceType;
import pcos.core.config.Installation;
import pcos.core.config.Media;
import pcos.core.config.Options;
import pcos.core.text.BadInputException;
import pcos.core.text.Words;

/** The 2311 in a machine file: {@code 0190 2311 FILE [ro]}. Drives whose addresses differ in the last digit share a 2841. */
public final class DiskType implements DeviceType {
    /** For the service loader. */
    public DiskType() {}

    @Override
    public List<String> names() {
        return List.of("2311");
    }

    @Override
    public Attachment attach(Installation installation, DeviceStatement statement) {
        ControlUnit2841 controlUnit =
                installation.controlUnit(statement.cuu(), ControlUnit2841.class, ControlUnit2841::new);
        CkdImage first = pack(installation, statement.arguments(), statement.folder());
        Drive2311 drive =
                installation.machine().channels().attach(statement.cuu(), port -> controlUnit.drive(port, first));
        return new Attachment() {
            @Override
            public void mount(List<String> arguments, Path folder) {
                drive.mount(pack(installation, arguments, folder));
            }

            @Override
            public int iplRank() {
                return 3;
            }
        };
    }

    private static CkdImage pack(Installation installation, List<String> arguments, Path folder) {
        Options options = new Options(arguments);
        boolean readOnly = options.has("ro", "rdonly", "readonly");
        boolean forgets = options.has("fakewrite", "fakewrt", "fw");
        if (options.value("sf") != null) {
            throw new BadInputException(
                    "shadow files are not supported; merge them with dasdcopy -o ckd IN sf=SHADOW OUT");
        }
        options.ignore("syncio", "syio", "nosyncio", "nosyio", "lazywrite", "nolazywrite", "fulltrackio", "ftio", "cu");
        options.finish();
        String name = options.file();
        if (name == null) {
            throw new BadInputException("a 2311 needs a pack; name an image, which pcos dasd init can make");
        }
        Path file = installation.input(Words.path(folder, name));
        if (readOnly && !forgets) {
            return CkdImage.readOnly(file);
        }
        Media media = installation.media();
        if (media.isOnHost() && !forgets) {
            return CkdImage.open(file);
        }
        CkdImage first = CkdImage.of(file.toString(), media.contents(file));
        CkdImage pack = first.copy();
        if (!forgets) {
            media.keep(
                    file,
                    () -> !Arrays.equals(first.toBytes(), pack.toBytes()),
                    pack::toBytes,
                    () -> pack.saveAs(file));
        }
        return pack;
    }
}
