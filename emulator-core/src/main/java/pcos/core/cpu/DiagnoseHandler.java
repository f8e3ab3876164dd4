package pcos.core.cpu;

/** What a supervisor-state DIAGNOSE does. It runs with the PSW already past the instruction and may change anything. */
public interface DiagnoseHandler {
    void diagnose(int i2, int operandAddress);
}
