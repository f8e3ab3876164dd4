package pcos.debug;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import pcos.core.cpu.Opcode;
import pcos.core.script.Command;
import pcos.core.storage.Storage;
import pcos.core.text.BadInputException;

/** Printing storage and values. */
final class StorageVerbs {
    static final List<String> FORMATS = List.of("hex", "text", "word", "half", "packed", "float", "double", "code");

    private static final int USUAL_LENGTH = 64;
    private static final int ROW = 16;
    private static final int LONGEST_PACKED = 16;

    private final Session session;

    /** What a bare x goes on with. */
    private @Nullable Field following;

    private String format = "hex";

    StorageVerbs(Session session) {
        this.session = session;
    }

    void addTo(Verbs verbs) {
        verbs.add(
                "x",
                "[ADDRESS [LENGTH] [" + String.join(" | ", FORMATS) + "]]",
                "Prints storage; alone, what follows",
                this::examine);
        verbs.add("print p", "EXPRESSION", "Prints a value, or a field by its type", this::print);
        verbs.add("disassemble disas", "[ADDRESS [LENGTH]]", "Prints instructions as they are in storage", command -> {
            Span span = Span.parse(Operands.text(command).isEmpty() ? "$pc" : Operands.text(command));
            show(
                    new Field(span.field(session.scope(), 0).address(), span.length() == 0 ? 40 : span.length(), 'I'),
                    "code");
        });
    }

    private void examine(Command command) {
        String text = Operands.text(command);
        if (text.isEmpty()) {
            if (following == null) {
                throw new BadInputException("x needs an address at first, as in x r13 72");
            }
            show(following, format);
            return;
        }
        String last = command.words().get(command.words().size() - 1).toLowerCase(Locale.ROOT);
        boolean hasFormat =
                command.words().size() > 2 && last.matches("[a-z]+") && text.matches("(?s).*[^-+*/&|\\s]\\s+\\w+");
        String chosen = hasFormat ? Operands.choice(last, FORMATS) : "hex";
        Span span = Span.parse(
                hasFormat ? text.substring(0, text.length() - last.length()).strip() : text);
        Field field = span.field(session.scope(), hasFormat ? unitOf(chosen) : USUAL_LENGTH);
        int length = span.length() == 0 && (field.type() == 'I' || field.type() == 'J') ? USUAL_LENGTH : field.length();
        Matcher gdb = Pattern.compile("x/(\\d{0,6})([a-z]*)").matcher(command.verb());
        if (gdb.matches()) {
            chosen = formatOf(gdb.group(2));
            int size = gdb.group(2).matches(".*[bcs].*")
                    ? 1
                    : gdb.group(2).contains("h") ? 2 : gdb.group(2).contains("g") ? 8 : 4;
            length = size
                    * (gdb.group(1).isEmpty()
                            ? chosen.equals("text") ? USUAL_LENGTH : 1
                            : Math.max(1, Integer.parseInt(gdb.group(1))));
        } else if (command.verb().contains("/")) {
            throw new BadInputException("'" + command.verb() + "' is no format; write x ADDRESS LENGTH FORMAT");
        }
        show(new Field(field.address(), length, field.type()), chosen);
    }

    private static String formatOf(String letters) {
        if (letters.contains("i")) {
            return "code";
        } else if (letters.matches(".*[cs].*")) {
            return "text";
        } else if (letters.contains("f")) {
            return letters.contains("g") ? "double" : "float";
        }
        return letters.contains("d") ? letters.contains("h") ? "half" : "word" : "hex";
    }

    /** The bytes on one line. */
    private static int unitOf(String format) {
        return switch (format) {
            case "half" -> 2;
            case "word", "float" -> 4;
            case "double" -> 8;
            case "hex" -> ROW;
            default -> USUAL_LENGTH;
        };
    }

    private void show(Field asked, String chosen) {
        Storage storage = session.replica().storage();
        new Field(asked.address(), 1, 'X').require(storage);
        int end = Math.min(storage.size(), asked.address() + asked.length());
        int at = asked.address();
        while (at < end) {
            int length = Math.min(end - at, chosen.equals("packed") ? packedLength(storage, at, end) : unitOf(chosen));
            byte[] bytes = storage.read(at, length);
            String text = switch (chosen) {
                case "hex" -> "%-35s  *%s*".formatted(Formats.words(bytes), Formats.text(bytes));
                case "text" -> Formats.meaning(bytes, 'C');
                case "packed" -> Formats.value(bytes, 'P');
                case "float", "double" -> Formats.value(bytes, 'D');
                case "code" -> code(at);
                default -> Formats.value(bytes, 'F');
            };
            session.say("%06X  %s".formatted(at, text));
            at += chosen.equals("code") ? Opcode.lengthOf(bytes[0] & 0xFF) : length;
        }
        following = new Field(at, asked.length(), 'X');
        format = chosen;
    }

    /** Up to its sign. */
    private static int packedLength(Storage storage, int from, int end) {
        int length = 1;
        while (length < LONGEST_PACKED && from + length < end && (storage.byteAt(from + length - 1) & 15) < 10) {
            length++;
        }
        return length;
    }

    private String code(int address) {
        Spot spot = session.scope().spot(address);
        return "%s%-40s %s"
                .formatted(
                        address == session.replica().cpu().instructionAddress() ? "=> " : "   ",
                        Narrator.instruction(session.replica().storage(), address),
                        spot.name())
                .stripTrailing();
    }

    private void print(Command command) {
        String text = Operands.required(command);
        Replica replica = session.replica();
        String name = text.toUpperCase(Locale.ROOT);
        if (Registers.floating(name) >= 0 && session.scope().label(name) == null) {
            long bits = replica.cpu().fpr(Registers.floating(name));
            session.say(text + " = "
                    + Formats.value(ByteBuffer.allocate(8).putLong(bits).array(), 'D'));
            return;
        }
        Expression expression = Expression.number(session.scope(), text);
        if (expression.length() > 0 && expression.type() != 'I' && expression.type() != 'J') {
            Field field = expression.field(replica, 0);
            byte[] bytes = field.in(replica.storage());
            session.say("%s at %06X = %s"
                    .formatted(text, field.address(), Overlay.value(session.scope(), text, field, bytes)));
        } else {
            long value = expression.in(replica);
            String place = value == (int) value ? session.scope().nameOfPointer((int) value) : "";
            session.say("%s = %s  %d  %s"
                    .formatted(
                            text,
                            value == (int) value ? "%08X".formatted((int) value) : "%X".formatted(value),
                            value,
                            place)
                    .strip());
        }
    }
}
