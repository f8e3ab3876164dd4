package pcos.supervisor.job;

import java.util.List;
import pcos.supervisor.kernel.Partition;
import pcos.supervisor.kernel.Routine;

/** A procedure that the operator has started. It is trusted, so it may have appendages and supervisor-state exits. */
final class StartedJob extends SystemTask {
    private final String parameters;
    private boolean underWay;

    /** The parameters are those of an EXEC statement, each after a comma. */
    StartedJob(Scheduler scheduler, String procedure, Partition partition, String parameters) {
        super(scheduler, procedure, partition);
        this.parameters = parameters;
        partition.setTrusted(true);
    }

    @Override
    boolean runsPrograms() {
        return true;
    }

    @Override
    boolean isUnderWay() {
        return underWay || isStopped();
    }

    @Override
    void work(Routine routine) {
        Job job = scheduler().queue().create(name());
        List<String> cards = List.of("//" + name() + " JOB", "// EXEC " + name() + parameters);
        new Intake(scheduler(), routine, job, accepted -> {
                    if (accepted) {
                        new JobRun(scheduler(), job, task(), this::started, ended -> stop("")).start(routine);
                    } else {
                        stop("");
                    }
                })
                .take(cards);
    }

    private void started() {
        underWay = true;
        scheduler().queue().changed();
    }
}
