package pcos.asm;

/**
 * An ordinary symbol.
 *
 * @param type its type attribute; U for an EQU
 * @param count how many elements of its length the field has
 * @param statement the index of the statement that defines it
 */
record Symbol(String name, Value value, char type, int count, int statement) {}
