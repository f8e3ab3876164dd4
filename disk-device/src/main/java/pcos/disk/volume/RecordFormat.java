package pcos.disk.volume;

import static pcos.core.text.CodePage.CP037;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import pcos.core.text.BadInputException;
import pcos.core.text.TextFile;
import pcos.disk.Geometry;

/** Converts between a host file and a data set's blocks. A line is a record; a binary file is the records' bytes. */
public record RecordFormat(Attributes attributes) {
    public static final RecordFormat CARDS = new RecordFormat(Attributes.fixed(Attributes.PS, 80, 80));

    private static final int DESCRIPTOR = 4;
    private static final int MOST_BYTES = Geometry.CYLINDERS * Geometry.HEADS * Geometry.TRACK_CAPACITY;

    /** From letters such as FBA; 0 for none. */
    public static int recfm(String letters) {
        String upper = letters.toUpperCase(Locale.ROOT);
        if (!upper.matches("|[FVU]B?S?[AM]?")) {
            throw new BadInputException(
                    "RECFM cannot be " + letters + "; write F, V or U, then B if blocked, then A or M");
        }
        return upper.chars()
                .map(c -> c == 'U' ? Attributes.U : 0x80 >> "FVTBSAM".indexOf(c))
                .sum();
    }

    /** Fills the fields that are zero: card images, one to a block unless the format is blocked. */
    public static RecordFormat completing(Attributes given) {
        int recfm = given.recordType() != 0
                ? given.recfm()
                : Attributes.F | (given.blockSize() > 80 ? Attributes.BLOCKED : 0);
        int type = recfm & Attributes.U;
        int extra = type == Attributes.V ? DESCRIPTOR : 0;
        boolean blocked = (recfm & Attributes.BLOCKED) != 0;
        int usual = given.blockSize() != 0 && !blocked ? given.blockSize() - extra : type == Attributes.V ? 259 : 80;
        int length = type == Attributes.U ? 0 : given.recordLength() != 0 ? given.recordLength() : usual;
        int usualBlock = type == Attributes.U
                ? Geometry.TRACK_CAPACITY
                : extra + length * (blocked ? Math.max(1, 800 / Math.max(1, length)) : 1);
        int block = given.blockSize() != 0 ? given.blockSize() : usualBlock;
        if (block < length + extra
                || block > Geometry.TRACK_CAPACITY
                || block < 1
                || type != Attributes.U && length <= extra
                || type == Attributes.F && block % length != 0) {
            throw new BadInputException("records of " + length + " bytes do not suit blocks of " + block
                    + "; a block holds whole records, and at most " + Geometry.TRACK_CAPACITY + " bytes");
        }
        return new RecordFormat(new Attributes(given.dsorg(), recfm, block, length, 0));
    }

    /** With tabs expanded and trailing blanks removed. */
    public static List<String> lines(String text) {
        return text.lines()
                .limit(MOST_BYTES / 20)
                .map(RecordFormat::withoutTabs)
                .toList();
    }

    private static String withoutTabs(String line) {
        StringBuilder record = new StringBuilder();
        line.stripTrailing()
                .chars()
                .forEach(c -> record.append(c == '\t' ? " ".repeat(8 - record.length() % 8) : (char) c));
        return record.toString();
    }

    public List<byte[]> read(Path file, boolean binary, Charset otherwise) {
        if (!binary) {
            return blocksOf(file.toString(), lines(TextFile.read(file, otherwise)));
        }
        try (InputStream in = Files.newInputStream(file)) {
            return blocksOf(file.toString(), in.readNBytes(MOST_BYTES + 1));
        } catch (IOException e) {
            throw BadInputException.cannot("read", file, e);
        }
    }

