package pcos.supervisor.job;

import pcos.supervisor.block.Tcb;
import pcos.supervisor.kernel.Partition;
import pcos.supervisor.kernel.Routine;
import pcos.supervisor.kernel.Task;

/** Something that the operator has started in a partition. It has a task until it stops. */
abstract class SystemTask {
    private final Scheduler scheduler;
    private final String name;
    private final Task task;
    private boolean stopping;
    private boolean stopped;

    SystemTask(Scheduler scheduler, String name, Partition partition) {
        this.scheduler = scheduler;
        this.name = name;
        task = scheduler.kernel().dispatcher().create(partition, Tcb.HIGHEST_PRIORITY, Tcb.HIGHEST_PRIORITY);
        stopOnFailure();
        task.startBase(name, this::work);
    }

    abstract void work(Routine routine);

    /** Whether it needs its partition to itself. */
    abstract boolean runsPrograms();

    /** Whether the next of the IPL's commands can go ahead. */
    boolean isUnderWay() {
        return true;
    }

    /** The operator's STOP. It takes effect between jobs. */
    void requestStop() {
        stopping = true;
        scheduler.queue().changed();
    }

    /** Gives back the units that it holds. */
    void releaseUnits() {}

    final Scheduler scheduler() {
        return scheduler;
    }

    final String name() {
        return name;
    }

    final Task task() {
        return task;
    }

    final boolean isStopping() {
        return stopping;
    }

    final boolean isStopped() {
        return stopped;
    }

    final void stopOnFailure() {
        task.onEnd((routine, outcome) -> stop(outcome.reason()));
    }

    final void stop(String reason) {
        if (!reason.isEmpty()) {
            scheduler.say(task.partition(), "IEE334I " + name + " STOPPED: " + reason);
        }
        stopped = true;
        releaseUnits();
        task.partition().setTrusted(false);
        scheduler.kernel().dispatcher().remove(task);
        scheduler.queue().changed();
    }
}
