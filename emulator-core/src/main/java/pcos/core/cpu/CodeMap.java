package pcos.core.cpu;

import java.util.BitSet;

/** What is special about the instruction at each address. */
final class CodeMap {
    private final BitSet watched = new BitSet();

    boolean isWatched(int address) {
        return watched.get(address);
    }

    void setWatched(int address, boolean on) {
        watched.set(address, on);
    }
}
