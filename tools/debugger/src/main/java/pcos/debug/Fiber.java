package pcos.debug;

import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/**
 * A thread that takes turns with whoever resumes it, so that only one of the two runs. It lets a machine stand still
 * in the middle of a supervisor routine, whose state is on the Java stack.
 */
final class Fiber {
    /** Unwinds the stack. It is an Error so that nothing on the way takes it for a fault of the guest's. */
    private static final class Abandoned extends Error {}

    private final Semaphore resumed = new Semaphore(0);
    private final Semaphore paused = new Semaphore(0);
    private boolean abandoned;
    private @Nullable Throwable failure;

    /** The body never returns. It starts at the first resumption. */
    Fiber(Runnable body) {
        Thread thread = new Thread(() -> live(body), "machine");
        thread.setDaemon(true);
        thread.start();
    }

    private void live(Runnable body) {
        try {
            awaitTurn();
            body.run();
        } catch (RuntimeException | Error e) {
            failure = e;
            paused.release();
        }
    }

    /** Returns when the body pauses. Throws what the body throws, after which the fiber is dead. */
    void resume() {
        if (failure == null) {
            resumed.release();
            paused.acquireUninterruptibly();
        }
        if (failure instanceof RuntimeException e) {
            throw e;
        } else if (failure instanceof Error e) {
            throw e;
        }
    }

    /** For the body. */
    void pause() {
        paused.release();
        awaitTurn();
    }

    private void awaitTurn() {
        resumed.acquireUninterruptibly();
        if (abandoned) {
            throw new Abandoned();
        }
    }

    void abandon() {
        abandoned = true;
        resumed.release();
    }
}
