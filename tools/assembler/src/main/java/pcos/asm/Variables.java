package pcos.asm;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The variable symbols that open code, or one expansion of a macro, can see. */
final class Variables {
    /** A SET symbol of type A, B or C. Its values are integers or strings; element 0 is that of a plain symbol. */
    private record SetSymbol(char type, TreeMap<Integer, Object> values) {
        SetSymbol(char type) {
            this(type, new TreeMap<>());
        }
    }

    /** What all expansions share. */
    private static final class Globals {
        final Map<String, SetSymbol> symbols = new HashMap<>();
        final Map<String, String> system = new HashMap<>();
        int size;
    }

    private static final int ELEMENT_SIZE = 16;

    private final Globals globals;
    private final Map<String, SetSymbol> symbols = new HashMap<>();
    private final Map<String, String> parameters;
    private final List<String> syslist;
    private int localSize;

    /** For open code. The date and time are fixed, so that equal sources give equal decks. */
    Variables(String sysparm) {
        this(new Globals(), Map.of(), List.of());
        globals.system.putAll(Map.of("SYSPARM", sysparm, "SYSDATE", "01/01/70", "SYSTIME", "00.00"));
    }

    private Variables(Globals globals, Map<String, String> parameters, List<String> syslist) {
        this.globals = globals;
        this.parameters = parameters;
        this.syslist = syslist;
    }

    Variables enter(Map<String, String> callParameters, List<String> callSyslist) {
        return new Variables(globals, callParameters, callSyslist);
    }

    void leave() {
        globals.size -= localSize;
    }

    void declare(String name, char type, boolean global) {
        if (parameters.containsKey(name)) {
            throw new Fault("&" + name + " is a parameter, so it cannot be a SET symbol; use another name");
        }
        SetSymbol symbol = (global ? globals.symbols : symbols).computeIfAbsent(name, key -> new SetSymbol(type));
        if (symbol.type() != type) {
            throw new Fault("&" + name + " is a SET" + symbol.type() + " symbol; use another name");
        }
        symbols.put(name, symbol);
    }

    void set(String name, int index, char type, Object value) {
        declare(name, type, false);
        SetSymbol symbol = Objects.requireNonNull(symbols.get(name));
        int growth = sizeOf(value) - sizeOf(symbol.values().put(index, value));
        localSize += globals.symbols.get(name) == symbol ? 0 : growth;
        globals.size += growth;
        if (globals.size > Limits.SET_CHARACTERS) {
            throw Fault.limit("the SET symbols hold more than " + (Limits.SET_CHARACTERS >> 20) + " MB; use fewer");
        }
    }

    private static int sizeOf(@Nullable Object value) {
        return value == null ? 0 : ELEMENT_SIZE + (value instanceof String text ? text.length() : 0);
    }

    /** An integer for a SETA or SETB symbol, otherwise a string. */
    Object get(String name, List<Integer> subscripts) {
        SetSymbol symbol = symbols.get(name);
        if (symbol != null) {
            return symbol.values()
                    .getOrDefault(subscripts.isEmpty() ? 0 : subscripts.get(0), symbol.type() == 'C' ? "" : 0);
        }
        boolean listed = isSyslist(name);
        if (listed && subscripts.isEmpty()) {
            throw new Fault("&SYSLIST needs a subscript");
        }
        String value =
                listed ? element(syslist, subscripts.get(0)) : parameters.getOrDefault(name, globals.system.get(name));
        if (value == null) {
            throw new Fault("&" + name + " is not declared; declare it, or write && for an ampersand");
        }
        for (int subscript : subscripts.subList(listed ? 1 : 0, subscripts.size())) {
            value = element(Syntax.sublist(value), subscript - 1);
        }
        return value;
    }

    /** The number attribute, N'. */
    int count(String name, List<Integer> subscripts) {
        SetSymbol symbol = symbols.get(name);
        if (symbol != null && subscripts.isEmpty()) {
            return symbol.values().isEmpty() ? 0 : symbol.values().lastKey();
        }
        return isSyslist(name) && subscripts.isEmpty()
                ? syslist.size() - 1
                : Syntax.sublist(get(name, subscripts).toString()).size();
    }

    private boolean isSyslist(String name) {
        return name.equals("SYSLIST") && !syslist.isEmpty();
    }

    private static String element(List<String> list, int index) {
        if (index < 0) {
            throw new Fault("a subscript is too small; operands and their elements count from 1");
        }
        return index < list.size() ? list.get(index) : "";
    }
}
