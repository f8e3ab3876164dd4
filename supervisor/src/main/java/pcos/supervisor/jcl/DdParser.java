package pcos.supervisor.jcl;

import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import pcos.disk.Geometry;
import pcos.disk.volume.Attributes;
import pcos.supervisor.data.Space;

/** Reads the operands of one DD statement. */
final class DdParser {
    private static final Set<String> KEYWORDS = Set.of(
            "DSN", "DISP", "UNIT", "VOL", "SPACE", "DCB", "SYSOUT", "DDNAME", "LABEL", "DLM", "SEP", "AFF", "OUTLIM",
            "UCS", "FCB", "COPIES");
    private static final Set<String> DCB_KEYWORDS = Set.of(
            "RECFM", "LRECL", "BLKSIZE", "DSORG", "KEYLEN", "BUFNO", "BUFL", "BFALN", "BFTEK", "NCP", "OPTCD", "EROPT",
            "DEN", "TRTCH", "MODE", "STACK", "PRTSP", "HIARCHY", "LIMCT");
    private static final Set<String> DISKS = Set.of("", "2311", "2314", "3330", "SYSDA", "SYSSQ", "DISK", "SYSALLDA");
    private static final Pattern DATA_SET =
            Pattern.compile("(&&?)?([A-Z@#$][A-Z0-9@#$.-]{0,43})(?:\\(([A-Z0-9@#$]{1,8})\\))?");
    private static final int PACK = Geometry.PRIME_CYLINDERS * Geometry.HEADS;
    private static final Space DEFAULT_SPACE = new Space(10, 20, 0);

    private final Statement statement;
    private final Operands operands;
    private final Function<String, Optional<Dd>> earlier;

    /** The function finds the statement that a reference such as {@code STEP.DD} means. */
    DdParser(Statement statement, Function<String, Optional<Dd>> earlier) {
        this.statement = statement;
        this.earlier = earlier;
        operands = new Operands(statement);
    }

    /** The number tells apart the data sets that have no name. */
    Dd parse(int number) {
        operands.allowOnly(KEYWORDS, "DD");
        if (!statement.name().isEmpty()) {
            statement.checkedName(statement.name(), "a DD name");
        }
        Dd.Kind kind = kind();
        String name = "&" + number;
        String member = "";
        String volume = Operands.bare(operands.sub("VOL").get("SER"));
        String given = operands.get("DSN");
        if (given.startsWith("*.")) {
            Dd other = reference(given);
            name = other.dataSet();
            member = other.member();
            volume = volume.isEmpty() ? other.volume() : volume;
        } else if (!given.isEmpty() && kind == Dd.Kind.DATA_SET) {
            Matcher parts = DATA_SET.matcher(Operands.unquoted(given));
            if (!parts.matches()) {
                throw statement.error(given + " is not a data set's name; write NAME, A.B, NAME(MEMBER) or &&TEMP");
            }
            name = (parts.group(1) == null ? "" : "&") + parts.group(2);
            member = Objects.requireNonNullElse(parts.group(3), "");
        }
        Operands disp = operands.sub("DISP");
        String status = disp.oneOf(disp.at(0), "the status", "NEW", "OLD", "SHR", "MOD");
        String normal = disp.oneOf(disp.at(1), "the disposition", "KEEP", "DELETE", "PASS", "CATLG", "UNCATLG");
        String abnormal =
                disp.oneOf(disp.at(2), "the disposition after an ABEND", "KEEP", "DELETE", "CATLG", "UNCATLG");
        String unit = kind == Dd.Kind.SYSOUT
                ? operands.sub("SYSOUT").at(0)
                : operands.sub("UNIT").at(0);
        return new Dd(
                statement.card(),
                statement.name(),
                kind,
                name,
                member,
                volume,
                unit,
                status.isEmpty() ? "NEW" : status,
                normal,
                abnormal.isEmpty() ? normal : abnormal,
                space(member),
                dcb(),
                statement.data());
    }

