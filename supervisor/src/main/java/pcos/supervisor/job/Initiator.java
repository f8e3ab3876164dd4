package pcos.supervisor.job;

import pcos.supervisor.kernel.Partition;
import pcos.supervisor.kernel.Routine;

/** Runs the jobs of its classes, one after another. */
final class Initiator extends SystemTask {
    static final String ALL_CLASSES = "ABCDEFGHIJKLMNO";

    private String classes;

    Initiator(Scheduler scheduler, Partition partition, String classes) {
        super(scheduler, "INIT", partition);
        this.classes = classes;
    }

    String classes() {
        return classes;
    }

    void setClasses(String classes) {
        this.classes = classes;
        scheduler().queue().changed();
    }

    @Override
    boolean runsPrograms() {
        return true;
    }

    @Override
    void work(Routine routine) {
        stopOnFailure();
        if (isStopping()) {
            stop("by the operator");
            return;
        }
        scheduler()
                .queue()
                .nextToRun(classes)
                .ifPresentOrElse(
                        job -> new JobRun(scheduler(), job, task(), () -> {}, this::work).start(routine),
                        () -> scheduler().queue().awaitChange(routine, () -> work(routine)));
    }
}
