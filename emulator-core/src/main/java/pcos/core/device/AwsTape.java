package pcos.core.device;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pcos.core.text.BadInputException;

/** A reel in AWS format, and the place of the heads on it. A block of no bytes stands for a tape mark. */
public final class AwsTape {
    static final byte[] TAPE_MARK = {};
    static final int LONGEST_CHUNK = 65_535;

    private static final int HEADER = 6;
    private static final int STARTS_BLOCK = 0x80;
    private static final int MARK = 0x40;
    private static final int ENDS_BLOCK = 0x20;
    private static final int COMPRESSED = 0x03;
    private static final int LONGEST_BLOCK = 1 << 20;

    private record Chunk(int length, int previousLength, int flags) {
        byte[] header() {
            return new byte[] {
                (byte) length,
                (byte) (length >> 8),
                (byte) previousLength,
                (byte) (previousLength >> 8),
                (byte) flags,
                0
            };
        }
    }

    /** Where a block's first header lies, and the length of its data and of its last chunk. */
    private record Block(long start, int length, int lastChunk) {}

    private final Medium medium;
    private final boolean hasRing;

    /** Every block of the reel, so that spacing reads nothing. */
    private final List<Block> blocks = new ArrayList<>();

    /** How many of them lie behind the heads. */
    private int passed;

    /** Reads every header first, so that a damaged tape is refused before anything is written on it. */
    public AwsTape(Medium medium, boolean hasRing) {
        this.medium = medium;
        this.hasRing = hasRing;
        long offset = 0;
        while (offset < medium.size()) {
            offset = index(offset);
        }
    }

    /** Checks and lists the block that starts here, and returns where it ends. */
    private long index(long start) {
        long offset = start;
        int length = 0;
        int previousLength = lastChunkBefore(blocks.size());
        Chunk chunk;
        do {
            if (medium.size() - offset < HEADER) {
                throw damaged(offset, "the file ends inside a header");
            }
            chunk = chunkAt(offset);
            String fault = faultOf(chunk, offset, length, previousLength);
            if (fault != null) {
                throw damaged(offset, fault);
            }
            offset += HEADER + chunk.length;
            length += chunk.length;
            previousLength = chunk.length;
        } while ((chunk.flags & (MARK | ENDS_BLOCK)) == 0);
        blocks.add(new Block(start, length, chunk.length));
        return offset;
    }

    private int lastChunkBefore(int block) {
        return block == 0 ? 0 : blocks.get(block - 1).lastChunk;
    }

    private BadInputException damaged(long offset, String fault) {
        return new BadInputException("%s: block %d, at byte %d: %s; use a whole copy in AWS format"
                .formatted(medium.name(), blocks.size() + 1, offset, fault));
    }

    private @Nullable String faultOf(Chunk chunk, long offset, int inBlock, int previousLength) {
        int kind = chunk.flags & ~COMPRESSED;
        long end = offset + HEADER + chunk.length;
        boolean fits = kind == MARK
                ? chunk.length == 0 && inBlock == 0
                : chunk.length > 0 && (kind & ~ENDS_BLOCK) == (inBlock == 0 ? STARTS_BLOCK : 0);
        if (!fits) {
            return "flags %02X and length %d make no AWS header".formatted(chunk.flags, chunk.length);
        } else if (chunk.previousLength != previousLength) {
            return "the header gives %d as the last length, which was %d"
                    .formatted(chunk.previousLength, previousLength);
        } else if (kind != chunk.flags) {
            throw new BadInputException(
                    medium.name() + ": HET tapes are not supported; expand it with hetupd -d IN OUT");
        } else if (end > medium.size() || end == medium.size() && (kind & (MARK | ENDS_BLOCK)) == 0) {
            return "the file ends inside the block";
        }
        return inBlock + chunk.length > LONGEST_BLOCK ? "the block is longer than 1 MB" : null;
    }

    private Chunk chunkAt(long at) {
        byte[] header = medium.read(at, HEADER);
        return new Chunk(
                header[0] & 0xFF | (header[1] & 0xFF) << 8,
                header[2] & 0xFF | (header[3] & 0xFF) << 8,
                header[4] & 0xFF);
    }

    /** The blocks between the tape marks, from the heads to the end of the reel. */
    public List<List<byte[]>> files() {
        List<List<byte[]>> files = new ArrayList<>(List.of(new ArrayList<>()));
        while (!isAtEnd()) {
            byte[] block = readForward();
            if (block.length == 0) {
                files.add(new ArrayList<>());
            } else {
                files.get(files.size() - 1).add(block);
            }
        }
        return files;
    }

    boolean hasRing() {
        return hasRing;
    }

    boolean isAtLoadPoint() {
        return passed == 0;
    }

    /** Whether only blank tape lies ahead. */
    boolean isAtEnd() {
        return passed == blocks.size();
    }

    void rewind() {
        passed = 0;
    }

    /** Moves over a block, and returns its length. */
    int space(boolean forward) {
        return blocks.get(forward ? passed++ : --passed).length;
    }

    byte[] readForward() {
        return read(blocks.get(passed++));
    }

    /** The block before the heads, first byte first. */
    byte[] readBackward() {
        return read(blocks.get(--passed));
    }

    private byte[] read(Block block) {
        if (block.length == block.lastChunk) {
            return medium.read(block.start + HEADER, block.length);
        }
        byte[] data = new byte[block.length];
        long offset = block.start;
        for (int done = 0; done < data.length; ) {
            int length = chunkAt(offset).length;
            System.arraycopy(medium.read(offset + HEADER, length), 0, data, done, length);
            offset += HEADER + length;
            done += length;
        }
        return data;
    }

    /** Nothing can be read beyond the last block written. */
    void write(byte[] data) {
        Chunk chunk =
                new Chunk(data.length, lastChunkBefore(passed), data.length == 0 ? MARK : STARTS_BLOCK | ENDS_BLOCK);
        byte[] bytes = Arrays.copyOf(chunk.header(), HEADER + data.length);
        System.arraycopy(data, 0, bytes, HEADER, data.length);
        blocks.add(new Block(replaceRest(bytes), data.length, data.length));
        passed++;
    }

    void erase() {
        replaceRest(new byte[0]);
    }

    /** Puts the bytes in the place of all that lies ahead, and returns where that is. */
    private long replaceRest(byte[] bytes) {
        long offset = isAtEnd() ? medium.size() : blocks.get(passed).start;
        medium.write(offset, bytes);
        if (!isAtEnd()) {
            blocks.subList(passed, blocks.size()).clear();
        }
        return offset;
    }
}
