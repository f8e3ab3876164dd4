package pcos.core.config;

import java.io.ByteArrayOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import pcos.core.device.Reader2540;
import pcos.core.text.BadInputException;
import pcos.core.text.Words;

/** A card reader and the files in its hopper. */
final class ReaderAttachment implements Attachment {
    private final Installation installation;
    private final Reader2540 reader;
    private boolean hasCards;

    ReaderAttachment(Installation installation, DeviceStatement statement) {
        this.installation = installation;
        reader = installation.machine().channels().attach(statement.cuu(), Reader2540::new);
        load(statement.arguments(), statement.folder());
    }

    @Override
    public void mount(List<String> arguments, Path folder) {
        load(arguments, folder);
        reader.pressStart();
    }

    private void load(List<String> arguments, Path folder) {
        Options options = new Options(arguments);
        if (options.has("sockdev")) {
            throw new BadInputException("a reader takes no socket here; name a file, or use mount");
        }
        boolean text = options.has("ascii");
        boolean binary = options.has("ebcdic");
        boolean truncates = options.has("trunc");
        boolean pads = options.has("autopad");
        boolean endOfFile = options.has("eof");
        boolean joined = options.has("multifile");
        if (options.has("intrq") && endOfFile || text && binary) {
            throw new BadInputException(
                    "these options contradict each other; keep one of ascii and ebcdic, and of eof and intrq");
        }
        List<String> names = new ArrayList<>(options.rest());
        for (String name : names) {
            if (!name.contains(".") && !Files.exists(Words.path(folder, name))) {
                throw options.unknown(name);
            }
        }
        if (options.file() != null) {
            names.add(0, options.file());
        }
        List<byte[]> decks = new ArrayList<>();
        for (String name : names) {
            Path file = installation.input(Words.path(folder, name));
            byte[] bytes = installation.media().contents(file);
            decks.add(
                    text || !binary && Decks.isText(bytes)
                            ? Decks.fromText(file.toString(), bytes, installation.codePage(), truncates)
                            : Decks.fromBinary(file.toString(), bytes, pads));
        }
        reader.load(joined ? join(decks) : decks, endOfFile);
        hasCards = !decks.isEmpty();
    }

    private static List<byte[]> join(List<byte[]> decks) {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        decks.forEach(all::writeBytes);
        return List.of(all.toByteArray());
    }

    @Override
    public int iplRank() {
        return hasCards ? 1 : 0;
    }
}
