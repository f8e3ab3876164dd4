package pcos.debug;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pcos.core.Machine;
import pcos.core.channel.Csw;
import pcos.core.storage.Storage;
import pcos.supervisor.block.Iob;
import pcos.supervisor.block.Psw;
import pcos.supervisor.block.Rqe;
import pcos.supervisor.block.Ucb;
import pcos.sysgen.RtcpView;

/** The legs of the latest interruption path, each with the blocks as control found them. */
final class PathRecord {
    /** A path that never reaches a program is cut here. */
    private static final int LONGEST = 100;

    private static final int UCB_BYTES = 24;

    /** A control block's bytes at one moment. */
    record Block(String dsect, int address, byte[] bytes) {}

    /** @param since the time of the path's first interruption */
    record Hop(int leg, int cuu, long time, long since, long psw, long csw, List<Block> blocks) {}

    private final Machine machine;
    private final Storage storage;
    private List<Hop> hops = new ArrayList<>();
    private List<Hop> request = List.of();
    private @Nullable Hop before;
    private boolean open;
    private int cuu;
    private int ucb;
    private int rqe;
    private int initiatorEcb;

    PathRecord(Machine machine) {
        this.machine = machine;
        storage = machine.storage();
    }

    List<Hop> hops() {
        return hops;
    }

    /** The latest path that has been through the attention routine, as each request code's does. */
    List<Hop> request() {
        return request;
    }

    /** What the latest leg's state is to be compared with; null if that leg belongs to no path. */
    @Nullable
    Hop before() {
        return before;
    }

    /** The UCB of the latest interruption, or 0. */
    int ucb() {
        return ucb;
    }

    void interrupt(long oldPsw) {
        if (!open || hops.size() >= LONGEST) {

            hops = new ArrayList<>();
        }
        open = true;
        cuu = Psw.code(oldPsw);
        ucb = Blocks.ucbOf(storage, cuu);
        rqe = 0;
        int common = new RtcpView(storage).address();
        initiatorEcb = common == 0 ? 0 : common + Layouts.offset("RTECB");
        Hop now = hop(1);
        before = new Hop(0, cuu, now.time, now.since, oldPsw, now.csw, now.blocks);
    }

    void pass(int leg) {
        if (leg != 1) {
            before = open && hops.size() < 2 * LONGEST ? hops.get(hops.size() - 1) : null;
        }
        if (before != null) {
            hops.add(hop(leg));
        }
        request = leg == 2 ? hops : request;
        open &= leg != 11;
    }

    private Hop hop(int leg) {
        List<Block> blocks = new ArrayList<>(4);
        if (add(blocks, "UCB", ucb, UCB_BYTES) && new Ucb(storage, ucb).has(Ucb.POST)) {
            rqe = new Ucb(storage, ucb).request().address();
        }
        if (add(blocks, "RQE", rqe, Rqe.SIZE)) {
            int iob = new Rqe(storage, rqe).iob().address();
            add(
                    blocks,
                    "ECB",
                    storage.contains(iob, 8) ? new Iob(storage, iob).ecb().address() : 0,
                    4);
        }
        add(blocks, "RTECB", initiatorEcb, 4);
        long now = machine.clock().now();
        long since = hops.isEmpty() ? now : hops.get(0).time;
        return new Hop(leg, cuu, now, since, machine.cpu().psw(), storage.doubleword(Csw.LOCATION), blocks);
    }

    private boolean add(List<Block> blocks, String dsect, int address, int length) {
        return address != 0
                && storage.contains(address, length)
                && blocks.add(new Block(dsect, address, storage.read(address, length)));
    }

    /** As {@code 1-2-3}; a further interruption follows a +. */
    static String legs(List<Hop> hops) {
        StringBuilder text = new StringBuilder();
        for (Hop hop : hops) {
            text.append(text.isEmpty() ? "" : hop.leg == 1 ? "+" : "-").append(hop.leg);
        }
        return text.toString();
    }
}
