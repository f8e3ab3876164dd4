package pcos.debug;

import org.jspecify.annotations.Nullable;
import pcos.supervisor.block.Psw;

/** The names of the CPU's registers, in upper case. */
final class Registers {
    private Registers() {}

    /** The number of a general register, or -1. */
    static int general(String name) {
        return name.matches("\\$?R(\\d|1[0-5])") ? Integer.parseInt(name.replaceAll("\\D", "")) : -1;
    }

    /** The number of a floating-point register, or -1. */
    static int floating(String name) {
        return name.matches("\\$?F[0246]") ? name.charAt(name.length() - 1) - '0' : -1;
    }

    /** A program may have labels of these names, and then the register needs its $. */
    static @Nullable Expression special(String name) {
        return switch (name.replaceFirst("^\\$", "")) {
            case "PC" -> new Expression(r -> r.cpu().instructionAddress(), 0, 'I');
            case "CC" -> Expression.of(r -> r.cpu().psw() >>> 28 & 3);
            case "KEY" -> Expression.of(r -> Psw.key(r.cpu().psw()));
            case "TIME" -> Expression.of(r -> r.position().time());
            case "COUNT" -> Expression.of(r -> r.position().count());
            default -> null;
        };
    }
}
