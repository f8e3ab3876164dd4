package pcos.supervisor.kernel;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import pcos.supervisor.block.Ecb;
import pcos.supervisor.block.Rb;

/** WAIT and POST on event control blocks that have already been checked. */
public final class Events {
    private final Kernel kernel;
    /** The ECBs that each waiting RB has marked. Only a mark that is listed here is believed. */
    private final Map<Integer, List<Ecb>> marked = new HashMap<>();

    Events(Kernel kernel) {
        this.kernel = kernel;
    }

    /** Makes the RB wait until this many of the ECBs are complete. */
    public void await(Rb rb, int count, List<Ecb> ecbs) {
        kernel.meter().charge(PathLength.WAIT);
        List<Ecb> open = new ArrayList<>();
        for (Ecb ecb : ecbs) {
            if (!ecb.isComplete()) {
                open.add(ecb);
            }
        }
        int missing = count - (ecbs.size() - open.size());
        if (missing <= 0) {
            return;
        }
        for (Ecb ecb : open) {
            if (isAwaited(ecb)) {
                throw new Abend(0x301, "another program already waits on the ECB at %06X".formatted(ecb.address()));
            }
        }
        kernel.meter().charge(PathLength.WAIT_BLOCKS);
        open.forEach(ecb -> ecb.setWaiter(rb));
        rb.setWaitCount(missing);
        rb.set(Rb.MULTIPLE_WAIT, missing < open.size());
        marked.put(rb.address(), open);
    }

    /** Whether the ECB's wait bit names an RB that really waits on it. */
    public boolean isAwaited(Ecb ecb) {
        return ecb.hasWaiter()
                && marked.getOrDefault(ecb.waiter().address(), List.of()).contains(ecb);
    }

    /** The first code posted stands. */
    public void post(Ecb ecb, int code) {
        kernel.meter().charge(PathLength.POST);
        if (ecb.isComplete()) {
            return;
        }
        Rb rb = ecb.waiter();
        boolean awaited = isAwaited(ecb);
        ecb.complete(code);
        if (awaited) {
            kernel.meter().charge(PathLength.POST_WAITER);
            rb.setWaitCount(rb.waitCount() - 1);
            if (rb.waitCount() == 0) {
                cancelWait(rb);
            }
        }
    }

    /** Posts an ECB whose address a program gave earlier, unless it has since made the address bad. */
    public void postIfValid(Ecb ecb, int key, int code) {
        if (ecb.address() != 0 && ecb.address() % 4 == 0 && kernel.storage().mayStore(ecb.address(), 4, key)) {
            post(ecb, code);
        }
    }

    /** Takes the RB's mark off the ECBs that were not posted. */
    public void cancelWait(Rb rb) {
        for (Ecb ecb : Objects.requireNonNullElse(marked.remove(rb.address()), List.<Ecb>of())) {
            if (ecb.hasWaiter() && ecb.waiter().equals(rb)) {
                ecb.clear();
            }
        }
        rb.set(Rb.MULTIPLE_WAIT, false);
    }
}
