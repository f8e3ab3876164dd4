package pcos.asm;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** What the program has promised that its base registers hold. */
final class Usings {
    private static final int REACH = 4096;

    private final Deque<Map<Integer, Value>> pushed = new ArrayDeque<>();
    private Map<Integer, Value> bases = new TreeMap<>();

    void use(Value base, List<Integer> registers) {
        if (!base.isAbsolute() && base.section() == null || registers.isEmpty()) {
            throw new Fault("USING takes one address and the registers that hold it, as in USING *,12");
        }
        for (int i = 0; i < registers.size(); i++) {
            bases.put(registers.get(i), base.plus(Value.of(i * REACH)));
        }
    }

    /** Says whether the register was in use. */
    boolean drop(int register) {
        return bases.remove(register) != null;
    }

    void dropAll() {
        bases.clear();
    }

    void push() {
        pushed.push(new TreeMap<>(bases));
    }

    void pop() {
        if (pushed.isEmpty()) {
            throw new Fault("POP USING has no PUSH USING before it");
        }
        bases = pushed.pop();
    }

    /** The base and displacement: the least displacement wins, and then the highest register. */
    int resolve(Value address, String text) {
        int register = 0;
        long least = address.isAbsolute() && address.offset() >= 0 ? address.offset() : Long.MAX_VALUE;
        for (Map.Entry<Integer, Value> base : bases.entrySet()) {
            long displacement = (long) address.offset() - base.getValue().offset();
            if (address.subtracted().isEmpty()
                    && address.added().equals(base.getValue().added())
                    && displacement >= 0
                    && displacement <= least) {
                least = displacement;
                register = base.getKey();
            }
        }
        if (least < REACH) {
            return register << 12 | (int) least;
        }
        if (address.isAbsolute()) {
            throw new Fault("the displacement of " + text + " is " + address.offset() + "; it must be 0 to 4095");
        }
        throw new Fault(
                least == Long.MAX_VALUE
                        ? "no base register covers " + text + "; add a USING"
                        : text + " lies " + least + " bytes past base register " + register
                                + ", which reaches 4095; add another");
    }
}
