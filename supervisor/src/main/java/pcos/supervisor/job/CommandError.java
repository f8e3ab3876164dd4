package pcos.supervisor.job;

/** Why an operator's command cannot be carried out. */
final class CommandError extends RuntimeException {
    CommandError(String reason) {
        super(reason, null, false, false);
    }
}
