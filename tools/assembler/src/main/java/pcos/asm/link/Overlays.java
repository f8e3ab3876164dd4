package pcos.asm.link;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import pcos.core.text.BadInputException;

/** The tree of segments that OVERLAY and INSERT describe. Segments count from 1, the root. */
final class Overlays {
    static final int ROOT = 1;

    private static final int MOST_SEGMENTS = 255;

    private final List<Integer> parents = new ArrayList<>(List.of(0));
    private final Map<String, Integer> nodes = new HashMap<>();
    private final Map<String, Integer> inserted = new HashMap<>();

    /** A new segment starts at the node, which on first use lies at the end of the current segment. */
    void begin(String place, String node) {
        if (!node.matches("[A-Z@#$][A-Z0-9@#$]{0,7}") || count() == MOST_SEGMENTS) {
            throw new BadInputException(place + ": OVERLAY takes a name; there is one region, of up to 255 segments");
        }
        parents.add(nodes.computeIfAbsent(node, name -> current()));
    }

    void insert(String section) {
        inserted.put(section, current());
    }

    int current() {
        return count();
    }

    int count() {
        return parents.size();
    }

    /** 0 for the root. */
    int parentOf(int segment) {
        return parents.get(segment - 1);
    }

    int segmentOf(String section, int otherwise) {
        return inserted.getOrDefault(section, otherwise);
    }

    /** Whether the first segment is in storage whenever the second is. */
    boolean isInPath(int segment, int of) {
        return of != 0 && (segment == of || isInPath(segment, parentOf(of)));
    }
}
