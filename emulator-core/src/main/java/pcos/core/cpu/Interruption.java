package pcos.core.cpu;

/** The five classes of interruption, with the places of their PSWs. */
public enum Interruption {
    EXTERNAL(24),
    SUPERVISOR_CALL(32),
    PROGRAM(40),
    MACHINE_CHECK(48),
    IO(56);

    private final int oldPsw;

    Interruption(int oldPsw) {
        this.oldPsw = oldPsw;
    }

    public int oldPswAddress() {
        return oldPsw;
    }

    public int newPswAddress() {
        return oldPsw + 64;
    }
}
