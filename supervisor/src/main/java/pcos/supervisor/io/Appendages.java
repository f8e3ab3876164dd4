package pcos.supervisor.io;

import java.util.function.IntConsumer;
import pcos.core.cpu.Cpu;
import pcos.supervisor.block.Deb;
import pcos.supervisor.block.Rqe;
import pcos.supervisor.block.Ucb;
import pcos.supervisor.kernel.Abend;
import pcos.supervisor.kernel.Kernel;
import pcos.supervisor.kernel.Task;

/** Enters appendages and attention routines with OS/360's registers, and reports the legs that lead there and back. */
final class Appendages {
    private final Kernel kernel;

    Appendages(Kernel kernel) {
        this.kernel = kernel;
    }

    /** The continuation gets the return offset. The default appendages are a BR 14 and are not entered. */
    void call(Deb.Appendage which, Rqe rqe, IntConsumer next) {
        int entry = rqe.deb().appendage(which);
        if (entry == kernel.storage().addressAt(kernel.cvt().defaultAppendages())) {
            next.accept(0);
            return;
        }
        loadRequest(rqe);
        kernel.cpu().setGpr(9, 0);
        int leg = switch (which) {
            case SIO -> 12;
            case CHANNEL_END, ABNORMAL_END -> 4;
            case END_OF_EXTENT, PCI -> 0;
        };
        enter(entry, rqe.ucb(), leg, offset -> {
            Task owner = kernel.dispatcher().task(rqe.tcb());
            if (offset == Kernel.FAILED && owner != null) {
                kernel.abend(owner, new Abend(0x0F1, "program check or SVC in an appendage"));
            }
            next.accept(Math.max(0, offset));
        });
    }

    void callAttention(Ucb ucb, IntConsumer next) {
        if (ucb.has(Ucb.POST)) {
            loadRequest(ucb.request());
        }
        kernel.cpu().setGpr(9, ucb.attentionIndex());
        kernel.cpu().setGpr(10, kernel.cvt().stage2());
        enter(kernel.nucleus().attentionRoutine(ucb.attentionIndex()), ucb, 2, next);
    }

    private void loadRequest(Rqe rqe) {
        Cpu cpu = kernel.cpu();
        cpu.setGpr(1, rqe.address());
        cpu.setGpr(2, rqe.iob().address());
        cpu.setGpr(3, rqe.deb().address());
        cpu.setGpr(4, rqe.deb().dcb());
    }

    private void enter(int entry, Ucb ucb, int leg, IntConsumer next) {
        kernel.cpu().setGpr(7, ucb.address());
        kernel.cpu().setGpr(15, entry);
        if (leg != 0) {
            kernel.probe().leg(leg);
        }
        kernel.callDisabled(entry, offset -> {
            if (leg != 0) {
                kernel.probe().leg(leg + 1);
            }
            next.accept(offset);
        });
    }
}
