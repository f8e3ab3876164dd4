package pcos.supervisor.io;

import java.util.function.Predicate;
import pcos.supervisor.block.Deb;
import pcos.supervisor.block.Iob;
import pcos.supervisor.block.Rqe;
import pcos.supervisor.block.Ucb;
import pcos.supervisor.kernel.Kernel;
import pcos.supervisor.kernel.Routine;
import pcos.supervisor.kernel.Task;

/** Takes requests back before their blocks go: at CLOSE, at the end of a task, and for PURGE and IOHALT. */
public final class Purges {
    private final Kernel kernel;
    private final RequestQueue queue;
    private final Hardware hardware;
    private final RequestEndings endings;
    private final Runnable restart;

    Purges(Kernel kernel, RequestQueue queue, Hardware hardware, RequestEndings endings, Runnable restart) {
        this.kernel = kernel;
        this.queue = queue;
        this.hardware = hardware;
        this.endings = endings;
        this.restart = restart;
    }

    public boolean hasRequests(Task task) {
        return !queue.inUse(rqe -> rqe.tcb() == task.tcb().address()).isEmpty();
    }

    public void ofTask(Routine routine, Runnable next) {
        purge(routine, rqe -> rqe.tcb() == routine.task().tcb().address() && !endings.isInBackground(rqe), next);
    }

    public void ofDeb(Routine routine, Deb deb, Runnable next) {
        purge(routine, rqe -> rqe.deb().equals(deb), next);
    }

    /** A disk is left to finish, since halting a write would spoil the track. Others are halted. */
    private void purge(Routine routine, Predicate<Rqe> which, Runnable next) {
        boolean transferring = false;
        for (Rqe rqe : queue.inUse(which)) {
            if (isActive(rqe) && rqe.ucb().isDisk()) {
                transferring = true;
            } else {
                drop(rqe);
            }
        }
        if (transferring) {
            endings.onNextEnding(routine::wake);
            routine.suspend(() -> purge(routine, which, next));
        } else {
            next.run();
        }
    }

    /** For the requests that wait for a unit that is not ready. */
    public void ofUnit(Ucb ucb) {
        queue.inUse(rqe -> rqe.ucb().equals(ucb)).forEach(this::drop);
    }

    /** For a DEB that must go at once, with nobody to wait. */
    void abandon(Deb deb) {
        queue.inUse(rqe -> rqe.deb().equals(deb)).forEach(this::drop);
    }

    private void drop(Rqe rqe) {
        Ucb ucb = rqe.ucb();
        if (isActive(rqe)) {
            if (!ucb.isDisk()) {
                hardware.halt(ucb);
            }
            hardware.awaitChannelEnd(ucb);
            ucb.clear(Ucb.BUSY | Ucb.POST | Ucb.CHANNEL_ENDED);
            restart.run();
        }
        queue.remove(rqe);
        endings.post(rqe, Iob.PURGED);
    }

    /** SVC 16: R1 addresses an option byte and a DEB; with option 02 the whole task's requests go. All get code 48. */
    void purge(Routine routine, Debs debs) {
        int list = routine.address(1);
        int address = kernel.storage().addressAt(list);
        if ((kernel.storage().byteAt(list) & 0x02) != 0) {
            ofTask(routine, () -> routine.exit(0));
        } else if (debs.of(routine.partition()).stream().anyMatch(deb -> deb.address() == address)) {
            ofDeb(routine, new Deb(kernel.storage(), address), () -> routine.exit(0));
        } else {
            routine.exit(4);
        }
    }

    /** SVC 33: R1 addresses the UCB of a line that the caller has open. The request then ends as the unit says. */
    void halt(Task task, Debs debs) {
        Ucb ucb = new Ucb(kernel.storage(), task.gpr(1) & 0xFFFF);
        boolean allowed =
                debs.of(task.partition()).stream().anyMatch(deb -> deb.ucb(0).equals(ucb)) && !ucb.isDisk();
        if (allowed && ucb.has(Ucb.POST)) {
            hardware.halt(ucb);
        }
        task.setGpr(15, allowed ? 0 : 8);
    }

    private static boolean isActive(Rqe rqe) {
        return rqe.ucb().has(Ucb.POST) && rqe.ucb().request().equals(rqe);
    }
}
