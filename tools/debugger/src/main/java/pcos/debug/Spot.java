package pcos.debug;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import pcos.asm.link.DebugInfo;

/** An address, with the module, label and source line that it lies in as far as they are known. */
record Spot(
        int address,
        LoadMap.@Nullable Placed placed,
        @Nullable Program program) {
    static Spot of(Programs programs, Replica replica, int address) {
        LoadMap.Placed placed = replica.modules().at(address);
        return new Spot(address, placed, placed == null ? null : programs.of(placed));
    }

    int offset() {
        return address - (placed == null ? 0 : placed.origin());
    }

    DebugInfo.@Nullable SourceLine line() {
        return program == null ? null : program.lineAt(offset());
    }

    /** As LABEL+4; nothing outside the modules. */
    String name() {
        if (program != null) {
            return program.nameOf(offset());
        }
        return placed == null ? "" : placed.name() + (offset() == 0 ? "" : "+" + offset());
    }

    /** As {@code 0012A4 LABEL+4 (file.asm:12)}. */
    String describe() {
        DebugInfo.SourceLine line = line();
        String place = line == null ? "" : " (" + Sources.shortName(line.file()) + ":" + line.line() + ")";
        return "%06X %s".formatted(address, name()).strip() + place;
    }

    boolean isOnLineOf(Spot other) {
        DebugInfo.SourceLine mine = line();
        DebugInfo.SourceLine theirs = other.line();
        return mine != null
                && theirs != null
                && Objects.equals(placed, other.placed)
                && mine.line() == theirs.line()
                && mine.file().equals(theirs.file());
    }
}
