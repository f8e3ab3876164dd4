package pcos.supervisor.jcl;

/** A fault in a job's control statements, or one that keeps a step from starting. */
public final class JclError extends RuntimeException {
    private final int card;

    public JclError(int card, String cause) {
        super(cause, null, false, false);
        this.card = card;
    }

    /** Counted from 1, the job's first. A fault in a procedure is put down to the card that called it. */
    public int card() {
        return card;
    }

    public String reason() {
        return String.valueOf(getMessage());
    }
}
