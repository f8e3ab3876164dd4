package pcos.debug;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import pcos.asm.link.DebugInfo;
import pcos.core.storage.Storage;
import pcos.supervisor.block.Rb;
import pcos.supervisor.block.Ucb;

/** Lays a DSECT over storage. */
final class Overlay {
    private static final int LONGEST_SHOWN = 64;
    private static final int ROW = 32;
    private static final int WIDTH = 100;

    private Overlay() {}

    /** Fields that take no storage only give other names to those that do. */
    static boolean isShown(DebugInfo.Field field) {
        return field.count() > 0 && field.offset() >= 0 && field.type() != 'U';
    }

    /** In hexadecimal, with its flags by name or its meaning. */
    static String value(DebugInfo.Field field, byte[] bytes) {
        String flags = bytes.length == 1 ? Formats.flags(bytes[0] & 0xFF, field.flags()) : "";
        return flags.isEmpty()
                ? Formats.value(bytes, field.count() > 1 ? 'X' : field.type())
                : Formats.hex(bytes) + " " + flags;
    }

    /** The same for a field as the user has named it, which may be a DSECT's. */
    static String value(Scope scope, String name, Field field, byte[] bytes) {
        Scope.Member member = scope.member(name.toUpperCase(Locale.ROOT).replaceFirst("\\(.*\\)$", ""));
        return member != null && bytes.length == member.field().length()
                ? value(member.field(), bytes) + pointee(scope, member.field().type(), bytes)
                : Formats.value(bytes, field.type()) + pointee(scope, field.type(), bytes);
    }

    private static String pointee(Scope scope, char type, byte[] bytes) {
        String name = "AVY".indexOf(type) >= 0 && bytes.length <= 4
                ? scope.nameOfPointer(new BigInteger(1, bytes).intValue())
                : "";
        return name.isEmpty() ? "" : "  " + name;
    }

    /** A line for each field, but one for all those that are zero. */
    static List<String> lines(Scope scope, DebugInfo.Dsect dsect, int address) {
        Storage storage = scope.replica().storage();
        new Field(address, 1, 'X').require(storage);
        List<String> lines = new ArrayList<>(List.of("%s at %06X".formatted(dsect.name(), address)));
        int extent = extent(storage, dsect, address);
        List<String> zero = new ArrayList<>();
        for (DebugInfo.Field field : dsect.fields()) {
            int length = field.length() * field.count();
            if (!isShown(field) || field.offset() >= extent || !storage.contains(address + field.offset(), length)) {
                continue;
            }
            byte[] bytes = storage.read(address + field.offset(), length);
            String head = "  %+4d %-8s  ".formatted(field.offset(), field.name());
            if (Arrays.equals(bytes, new byte[length])) {
                zero.add(field.name());
            } else if (length <= ROW) {
                lines.add(head + value(field, bytes) + pointee(scope, field.type(), bytes));
            } else {
                for (int at = 0; at < Math.min(length, LONGEST_SHOWN); at += ROW) {
                    byte[] row = Arrays.copyOfRange(bytes, at, Math.min(length, at + ROW));
                    lines.add((at == 0 ? head : " ".repeat(head.length()))
                            + (field.type() == 'C' ? Formats.meaning(row, 'C') : Formats.words(row))
                            + (at + ROW == LONGEST_SHOWN && length > LONGEST_SHOWN ? " ..." : ""));
                }
            }
        }
        StringBuilder line = new StringBuilder("  Zero:");
        for (String name : zero) {
            if (line.length() + name.length() >= WIDTH) {
                lines.add(line.toString());
                line = new StringBuilder("       ");
            }
            line.append(' ').append(name);
        }
        if (!zero.isEmpty()) {
            lines.add(line.toString());
        }
        return lines;
    }

    /** Some blocks come in a short form, and what follows that belongs to another. */
    private static int extent(Storage storage, DebugInfo.Dsect dsect, int address) {
        if (!storage.contains(address, dsect.length()) || !Layouts.all().contains(dsect)) {
            return dsect.length();
        }
        Ucb ucb = new Ucb(
                storage,
                dsect.name().equals("DEB") ? storage.addressAt(address + Layouts.offset("DEBSUCBA")) : address);
        boolean isDisk = storage.contains(ucb.address(), Layouts.offset("UCBVOLI")) && ucb.isDisk();
        String end = switch (dsect.name()) {
            case "UCB" -> isDisk ? null : ucb.isTape() ? "UCBVTOC" : "UCBVOLI";
            case "DEB" -> isDisk ? null : "DEBBINUM";
            case "RB" -> new Rb(storage, address).type() == Rb.PRB ? "XRBREG" : null;
            case "IHADCB" -> isForExcp(storage, address) ? "DCBNCP" : null;
            default -> null;
        };
        return end == null ? dsect.length() : Layouts.offset(end);
    }

    private static boolean isForExcp(Storage storage, int dcb) {
        return (storage.byteAt(dcb + Layouts.offset("DCBMACR")) & 0x80) != 0
                && (storage.byteAt(dcb + Layouts.offset("DCBMACRF")) & 0x80) != 0;
    }
}
