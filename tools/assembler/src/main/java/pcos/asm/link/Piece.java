package pcos.asm.link;

import java.util.ArrayList;
import java.util.List;
import pcos.asm.link.ObjectModule.Kind;
import pcos.core.text.BadInputException;

/** A control section, a common area or a pseudo-register in the module that is being linked. */
final class Piece {
    /** A name's meaning: a place in a piece. */
    record Place(Piece piece, int offset) {
        int address() {
            return piece.address + offset;
        }
    }

    final String name;
    final Kind kind;
    final int segment;
    final List<ObjectModule.Text> texts = new ArrayList<>();
    int length;
    int alignment = 8;
    int address;
    int id;

    Piece(String name, Kind kind, int segment, int length) {
        this.name = name;
        this.kind = kind;
        this.segment = segment;
        this.length = length;
    }

    void put(int offset, byte[] bytes) {
        texts.add(new ObjectModule.Text(0, offset, bytes));
    }

    /** Lies at the first aligned address from this one, and returns its end. */
    int placeAt(int from) {
        address = from + alignment - 1 & -alignment;
        if (address + length > 1 << 24) {
            throw new BadInputException("the module passes 16 MB at " + name + "; link less");
        }
        return address + length;
    }
}
