package pcos.disk;

import org.jspecify.annotations.Nullable;

/** The commands of a 2841 with the record overflow and file scan features. */
enum Command {
    NO_OP(0x03),
    SENSE(0x04),
    SEEK(0x07),
    SEEK_CYLINDER(0x0B),
    SEEK_HEAD(0x1B),
    RECALIBRATE(0x13),
    RESTORE(0x17),
    SET_FILE_MASK(0x1F),
    SPACE_COUNT(0x0F),

    SEARCH_HOME_ADDRESS(0x39),
    SEARCH_ID_EQUAL(0x31),
    SEARCH_ID_HIGH(0x51),
    SEARCH_ID_EQUAL_OR_HIGH(0x71),
    SEARCH_KEY_EQUAL(0x29),
    SEARCH_KEY_HIGH(0x49),
    SEARCH_KEY_EQUAL_OR_HIGH(0x69),
    SCAN_EQUAL(0x2D),
    SCAN_HIGH(0x4D),
    SCAN_EQUAL_OR_HIGH(0x6D),

    READ_IPL(0x02),
    READ_HOME_ADDRESS(0x1A),
    READ_R0(0x16),
    READ_COUNT(0x12),
    READ_COUNT_KEY_DATA(0x1E),
    READ_KEY_DATA(0x0E),
    READ_DATA(0x06),

    WRITE_HOME_ADDRESS(0x19),
    WRITE_R0(0x15),
    WRITE_COUNT_KEY_DATA(0x1D),
    WRITE_SPECIAL(0x01),
    ERASE(0x11),
    WRITE_KEY_DATA(0x0D),
    WRITE_DATA(0x05);

    static final int MULTI_TRACK = 0x80;

    private static final int EQUAL = 0x20;
    private static final int HIGH = 0x40;
    private static final @Nullable Command[] BY_CODE = new Command[256];

    static {
        for (Command command : values()) {
            BY_CODE[command.code] = command;
            if (command.isSearch() || command.isRead() && command != READ_IPL) {
                BY_CODE[command.code | MULTI_TRACK] = command;
            }
        }
    }

    final int code;

    Command(int code) {
        this.code = code;
    }

    static @Nullable Command of(int code) {
        return BY_CODE[code & 0xFF];
    }

    boolean isRead() {
        return (code & 3) == 2;
    }

    boolean isSearch() {
        return (code & 3) == 1 && (code & (EQUAL | HIGH)) != 0;
    }

    boolean isWrite() {
        return (code & 3) == 1 && !isSearch();
    }

    /** A write that lays down gaps, and so erases the rest of the track. */
    boolean formats() {
        return isWrite() && this != WRITE_KEY_DATA && this != WRITE_DATA;
    }

    /** For a search, given how the track compares with the argument. */
    boolean isSatisfiedBy(int comparison) {
        return comparison == 0 ? (code & EQUAL) != 0 : comparison > 0 && (code & HIGH) != 0;
    }

    /** What may be done on a defective track: enough to find its alternate, or to assign one. */
    boolean staysWithinR0() {
        return switch (this) {
            case SEARCH_HOME_ADDRESS, READ_HOME_ADDRESS, READ_R0, WRITE_HOME_ADDRESS, WRITE_R0 -> true;
            default -> false;
        };
    }
}
