package pcos.core.storage;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that may stand in the way of a store, as one byte for each doubleword of storage: the block's key, and whether
 * anybody must be told. So the usual store costs one look.
 */
final class Guards {
    static final int KEY = 0x0F;
    static final int FLAGS = 0xF0;

    private static final int TRANSLATED = 0x10;
    private static final int WATCHED = 0x20;
    private static final int PER_BLOCK = Storage.BLOCK / 8;

    private record Watch(int address, int length, StoreProbe probe) {}

    /** Longer than storage needs, so that eight can be read at once from any place. */
    final byte[] byDoubleword;

    private final BitSet fetchProtected = new BitSet();
    private final int size;
    private List<Watch> watches = List.of();
    private @Nullable StoreProbe translator;

    /** Below this address a fetch needs no look at a key. */
    int freeFetchLimit;

    Guards(int size) {
        this.size = size;
        byDoubleword = new byte[size / 8 + 8];
        freeFetchLimit = size;
    }

    int key(int address) {
        return byDoubleword[address >> 3] & KEY;
    }

    boolean isFetchProtected(int address) {
        return fetchProtected.get(address / Storage.BLOCK);
    }

    void setKey(int address, int key, boolean protectsFetch) {
        int block = address / Storage.BLOCK;
        if (key(address) != key) {
            change(block * PER_BLOCK, (block + 1) * PER_BLOCK - 1, KEY, key & KEY);
        }
        if (protectsFetch && translator != null) {
            translator.storing(block * Storage.BLOCK, Storage.BLOCK); // its code is no longer for every key to run
        }
        fetchProtected.set(block, protectsFetch);
        freeFetchLimit = fetchProtected.isEmpty() ? size : fetchProtected.nextSetBit(0) * Storage.BLOCK;
    }

    boolean mayStore(int address, int length, int key) {
        for (int at = address; key != 0 && at < address + length; at = (at | Storage.BLOCK - 1) + 1) {
            if (key(at) != key) {
                return false;
            }
        }
        return true;
    }

    boolean mayFetch(int address, int length, int key) {
        for (int at = address; key != 0 && at < address + length; at = (at | Storage.BLOCK - 1) + 1) {
            if (key(at) != key && isFetchProtected(at)) {
                return false;
            }
        }
        return true;
    }

    /** Tells those who must know that the field is about to change. */
    void announce(int address, int length) {
        int flags = 0;
        for (int at = address >> 3; at < address + length + 7 >> 3; at++) {
            flags |= byDoubleword[at];
        }
        if ((flags & FLAGS) != 0 && length > 0) {
            tell(flags, address, length);
        }
    }

    private void tell(int flags, int address, int length) {
        if ((flags & TRANSLATED) != 0 && translator != null) {
            translator.storing(address, length);
        }
        if ((flags & WATCHED) != 0) {
            for (Watch watch : watches) {
                if (address < watch.address + watch.length && watch.address < address + length) {
                    watch.probe.storing(address, length);
                }
            }
        }
    }

    boolean hasWatches() {
        return !watches.isEmpty();
    }

    void watch(int address, int length, StoreProbe probe) {
        List<Watch> more = new ArrayList<>(watches);
        more.add(new Watch(address, length, probe));
        replaceWatches(more);
    }

    void unwatch(StoreProbe probe) {
        replaceWatches(watches.stream().filter(watch -> watch.probe != probe).toList());
    }

    private void replaceWatches(List<Watch> next) {
        watches.forEach(watch -> flag(watch.address, watch.length, WATCHED, false));
        watches = next;
        watches.forEach(watch -> flag(watch.address, watch.length, WATCHED, true));
    }

    void setTranslator(StoreProbe probe) {
        translator = probe;
    }

    void setTranslated(int address, int length, boolean translated) {
        flag(address, length, TRANSLATED, translated);
    }

    private void flag(int address, int length, int flag, boolean on) {
        change(address >> 3, address + length - 1 >> 3, flag, on ? flag : 0);
    }

    private void change(int first, int last, int mask, int bits) {
        for (int at = first; at <= last; at++) {
            byDoubleword[at] = (byte) (byDoubleword[at] & ~mask | bits);
        }
    }
}
