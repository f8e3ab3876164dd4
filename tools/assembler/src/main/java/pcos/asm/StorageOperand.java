package pcos.asm;

import java.util.ArrayList;
import java.util.List;

/**
 * An address as an instruction or an S-type constant writes it.
 *
 * @param first the index or length as written, or nothing
 * @param base the explicit base register, or -1
 */
record StorageOperand(String text, Value address, String first, int base) {
    static StorageOperand parse(String text, boolean hasFirst, Expression.Terms terms) {
        Scanner in = new Scanner(text);
        if (in.atEnd()) {
            throw new Fault("an operand is missing");
        }
        Value address = Expression.read(in, terms);
        boolean explicit = in.peek() == '(';
        List<String> inner = new ArrayList<>(explicit ? Syntax.split(in.parenthesised()) : List.of());
        in.expectEnd();
        if (explicit && (inner.isEmpty() || inner.size() > (hasFirst ? 2 : 1))) {
            throw new Fault("the parentheses of " + text + " must hold "
                    + (hasFirst ? "an index or length, a base register, or both" : "just a base register"));
        }
        String first = hasFirst && explicit ? inner.remove(0) : "";
        return new StorageOperand(
                text, address, first, inner.isEmpty() ? -1 : Instruction.register(inner.get(0), terms));
    }

    int baseAndDisplacement(Usings usings) {
        if (base < 0) {
            return usings.resolve(address, text);
        }
        if (!address.isAbsolute()) {
            throw new Fault(text + " has a base register, so its displacement must be a number; drop the register");
        }
        return base << 12 | Expression.inRange(address.offset(), 0, 4095, "the displacement");
    }
}
