package pcos.disk;

/** Which writes and seeks the rest of a chain may do. */
record FileMask(int bits) {
    static final FileMask INITIAL = new FileMask(0);

    private static final int WRITES = 0xC0;
    private static final int ALL_WRITES = 0xC0;
    private static final int UPDATES_ONLY = 0x80;
    private static final int NO_WRITES = 0x40;
    private static final int SEEKS = 0x18;
    private static final int CYLINDER_SEEKS = 0x08;
    private static final int HEAD_SEEKS = 0x10;

    boolean isValid() {
        return (bits & ~(WRITES | SEEKS)) == 0;
    }

    boolean permits(Command command) {
        int writes = bits & WRITES;
        int seeks = bits & SEEKS;
        return switch (command) {
            case SEEK, RECALIBRATE -> seeks == 0;
            case SEEK_CYLINDER -> seeks <= CYLINDER_SEEKS;
            case SEEK_HEAD -> seeks <= HEAD_SEEKS;
            case WRITE_HOME_ADDRESS, WRITE_R0 -> writes == ALL_WRITES;
            case WRITE_COUNT_KEY_DATA, WRITE_SPECIAL, ERASE -> writes != NO_WRITES && writes != UPDATES_ONLY;
            case WRITE_KEY_DATA, WRITE_DATA -> writes != NO_WRITES;
            default -> true;
        };
    }
}
