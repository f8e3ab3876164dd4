package pcos.supervisor.io;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import pcos.core.channel.ChannelStatus;
import pcos.core.channel.Csw;
import pcos.core.channel.UnitStatus;
import pcos.supervisor.block.Deb;
import pcos.supervisor.block.Ucb;
import pcos.supervisor.kernel.Kernel;
import pcos.supervisor.kernel.Task;

/** What the I/O supervisor does with the status at location 64, in the order that OS/VS1 does it. */
final class Interruptions {
    private final Kernel kernel;
    private final Hardware hardware;
    private final Appendages appendages;
    private final RequestEndings endings;
    private final Map<Integer, Ucb> units = new HashMap<>();
    private final Map<Ucb, Runnable> listeners = new HashMap<>();

    Interruptions(Kernel kernel, Hardware hardware, Appendages appendages, RequestEndings endings) {
        this.kernel = kernel;
        this.hardware = hardware;
        this.appendages = appendages;
        this.endings = endings;
        kernel.cvt().ucbs().forEach(ucb -> units.put(ucb.cuu(), ucb));
    }

    void onAttention(Ucb ucb, Runnable listener) {
        listeners.put(ucb, listener);
    }

    /** The task for which this unit works, if it is a disk and has a request. */
    @Nullable
    Task diskUser(int cuu) {
        Ucb ucb = units.get(cuu);
        return ucb != null && ucb.isDisk() && ucb.has(Ucb.POST | Ucb.SEEKING)
                ? kernel.dispatcher().task(ucb.request().tcb())
                : null;
    }

    void take(int cuu, Runnable next) {
        Ucb ucb = units.get(cuu);
        if (ucb == null) {
            next.run();
        } else if (ucb.has(Ucb.POST) && csw().channel(ChannelStatus.PCI)) {
            appendages.call(Deb.Appendage.PCI, ucb.request(), offset -> status(ucb, next));
        } else {
            status(ucb, next);
        }
    }

    void status(Ucb ucb, Runnable next) {
        Csw csw = joinedToChannelEnd(ucb);
        if (!csw.isEnding() && !csw.unit(UnitStatus.ATTENTION)) {
            next.run();
            return;
        }
        boolean unsolicited = csw.unit(UnitStatus.DEVICE_END) && !ucb.has(Ucb.BUSY | Ucb.POST);
        if (ucb.has(Ucb.POST)) {
            ucb.request().iob().setCsw(csw);
        }
        if (!isChannelEndAlone(csw)) {
            ucb.clear(Ucb.BUSY | Ucb.SEEKING);
        }
        if (csw.unit(UnitStatus.DEVICE_END)) {
            ucb.clear(Ucb.NOT_READY);
        }
        if (!csw.unit(UnitStatus.ATTENTION) && !unsolicited) {
            ending(ucb, next);
        } else if (ucb.attentionIndex() == 0) {
            listeners.getOrDefault(ucb, () -> {}).run();
            ending(ucb, next);
        } else {
            appendages.callAttention(ucb, offset -> {
                if (offset != 4) {
                    ucb.clear(Ucb.BUSY | Ucb.NOT_READY | Ucb.INTERCEPT | Ucb.CONTROL_UNIT_BUSY);
                }
                ending(ucb, next);
            });
        }
    }

    /** The attention routine may have done I/O of its own, so location 64 is read again. */
    private void ending(Ucb ucb, Runnable next) {
        Csw csw = csw();
        if (csw.unit(UnitStatus.UNIT_CHECK)) {
            hardware.sense(ucb);
        }
        if (!ucb.has(Ucb.POST)) {
            ucb.set(csw.unit(UnitStatus.UNIT_CHECK) && ucb.isUnitRecord() ? Ucb.INTERCEPT : 0);
            next.run();
        } else if (!csw.isEnding()) {
            next.run();
        } else if (isChannelEndAlone(csw) && !csw.isError() && !ucb.isUnitRecord()) {
            ucb.set(Ucb.CHANNEL_ENDED);
            next.run();
        } else {
            ucb.clear(~Ucb.BUSY);
            endings.ended(ucb.request(), csw, next);
        }
    }

    /** Only a unit record device is done with at channel end; the others may still report trouble at device end. */
    private Csw joinedToChannelEnd(Ucb ucb) {
        if (ucb.has(Ucb.POST) && ucb.has(Ucb.CHANNEL_ENDED) && csw().isEnding()) {
            ucb.clear(Ucb.CHANNEL_ENDED);
            long earlier = ucb.request().iob().csw().bits() & 0x00FF_FFFF_7FFF_FFFFL;
            kernel.storage().setDoubleword(Csw.LOCATION, earlier | csw().bits() & 0xFFFF_0000L);
        }
        return csw();
    }

    private static boolean isChannelEndAlone(Csw csw) {
        return csw.unit(UnitStatus.CHANNEL_END) && !csw.unit(UnitStatus.DEVICE_END);
    }

    private Csw csw() {
        return Csw.current(kernel.storage());
    }
}
