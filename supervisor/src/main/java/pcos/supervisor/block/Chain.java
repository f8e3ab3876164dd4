package pcos.supervisor.block;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import pcos.core.storage.Storage;

/** A list of blocks in guest storage: an anchor word, and in each block a link at the same offset. Zero ends it. */
public record Chain(Storage storage, int anchor, int linkOffset) {
    /** A program that breaks a chain into a ring must not hang the host. */
    private static final int LONGEST = 4096;

    public int first() {
        return storage.addressAt(anchor);
    }

    public int next(int block) {
        return storage.addressAt(block + linkOffset);
    }

    public List<Integer> blocks() {
        List<Integer> blocks = new ArrayList<>();
        for (int block = first(); block != 0 && blocks.size() < LONGEST; block = next(block)) {
            blocks.add(block);
        }
        return blocks;
    }

    public void append(int block) {
        insertBefore(block, other -> false);
    }

    /** Puts the block ahead of the first one that matches, or last. A block that is already there moves. */
    public void insertBefore(int block, IntPredicate match) {
        remove(block);
        int link = linkTo(match);
        storage.setAddressAt(block + linkOffset, storage.addressAt(link));
        storage.setAddressAt(link, block);
    }

    public void remove(int block) {
        int link = linkTo(other -> other == block);
        if (storage.addressAt(link) == block) {
            storage.setAddressAt(link, next(block));
        }
    }

    private int linkTo(IntPredicate match) {
        int link = anchor;
        for (int n = 0; n < LONGEST && storage.addressAt(link) != 0 && !match.test(storage.addressAt(link)); n++) {
            link = storage.addressAt(link) + linkOffset;
        }
        return link;
    }
}
