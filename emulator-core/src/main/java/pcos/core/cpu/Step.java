package pcos.core.cpu;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pcos.core.timing.Timing;

/** One instruction of a region. */
final class Step {
    enum Kind {
        /** It goes on to the next, or ends in a program interruption. */
        PLAIN,
        BRANCH,
        /** It may lead anywhere or need the exact time, so it ends its block, and the books are settled before it. */
        SWITCHING,
        /** As SWITCHING, and its second byte is fetched each time. */
        PATCHED,
        /** The interpreter runs it, since it is rare or changes. */
        OPAQUE
    }

    final int address;

    /** In the left of the long, with whatever follows it. */
    final long instruction;

    final @Nullable Opcode opcode;
    final Kind kind;

    /** Where it is known to lead, other than to the next instruction. The likeliest comes first. */
    final List<Integer> targets = new ArrayList<>();

    /** For EX: what its subject probably is. */
    @Nullable
    Step subject;

    /** Its number among the region's entries if it begins a block, or else -1. */
    int entry = -1;

    /** The fixed time and the number of the instructions before it in its block. */
    int nanosBefore;

    int countBefore;

    /** If it begins a block: the longest that the block can take until its last instruction begins. */
    int blockNanos;

    Step(int address, long instruction, Site.Patching patching) {
        this.address = address;
        this.instruction = instruction;
        opcode = Opcode.of(code());
        kind = switch (patching) {
            case NONE -> opcode == null ? Kind.OPAQUE : kindOf(opcode);
            case SECOND_BYTE -> opcode == Opcode.BC || takesAnySecondByte() ? Kind.PATCHED : Kind.OPAQUE;
            case ANY -> Kind.OPAQUE;
        };
    }

    private static Kind kindOf(Opcode opcode) {
        return switch (opcode) {
            case BALR, BCTR, BCR, BAL, BCT, BC, BXH, BXLE -> Kind.BRANCH;
            case EX, SVC, LPSW, SSM -> Kind.SWITCHING;
            case SSK, ISK, WRD, RDD, DIAG, SIO, TIO, HIO, TCH -> Kind.OPAQUE;
            default -> Kind.PLAIN;
        };
    }

    /** Whether it is a plain instruction whose second byte names no register. */
    boolean takesAnySecondByte() {
        return opcode != null && kindOf(opcode) == Kind.PLAIN && (length() == 6 || opcode.format() == Opcode.Format.SI);
    }

    /** Whether the translation depends on the byte at this address. */
    boolean holds(int at) {
        return at >= address && at < next() && kind != Kind.OPAQUE && (kind != Kind.PATCHED || at != address + 1);
    }

    boolean endsBlock() {
        return kind != Kind.PLAIN && kind != Kind.BRANCH || alwaysBranches();
    }

    /** Roughly how much of HotSpot's budget for one method it takes. Decimal arithmetic is called, not inlined. */
    int weight() {
        if (opcode == null || kind == Kind.OPAQUE || kind == Kind.BRANCH || opcode == Opcode.LA) {
            return 2;
        }
        int floating = (code() & 0xA0) == 0x20 ? 3 : 0;
        return switch (opcode.format()) {
            case RR, R, SHIFT -> 1 + floating;
            case SS -> 12;
            case SS2 -> 2;
            case RS -> 7;
            default -> kind == Kind.SWITCHING ? 12 : 3 + floating;
        };
    }

    int code() {
        return (int) (instruction >>> 56);
    }

    int length() {
        return Opcode.lengthOf(code());
    }

    int next() {
        return address + length();
    }

    int secondByte() {
        return (int) (instruction >> 48) & 0xFF;
    }

    int r1() {
        return secondByte() >> 4;
    }

    /** Also the place of R3, X2 and L2. */
    int r2() {
        return secondByte() & 15;
    }

    /** Of the first or second base and displacement. */
    int base(int field) {
        return (int) (instruction >> 60 - 16 * field) & 15;
    }

    int displacement(int field) {
        return (int) (instruction >> 48 - 16 * field) & 0xFFF;
    }

    /** Whether it is a branch instruction that can branch. */
    boolean mayBranch() {
        boolean masked = (opcode == Opcode.BC || opcode == Opcode.BCR) && r1() == 0;
        return kind == Kind.BRANCH && !masked && (length() == 4 || r2() != 0);
    }

    boolean alwaysBranches() {
        boolean links = opcode == Opcode.BAL || opcode == Opcode.BALR;
        return mayBranch() && (links || (opcode == Opcode.BC || opcode == Opcode.BCR) && r1() == 15);
    }

    int fixedNanos(Timing timing) {
        return timing.instruction((int) (instruction >>> 48));
    }

    /** The most that it takes when it goes on to the next instruction. */
    int longestNanos(Timing timing) {
        int units = 0;
        if (opcode == Opcode.CLC || opcode == Opcode.TRT) {
            units = secondByte() + 1;
        } else if (opcode != null && opcode.format() == Opcode.Format.SHIFT) {
            units = base(1) == 0 ? displacement(1) & 63 : 63;
        }
        return fixedNanos(timing) + Math.max(0, units * timing.perUnit(code()));
    }
}
