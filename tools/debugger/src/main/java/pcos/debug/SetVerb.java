package pcos.debug;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import pcos.asm.Assembler;
import pcos.asm.Assembly;
import pcos.asm.MacroLibrary;
import pcos.asm.Source;
import pcos.asm.link.DebugInfo;
import pcos.asm.link.Linker;
import pcos.core.script.Command;
import pcos.core.text.BadInputException;
import pcos.core.text.Words;
import pcos.supervisor.block.Psw;

/** Changes registers and storage. The value is worked out once, and every replay stores the same. */
record SetVerb(Session session) {
    private static final String FORM = "R0-R15 | F0-F6 | pc | cc | psw | ADDRESS = VALUE";
    private static final Pattern CONSTANT = Pattern.compile("(?i)\\d*[CXBPZFHED](L\\d+)?'.*'");

    void addTo(Verbs verbs) {
        verbs.add("set", FORM, "Changes a register or storage; a value may be a constant, such as C'ABC'", this::set);
    }

    private void set(Command command) {
        String text = Operands.required(command).replaceFirst("(?i)^var\\s+", "");
        String[] parts = text.split(text.matches("[^']*=.*|[xX]'\\w*'\\s*=.*") ? "\\s*=\\s*" : "\\s+", 2);
        if (parts.length < 2 || parts[0].isEmpty() || parts[1].isEmpty()) {
            throw new BadInputException("set needs a place and a value; write set " + FORM);
        }
        String name = parts[0].toUpperCase(Locale.ROOT);
        boolean isLabel = session.scope().label(name) != null;
        if (Registers.general(name) >= 0) {
            int value = word(Expression.number(session.scope(), parts[1]).in(session.replica()));
            session.input(replica -> replica.cpu().setGpr(Registers.general(name), value));
        } else if (!isLabel && Registers.floating(name) >= 0) {
            byte[] bytes = constant(CONSTANT.matcher(parts[1]).matches() ? parts[1] : "D'" + parts[1] + "'");
            long bits = ByteBuffer.wrap(Arrays.copyOf(bytes, 8)).getLong();
            session.input(replica -> replica.cpu().setFpr(Registers.floating(name), bits));
        } else if (!isLabel && name.matches("\\$?(PC|CC|PSW)")) {
            long psw = psw(name.replace("$", ""), parts[1]);
            session.input(replica -> replica.cpu().loadPsw(psw));
        } else {
            store(parts[0].replaceFirst("^\\*", ""), parts[1]);
        }
    }

    private static int word(long value) {
        if (value < Integer.MIN_VALUE || value > 0xFFFF_FFFFL) {
            throw new BadInputException(value + " does not fit in a word");
        }
        return (int) value;
    }

    private long psw(String part, String value) {
        if (session.timeline.now().isInSupervisor()) {
            throw new BadInputException("the supervisor is about to load a PSW of its own; use next first");
        }
        long psw = session.replica().cpu().psw();
        String digits = value.replaceAll("(?i)^0x|^x'|'$|\\s", "");
        if (part.equals("PC")) {
            return Psw.withAddress(
                    psw, Expression.address(session.scope(), value).addressIn(session.replica()));
        } else if (part.equals("CC")) {
            return psw & ~(3L << 28) | (long) Operands.number(value, 0, 3) << 28;
        } else if (digits.length() != 16 || !Words.isNumber(digits, 16, 16)) {
            throw new BadInputException("a PSW has 16 hexadecimal digits, as in set psw = FF000000 00001000");
        }
        return Long.parseUnsignedLong(digits, 16);
    }

    private void store(String place, String value) {
        Field field = Expression.address(session.scope(), place.replaceFirst("^\\[(.*)]$", "$1"))
                .field(session.replica(), 4);
        byte[] bytes;
        if (CONSTANT.matcher(value).matches()) {
            bytes = constant(value);
        } else if ("PZED".indexOf(field.type()) >= 0) {
            bytes = constant(field.type() + "L" + field.length() + "'" + value + "'");
        } else {
            bytes = binary(Expression.number(session.scope(), value).in(session.replica()), field.length());
        }
        new Field(field.address(), bytes.length, 'X').require(session.replica().storage());
        session.input(replica -> replica.store(field.address(), bytes));
    }

    private static byte[] binary(long value, int length) {
        if (length > 4 || value < -(1L << 8 * length - 1) || value >= 1L << 8 * length) {
            throw new BadInputException("%d does not go in a field of %s; write a constant, such as X'00' or F'1'"
                    .formatted(value, Formats.count(length, "byte")));
        }
        return Arrays.copyOfRange(ByteBuffer.allocate(4).putInt((int) value).array(), 4 - length, 4);
    }

    /** The assembler makes the bytes, so a constant means here what it means in a program. */
    private static byte[] constant(String operand) {
        if (operand.length() > 60) {
            throw new BadInputException("a constant has at most 60 characters here; store it in parts");
        }
        Assembly assembly =
                Assembler.assemble(new Source("set", "SET CSECT\n DC " + operand + "\n END\n"), MacroLibrary.NONE);
        List<DebugInfo.SourceLine> lines =
                assembly.hasErrors() ? List.of() : assembly.debug().lines();
        if (lines.isEmpty()) {
            throw new BadInputException(operand + " is not a constant that the assembler takes; write it as for DC");
        }
        DebugInfo.SourceLine last = lines.get(lines.size() - 1);
        return Arrays.copyOf(new Linker().add(assembly.object()).link().image(0), last.address() + last.length());
    }
}
