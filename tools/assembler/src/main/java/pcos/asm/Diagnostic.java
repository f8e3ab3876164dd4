package pcos.asm;

/** An error or a warning. For a statement that a macro generated, the place is that of the outermost call. */
public record Diagnostic(String file, int line, boolean isError, String message) {
    @Override
    public String toString() {
        return Syntax.printable(file + ":" + line + ": " + (isError ? "" : "warning: ") + message);
    }
}
