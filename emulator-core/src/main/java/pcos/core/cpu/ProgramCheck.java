package pcos.core.cpu;

/** The causes of a program interruption, in the order of their codes. */
public enum ProgramCheck {
    OPERATION,
    PRIVILEGED_OPERATION,
    EXECUTE,
    PROTECTION,
    ADDRESSING,
    SPECIFICATION,
    DATA,
    FIXED_POINT_OVERFLOW,
    FIXED_POINT_DIVIDE,
    DECIMAL_OVERFLOW,
    DECIMAL_DIVIDE,
    EXPONENT_OVERFLOW,
    EXPONENT_UNDERFLOW,
    SIGNIFICANCE,
    FLOATING_POINT_DIVIDE;

    /** Made once, so that a program interruption allocates nothing. */
    @SuppressWarnings("ImmutableEnumChecker")
    final ProgramInterruption interruption = new ProgramInterruption(this);

    /** The interruption code, 1 to 15. */
    public int code() {
        return ordinal() + 1;
    }
}
