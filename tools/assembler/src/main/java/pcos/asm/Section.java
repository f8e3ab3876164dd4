package pcos.asm;

/** What a relocatable value is relative to. Private code and blank common have no name. */
record Section(String name, Kind kind) {
    enum Kind {
        CSECT,
        DSECT,
        COM,
        DXD,
        EXTRN,
        WXTRN
    }

    static final Section PRIVATE = new Section("", Kind.CSECT);

    boolean holdsText() {
        return kind == Kind.CSECT;
    }

    boolean isDummy() {
        return kind == Kind.DSECT || kind == Kind.DXD;
    }
}
