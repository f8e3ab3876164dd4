package pcos.disk.volume;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;

/** A view of the 256 data bytes of a block of a partitioned data set's directory. */
public record DirectoryBlock(byte[] data) {
    public static final int KEY_LENGTH = 8;
    public static final int LENGTH = 256;

    private static final DirectoryEntry END = new DirectoryEntry(HexFormat.of().parseHex("FFFFFFFFFFFFFFFF00000000"));

    /** The blocks that hold these entries, which are in order, and the entry that ends a directory. */
    public static List<DirectoryBlock> pack(List<DirectoryEntry> entries) {
        List<DirectoryEntry> all = new ArrayList<>(entries);
        all.add(END);
        List<DirectoryBlock> blocks = new ArrayList<>();
        ByteBuffer block = ByteBuffer.allocate(0);
        for (DirectoryEntry entry : all) {
            if (entry.bytes().length > block.remaining()) {
                block = ByteBuffer.allocate(LENGTH).position(2);
                blocks.add(new DirectoryBlock(block.array()));
            }
            block.put(entry.bytes());
            block.putShort(0, (short) block.position());
        }
        return blocks;
    }

    /** The members in this block. In a damaged block, those before the damage. */
    public List<DirectoryEntry> entries() {
        return all().stream().takeWhile(entry -> entry.compareName(END) != 0).toList();
    }

    public Optional<DirectoryEntry> find(String name) {
        return entries().stream().filter(entry -> entry.name().equals(name)).findFirst();
    }

    /** Whether the directory ends in this block. */
    public boolean isLast() {
        return entries().size() < all().size();
    }

    /** Whether the entries fill just the bytes that the block says are used. */
    boolean isWellFormed() {
        int length = all().stream().mapToInt(entry -> entry.bytes().length).sum();
        return length > 0 && (isLast() || 2 + length == used());
    }

    /** The last name in the block; zeros in an unused one. */
    public byte[] key() {
        List<DirectoryEntry> all = all();
        return Arrays.copyOf(
                all.isEmpty() ? new byte[0] : all.get(all.size() - 1).bytes(), KEY_LENGTH);
    }

    int used() {
        return ByteBuffer.wrap(data).getChar();
    }

    private List<DirectoryEntry> all() {
        List<DirectoryEntry> entries = new ArrayList<>();
        int end = Math.min(used(), data.length);
        int at = 2;
        while (at + DirectoryEntry.FIXED_LENGTH <= end && at + DirectoryEntry.lengthAt(data, at) <= end) {
            int next = at + DirectoryEntry.lengthAt(data, at);
            entries.add(new DirectoryEntry(Arrays.copyOfRange(data, at, next)));
            at = next;
        }
        return entries;
    }
}
