package pcos.cli;

import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import pcos.core.script.Operator;

/** Lets a run that is interrupted end at an instruction boundary, write its statistics and close its media. */
final class ControlC implements AutoCloseable {
    private final CountDownLatch closed = new CountDownLatch(1);
    private final Thread hook = new Thread(this::awaitEnd, "Ctrl-C");
    private volatile @Nullable Operator operator;

    void ends(Operator atWork) {
        operator = atWork;
        Runtime.getRuntime().addShutdownHook(hook);
    }

    private void awaitEnd() {
        Operator atWork = Objects.requireNonNull(operator);
        atWork.quit();
        atWork.machine().requestStop();
        try {
            closed.await(2, TimeUnit.SECONDS); // it may be blocked on standard input; no write is buffered anyway
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        closed.countDown();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException shuttingDown) {
            return; // the hook is what has ended the run
        }
    }
}
