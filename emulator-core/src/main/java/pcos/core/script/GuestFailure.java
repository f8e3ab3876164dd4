package pcos.core.script;

/** The guest or an expectation has failed, which is exit status 1. Its message is one line. */
public final class GuestFailure extends RuntimeException {
    public GuestFailure(String message) {
        super(message);
    }
}
