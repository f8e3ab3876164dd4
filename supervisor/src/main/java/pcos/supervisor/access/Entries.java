package pcos.supervisor.access;

import java.util.function.IntUnaryOperator;
import pcos.supervisor.kernel.Nucleus;

/** The entry points of the access methods in the nucleus, from their table SAMTAB. */
record Entries(int get, int put, int start, int check, int note, int afterErrorExit) {
    static Entries of(Nucleus nucleus) {
        IntUnaryOperator entry = index -> nucleus.storage().word(nucleus.accessMethods() + 4 * index);
        return new Entries(
                entry.applyAsInt(0),
                entry.applyAsInt(1),
                entry.applyAsInt(2),
                entry.applyAsInt(3),
                entry.applyAsInt(4),
                entry.applyAsInt(5));
    }
}
