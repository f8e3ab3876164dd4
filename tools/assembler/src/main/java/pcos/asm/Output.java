package pcos.asm;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import pcos.asm.link.ObjectModule;

/** What a pass produces. */
final class Output {
    /** A statement or a literal with its place and the bytes that it generated: one row of the listing. */
    static final class Row {
        final Statement statement;
        final int index;
        final int[] addresses = {-1, -1};

        @Nullable
        Value place;

        byte[] code = {};
        int length;
        char type = 'U';

        Row(Statement statement, int index) {
            this.statement = statement;
            this.index = index;
        }
    }

    record Text(Section section, int offset, byte[] bytes) {}

    record Relocation(
            Section section, int offset, int length, Section target, ObjectModule.Reference kind, boolean subtracts) {}

    record Problem(int statement, boolean isError, Fault fault) {}

    final List<Row> rows = new ArrayList<>();
    final List<Text> texts = new ArrayList<>();
    final List<Relocation> relocations = new ArrayList<>();
    final List<Problem> problems = new ArrayList<>();
    final Map<String, Value> entries = new LinkedHashMap<>();
    final Map<Section, Integer> alignments = new HashMap<>();
    final Map<String, Set<Integer>> references = new HashMap<>();
    final List<String> punched = new ArrayList<>();
    final List<String> punchedLate = new ArrayList<>();

    @Nullable
    Value entry;

    int start;
}
