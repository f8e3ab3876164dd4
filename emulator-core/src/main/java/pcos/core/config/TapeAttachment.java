package pcos.core.config;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import pcos.core.device.AwsTape;
import pcos.core.device.Medium;
import pcos.core.device.Tape2400;
import pcos.core.device.TapeControl2803;
import pcos.core.text.BadInputException;
import pcos.core.text.Words;

/** A tape drive and the AWS file on it. */
final class TapeAttachment implements Attachment {
    private final Installation installation;
    private final Tape2400 drive;
    private @Nullable Medium medium;
    private @Nullable Path path;

    TapeAttachment(Installation installation, DeviceStatement statement) {
        this.installation = installation;
        TapeControl2803 control =
                installation.controlUnit(statement.cuu(), TapeControl2803.class, TapeControl2803::new);
        drive = installation.machine().channels().attach(statement.cuu(), control::drive);
        load(statement.arguments(), statement.folder());
    }

    @Override
    public void mount(List<String> arguments, Path folder) {
        load(arguments, folder);
        if (medium != null) {
            drive.pressStart();
        }
    }

    private void load(List<String> arguments, Path folder) {
        Options options = new Options(arguments);
        boolean ring = !options.has("ro", "noring", "readonly", "readonly=1");
        int model = options.number("model", 1, 3, 2);
        options.ignore("rw", "ring", "readonly", "awstape", "compress", "idrc", "method", "level", "chunksize");
        options.ignore("maxsize", "maxsizeK", "maxsizeM", "eotmargin", "strictsize", "deonirq", "noautomount");
        options.finish();
        String name = options.file();
        Path file = name == null ? null : installation.input(Words.path(folder, refuseOtherFormats(name)));
        if (file == null || file.equals(path)) {
            unload(); // its lock would stand in the way
        }
        if (file != null) {
            Medium next = installation.media().tape(file, ring);
            AwsTape reel = reel(next, ring);
            unload();
            medium = next;
            path = file;
            drive.load(reel, model);
        }
    }

    private static AwsTape reel(Medium medium, boolean ring) {
        try {
            return new AwsTape(medium, ring);
        } catch (BadInputException e) {
            medium.close();
            throw e;
        }
    }

    private static String refuseOtherFormats(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        if (lower.endsWith(".tdf") || lower.endsWith(".fkt") || lower.startsWith("/dev/")) {
            throw new BadInputException(
                    name + ": OMA, FakeTape and SCSI tapes are not supported; copy it to an AWS file");
        }
        if (name.startsWith("@")) {
            throw new BadInputException(name + ": there is no autoloader; name one tape, and change it with mount");
        }
        return name;
    }

    private void unload() {
        drive.unload();
        close();
        medium = null;
        path = null;
    }

    @Override
    public int iplRank() {
        return medium == null || medium.size() == 0 ? 0 : 2;
    }

    @Override
    public void close() {
        if (medium != null) {
            medium.close();
        }
    }
}