    private Dd.Kind kind() {
        String first = operands.oneOf(operands.at(0), "the first operand", "*", "DATA", "DUMMY");
        if (operands.positional().size() > 1) {
            throw statement.error("'" + operands.at(1) + "' is not a keyword parameter; a list needs parentheses");
        }
        if (first.equals("DUMMY")
                || operands.get("DSN").equals("NULLFILE")
                || !operands.get("DDNAME").isEmpty()) {
            return Dd.Kind.DUMMY;
        }
        if (!first.isEmpty()) {
            return Dd.Kind.INSTREAM;
        }
        if (!operands.get("SYSOUT").isEmpty()) {
            return Dd.Kind.SYSOUT;
        }
        if (statement.operands().isEmpty()) {
            throw statement.error("the DD statement has no operands");
        }
        String unit = operands.sub("UNIT").at(0);
        return DISKS.contains(unit) || unit.matches("19\\d") ? Dd.Kind.DATA_SET : Dd.Kind.UNIT;
    }

    private Space space(String member) {
        if (operands.get("SPACE").isEmpty()) {
            return member.isEmpty() ? DEFAULT_SPACE : new Space(DEFAULT_SPACE.primary(), DEFAULT_SPACE.secondary(), 5);
        }
        Operands space = operands.sub("SPACE");
        Operands amounts = space.list(space.at(1));
        int primary = tracks(space.at(0), amounts.number(amounts.at(0), 0, 9_999_999, "the primary amount"));
        int secondary = tracks(space.at(0), amounts.number(amounts.at(1), 0, 9_999_999, "the secondary amount"));
        int directory = amounts.number(amounts.at(2), 0, 1000, "the number of directory blocks");
        if (amounts.at(0).isEmpty() || primary > PACK) {
            throw statement.error(
                    "SPACE must be as in (TRK,(10,5)), with at most the %d tracks of a 2311".formatted(PACK));
        }
        return new Space(Math.max(primary, directory / 10 + 1), Math.min(secondary, PACK), directory);
    }

    private int tracks(String unit, int amount) {
        if (unit.equals("TRK") || unit.equals("CYL")) {
            return unit.equals("CYL") ? amount * Geometry.HEADS : amount;
        }
        int perTrack = Geometry.recordsPerTrack(
                0, operands.number(unit, 1, Geometry.TRACK_CAPACITY, "SPACE's unit, if not TRK or CYL,"));
        return (amount + perTrack - 1) / perTrack;
    }

    private Attributes dcb() {
        Operands dcb = operands.sub("DCB");
        dcb.allowOnly(DCB_KEYWORDS, "DCB");
        Attributes base = dcb.at(0).startsWith("*.") ? reference(dcb.at(0)).dcb() : new Attributes(0, 0, 0, 0, 0);
        int dsorg = switch (dcb.oneOf(dcb.get("DSORG"), "DSORG", "PS", "PO", "DA")) {
            case "PS" -> Attributes.PS;
            case "PO" -> Attributes.PO;
            case "DA" -> Attributes.DA;
            default -> base.dsorg();
        };
        return new Attributes(
                dsorg,
                dcb.get("RECFM").isEmpty() ? base.recfm() : recfm(dcb.get("RECFM")),
                dcb.number(dcb.get("BLKSIZE"), base.blockSize(), 32_760, "BLKSIZE"),
                dcb.number(dcb.get("LRECL"), base.recordLength(), 32_760, "LRECL"),
                dcb.number(dcb.get("KEYLEN"), base.keyLength(), 255, "KEYLEN"));
    }

    private int recfm(String letters) {
        if (!letters.matches("[FVU][BST]{0,3}[AM]?")) {
            throw statement.error("RECFM cannot be " + letters + "; write F, V or U, then B if blocked, then A or M");
        }
        int recfm = "?VFU".indexOf(letters.charAt(0)) << 6;
        for (int i = 1; i < letters.length(); i++) {
            recfm |= 0x20 >> "TBSAM".indexOf(letters.charAt(i));
        }
        return recfm;
    }

    private Dd reference(String text) {
        return earlier.apply(text.substring(2))
                .orElseThrow(() -> statement.error(text + " names no earlier DD statement"));
    }
}
