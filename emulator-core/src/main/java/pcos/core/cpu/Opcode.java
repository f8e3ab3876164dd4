package pcos.core.cpu;

import org.jspecify.annotations.Nullable;

/** The universal instruction set: the one table behind the CPU, the disassembler and the assembler. */
public enum Opcode {
    SPM(0x04, Format.R),
    BALR(0x05, Format.RR),
    BCTR(0x06, Format.RR),
    BCR(0x07, Format.RR),
    SSK(0x08, Format.RR),
    ISK(0x09, Format.RR),
    SVC(0x0A, Format.I),
    LPR(0x10, Format.RR),
    LNR(0x11, Format.RR),
    LTR(0x12, Format.RR),
    LCR(0x13, Format.RR),
    NR(0x14, Format.RR),
    CLR(0x15, Format.RR),
    OR(0x16, Format.RR),
    XR(0x17, Format.RR),
    LR(0x18, Format.RR),
    CR(0x19, Format.RR),
    AR(0x1A, Format.RR),
    SR(0x1B, Format.RR),
    MR(0x1C, Format.RR),
    DR(0x1D, Format.RR),
    ALR(0x1E, Format.RR),
    SLR(0x1F, Format.RR),
    LPDR(0x20, Format.RR),
    LNDR(0x21, Format.RR),
    LTDR(0x22, Format.RR),
    LCDR(0x23, Format.RR),
    HDR(0x24, Format.RR),
    LDR(0x28, Format.RR),
    CDR(0x29, Format.RR),
    ADR(0x2A, Format.RR),
    SDR(0x2B, Format.RR),
    MDR(0x2C, Format.RR),
    DDR(0x2D, Format.RR),
    AWR(0x2E, Format.RR),
    SWR(0x2F, Format.RR),
    LPER(0x30, Format.RR),
    LNER(0x31, Format.RR),
    LTER(0x32, Format.RR),
    LCER(0x33, Format.RR),
    HER(0x34, Format.RR),
    LER(0x38, Format.RR),
    CER(0x39, Format.RR),
    AER(0x3A, Format.RR),
    SER(0x3B, Format.RR),
    MER(0x3C, Format.RR),
    DER(0x3D, Format.RR),
    AUR(0x3E, Format.RR),
    SUR(0x3F, Format.RR),
    STH(0x40, Format.RX),
    LA(0x41, Format.RX),
    STC(0x42, Format.RX),
    IC(0x43, Format.RX),
    EX(0x44, Format.RX),
    BAL(0x45, Format.RX),
    BCT(0x46, Format.RX),
    BC(0x47, Format.RX),
    LH(0x48, Format.RX),
    CH(0x49, Format.RX),
    AH(0x4A, Format.RX),
    SH(0x4B, Format.RX),
    MH(0x4C, Format.RX),
    CVD(0x4E, Format.RX),
    CVB(0x4F, Format.RX),
    ST(0x50, Format.RX),
    N(0x54, Format.RX),
    CL(0x55, Format.RX),
    O(0x56, Format.RX),
    X(0x57, Format.RX),
    L(0x58, Format.RX),
    C(0x59, Format.RX),
    A(0x5A, Format.RX),
    S(0x5B, Format.RX),
    M(0x5C, Format.RX),
    D(0x5D, Format.RX),
    AL(0x5E, Format.RX),
    SL(0x5F, Format.RX),
    STD(0x60, Format.RX),
    LD(0x68, Format.RX),
    CD(0x69, Format.RX),
    AD(0x6A, Format.RX),
    SD(0x6B, Format.RX),
    MD(0x6C, Format.RX),
    DD(0x6D, Format.RX),
    AW(0x6E, Format.RX),
    SW(0x6F, Format.RX),
    STE(0x70, Format.RX),
    LE(0x78, Format.RX),
    CE(0x79, Format.RX),
    AE(0x7A, Format.RX),
    SE(0x7B, Format.RX),
    ME(0x7C, Format.RX),
    DE(0x7D, Format.RX),
    AU(0x7E, Format.RX),
    SU(0x7F, Format.RX),
    SSM(0x80, Format.S),
    LPSW(0x82, Format.S),
    DIAG(0x83, Format.SI),
    WRD(0x84, Format.SI),
    RDD(0x85, Format.SI),
    BXH(0x86, Format.RS),
    BXLE(0x87, Format.RS),
    SRL(0x88, Format.SHIFT),
    SLL(0x89, Format.SHIFT),
    SRA(0x8A, Format.SHIFT),
    SLA(0x8B, Format.SHIFT),
    SRDL(0x8C, Format.SHIFT),
    SLDL(0x8D, Format.SHIFT),
    SRDA(0x8E, Format.SHIFT),
    SLDA(0x8F, Format.SHIFT),
    STM(0x90, Format.RS),
    TM(0x91, Format.SI),
    MVI(0x92, Format.SI),
    TS(0x93, Format.S),
    NI(0x94, Format.SI),
    CLI(0x95, Format.SI),
    OI(0x96, Format.SI),
    XI(0x97, Format.SI),
    LM(0x98, Format.RS),
    SIO(0x9C, Format.S),
    TIO(0x9D, Format.S),
    HIO(0x9E, Format.S),
    TCH(0x9F, Format.S),
    MVN(0xD1, Format.SS),
    MVC(0xD2, Format.SS),
    MVZ(0xD3, Format.SS),
    NC(0xD4, Format.SS),
    CLC(0xD5, Format.SS),
    OC(0xD6, Format.SS),
    XC(0xD7, Format.SS),
    TR(0xDC, Format.SS),
    TRT(0xDD, Format.SS),
    ED(0xDE, Format.SS),
    EDMK(0xDF, Format.SS),
    MVO(0xF1, Format.SS2),
    PACK(0xF2, Format.SS2),
    UNPK(0xF3, Format.SS2),
    ZAP(0xF8, Format.SS2),
    CP(0xF9, Format.SS2),
    AP(0xFA, Format.SS2),
    SP(0xFB, Format.SS2),
    MP(0xFC, Format.SS2),
    DP(0xFD, Format.SS2);

    /** How the operands are written. */
    public enum Format {
        /** R1,R2. */
        RR,
        /** R1 alone. */
        R,
        /** One immediate byte. */
        I,
        /** R1,D2(X2,B2). */
        RX,
        /** R1,R3,D2(B2). */
        RS,
        /** R1,D2(B2). */
        SHIFT,
        /** D1(B1),I2. */
        SI,
        /** D1(B1). */
        S,
        /** D1(L,B1),D2(B2). */
        SS,
        /** D1(L1,B1),D2(L2,B2). */
        SS2
    }

    private static final @Nullable Opcode[] BY_CODE = new Opcode[256];

    static {
        for (Opcode opcode : values()) {
            BY_CODE[opcode.code] = opcode;
        }
    }

    private final int code;
    private final Format format;

    Opcode(int code, Format format) {
        this.code = code;
        this.format = format;
    }

    /** The instruction with this operation code, or null if System/360 assigns none. */
    public static @Nullable Opcode of(int code) {
        return BY_CODE[code];
    }

    /** Length in bytes. The first two bits of any operation code give it, assigned or not. */
    public static int lengthOf(int code) {
        return 2 + 2 * (code + 0x40 >> 7);
    }

    public int code() {
        return code;
    }

    public Format format() {
        return format;
    }

    public int length() {
        return lengthOf(code);
    }
}