    /** The name is for messages. */
    public List<byte[]> blocksOf(String name, List<String> lines) {
        List<byte[]> records = new ArrayList<>();
        long total = 0;
        for (String line : lines) {
            try {
                if (line.length() > longestData()) {
                    throw new BadInputException("this line has " + line.length() + " characters, but a record holds "
                            + longestData() + "; shorten it or use longer records");
                }
                int length = attributes.recordType() == Attributes.F ? longestData() : Math.max(1, line.length());
                total += Math.max(20, length);
                if (total >= MOST_BYTES - 20) {
                    throw new BadInputException("this is more than a 2311 holds; split the file");
                }
                records.add(CP037.encode(line, length));
            } catch (BadInputException e) {
                throw new BadInputException(name, records.size() + 1, String.valueOf(e.getMessage()));
            }
        }
        return block(records);
    }

    private List<byte[]> blocksOf(String name, byte[] bytes) {
        boolean variable = attributes.recordType() == Attributes.V;
        List<byte[]> records = new ArrayList<>();
        for (int at = 0, end; at < bytes.length; at = end) {
            int data = at + (variable ? DESCRIPTOR : 0);
            end = !variable
                    ? at + longestData()
                    : data > bytes.length ? data : at + ByteBuffer.wrap(bytes).getChar(at);
            end = attributes.recordType() == Attributes.U ? Math.min(end, bytes.length) : end;
            if (end > bytes.length || end < data || end - data > longestData() || bytes.length > MOST_BYTES) {
                throw new BadInputException(
                        name + ": byte " + at + ": this is not a whole record of RECFM=" + attributes.recfmName()
                                + ", LRECL=" + attributes.recordLength() + " on a 2311; give the file's own format");
            }
            records.add(Arrays.copyOfRange(bytes, data, end));
        }
        return block(records);
    }

    private int longestData() {
        int length = attributes.recordLength() != 0 && attributes.recordType() != Attributes.U
                ? attributes.recordLength()
                : attributes.blockSize();
        return Math.max(
                1,
                attributes.recordType() == Attributes.V
                        ? Math.min(length, attributes.blockSize() - DESCRIPTOR) - DESCRIPTOR
                        : length);
    }

    private List<byte[]> block(List<byte[]> records) {
        boolean variable = attributes.recordType() == Attributes.V;
        boolean blocked = (attributes.recfm() & Attributes.BLOCKED) != 0 && attributes.recordType() != Attributes.U;
        int extra = variable ? DESCRIPTOR : 0;
        List<byte[]> blocks = new ArrayList<>();
        ByteBuffer block = ByteBuffer.allocate(Math.max(attributes.blockSize(), longestData() + 2 * extra));
        for (int next = 0; next < records.size(); ) {
            block.position(extra);
            do {
                byte[] record = records.get(next++);
                (variable ? block.putInt(record.length + extra << 16) : block).put(record);
            } while (blocked && next < records.size() && records.get(next).length + extra <= block.remaining());
            blocks.add(Arrays.copyOf(
                    (variable ? block.putInt(0, block.position() << 16) : block).array(), block.position()));
        }
        return blocks;
    }

    /** UTF-8 lines without trailing blanks; or the bytes, in which a variable record keeps its descriptor. */
    public byte[] toFile(List<byte[]> blocks, boolean binary) {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        boolean variable = attributes.recordType() == Attributes.V;
        int extra = variable ? DESCRIPTOR : 0;
        for (byte[] block : blocks) {
            for (int at = extra, length; at + extra <= block.length && at < block.length; at += length) {
                int stated = variable
                        ? ByteBuffer.wrap(block).getChar(at)
                        : attributes.recordType() == Attributes.F ? attributes.recordLength() : 0;
                length = stated <= 0 || stated < extra ? block.length - at : Math.min(stated, block.length - at);
                if (binary) {
                    file.write(block, at, length);
                } else {
                    file.writeBytes(
                            (CP037.printable(block, at + extra, length - extra).stripTrailing() + "\n")
                                    .getBytes(StandardCharsets.UTF_8));
                }
            }
        }
        return file.toByteArray();
    }
}
