package pcos.supervisor.io;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import pcos.core.channel.ChannelStatus;
import pcos.core.channel.Csw;
import pcos.core.channel.UnitStatus;
import pcos.supervisor.block.Deb;
import pcos.supervisor.block.Iob;
import pcos.supervisor.block.Rqe;
import pcos.supervisor.block.Ucb;
import pcos.supervisor.kernel.Abend;
import pcos.supervisor.kernel.Kernel;
import pcos.supervisor.kernel.Task;

/** Ends a request as its status and its appendages' return offsets say: post it, drop it, run it again or keep it. */
final class RequestEndings {
    private static final int INTERVENTION_REQUIRED = 0x4000;
    private static final int DCBIFLGS = 44;
    private static final int PERMANENT_ERROR = 0xC0;

    private final Kernel kernel;
    private final RequestQueue queue;
    private final Appendages appendages;
    private final List<Runnable> watchers = new ArrayList<>();
    private final Map<Iob, Runnable> listeners = new HashMap<>();
    private Consumer<Ucb> intervention = ucb -> {};

    RequestEndings(Kernel kernel, RequestQueue queue, Appendages appendages) {
        this.kernel = kernel;
        this.queue = queue;
        this.appendages = appendages;
    }

    void onIntervention(Consumer<Ucb> listener) {
        intervention = listener;
    }

    Runnable whenPosted(Iob iob, Runnable listener) {
        listeners.put(iob, listener);
        return () -> listeners.remove(iob);
    }

    /** Whether it is an access method's, which CLOSE waits for. */
    boolean isInBackground(Rqe rqe) {
        return listeners.containsKey(rqe.iob());
    }

    /** Runs once, when the next request leaves its unit. */
    void onNextEnding(Runnable watcher) {
        watchers.add(watcher);
    }

    void ended(Rqe rqe, Csw csw, Runnable next) {
        wakeWatchers();
        Iob iob = rqe.iob();
        iob.set(Iob.RESTART, false);
        if (csw.isError()) {
            recover(rqe, csw, next);
            return;
        }
        iob.set(Iob.ERROR, csw.unit(UnitStatus.UNIT_EXCEPTION) || csw.channel(ChannelStatus.INCORRECT_LENGTH));
        appendages.call(Deb.Appendage.CHANNEL_END, rqe, offset -> {
            if (offset == 0 && iob.has(Iob.ERROR)) {
                abnormal(rqe, Iob.PERMANENT_ERROR, next);
            } else {
                obey(rqe, offset, next);
            }
        });
    }

    private void recover(Rqe rqe, Csw csw, Runnable next) {
        Ucb ucb = rqe.ucb();
        Iob iob = rqe.iob();
        iob.setSense(csw.unit(UnitStatus.UNIT_CHECK) ? ucb.sense() : 0);
        if (ucb.isDisk() && Seeks.goOnAtNextTrack(rqe, csw)) {
            queue.addAgain(rqe);
            next.run();
        } else if ((iob.sense() & INTERVENTION_REQUIRED) != 0 && (ucb.isUnitRecord() || ucb.isTape())) {
            ucb.clear(Ucb.BUSY);
            ucb.set(Ucb.NOT_READY);
            iob.setSense(0);
            iob.restartAt(csw.commandAddress() - 8);
            queue.addAgain(rqe);
            intervention.accept(ucb);
            next.run();
        } else {
            abnormal(rqe, Iob.PERMANENT_ERROR, next);
        }
    }

    void outsideExtent(Rqe rqe, Runnable next) {
        appendages.call(Deb.Appendage.END_OF_EXTENT, rqe, offset -> {
            if (offset == 0) {
                abnormal(rqe, Iob.OUTSIDE_EXTENT, next);
            } else {
                obey(rqe, offset == 4 ? 0 : offset, next);
            }
        });
    }

    void abnormal(Rqe rqe, int code, Runnable next) {
        Iob iob = rqe.iob();
        iob.setCode(code);
        iob.set(Iob.ERROR, true);
        appendages.call(Deb.Appendage.ABNORMAL_END, rqe, offset -> {
            if (offset == 0 && iob.has(Iob.ERROR) && isRelated(rqe)) {
                int flags = rqe.deb().dcb() + DCBIFLGS;
                kernel.storage().setByte(flags, kernel.storage().byteAt(flags) | PERMANENT_ERROR);
            }
            obey(rqe, offset, next);
        });
    }

    /** A related request is not started after another on its DCB has failed. */
    boolean followsError(Rqe rqe) {
        return isRelated(rqe) && (kernel.storage().byteAt(rqe.deb().dcb() + DCBIFLGS) & PERMANENT_ERROR) != 0;
    }

    void notOperational(Rqe rqe) {
        Task task = kernel.dispatcher().task(rqe.tcb());
        if (task != null && rqe.deb().dcb() != 0) {
            kernel.abend(task, new Abend(0x100, "unit " + rqe.ucb().name() + " is not in this machine"));
        }
        post(rqe, Iob.PERMANENT_ERROR);
    }

    void post(Rqe rqe, int code) {
        rqe.iob().setCode(code);
        kernel.events().postIfValid(rqe.iob().ecb(), rqe.deb().key(), code << 24);
        Runnable listener = listeners.remove(rqe.iob());
        release(rqe);
        if (listener != null) {
            listener.run();
        }
    }

    void release(Rqe rqe) {
        queue.free(rqe);
        wakeWatchers();
    }

    private void obey(Rqe rqe, int offset, Runnable next) {
        Iob iob = rqe.iob();
        switch (offset) {
            case 0 -> post(rqe, iob.has(Iob.ERROR) ? iob.code() : Iob.NORMAL);
            case 4 -> release(rqe);
            case 8 -> {
                iob.set(Iob.ERROR, false);
                iob.setCode(Iob.NORMAL);
                queue.addAgain(rqe);
            }
            default -> kernel.probe().routine("RQE kept");
        }
        next.run();
    }

    private void wakeWatchers() {
        watchers.forEach(Runnable::run);
        watchers.clear();
    }

    private static boolean isRelated(Rqe rqe) {
        return rqe.deb().dcb() != 0 && !rqe.iob().has(Iob.UNRELATED);
    }
}
