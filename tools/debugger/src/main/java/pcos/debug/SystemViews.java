package pcos.debug;

import java.util.ArrayList;
import java.util.List;
import pcos.asm.link.DebugInfo;
import pcos.core.storage.Storage;
import pcos.core.text.BadInputException;
import pcos.supervisor.block.Psw;
import pcos.supervisor.block.Rb;
import pcos.supervisor.block.Tcb;
import pcos.supervisor.block.Ucb;

/** The supervisor's tasks, units and modules, a line each. */
record SystemViews(Scope scope) {
    private Blocks blocks() {
        if (scope.blocks().cvt() == 0) {
            throw new BadInputException("MFT is not running on this machine, so its control blocks are not there");
        }
        return scope.blocks();
    }

    List<String> tasks() {
        Blocks blocks = blocks();
        List<String> lines = new ArrayList<>();
        for (int address : blocks.tasks()) {
            Tcb tcb = new Tcb(scope.replica().storage(), address);
            List<Rb> chain = blocks.requestBlocks(address);
            String state = chain.isEmpty() || chain.get(0).waitCount() > 0 ? "waiting" : "ready";
            lines.add("TCB at %06X  %-8s  key %d, priority %d, %s"
                    .formatted(
                            address,
                            blocks.jobOf(address).isEmpty() ? "(system)" : blocks.jobOf(address),
                            tcb.key(),
                            tcb.priority(),
                            address == blocks.currentTcb() ? "running" : state));
            lines.addAll(requestBlocks(address));
        }
        return lines;
    }

    /** Newest first. The PSW in a running task's newest RB is old, so the CPU's stands for it. */
    List<String> requestBlocks(int tcb) {
        List<String> lines = new ArrayList<>();
        for (Rb rb : scope.blocks().requestBlocks(tcb)) {
            String type = switch (rb.type()) {
                case Rb.PRB -> "PRB";
                case Rb.IRB -> "IRB";
                case Rb.SVRB -> "SVRB";
                default -> "RB";
            };
            boolean live = lines.isEmpty()
                    && tcb == scope.blocks().currentTcb()
                    && scope.replica().isBeforeInstruction()
                    && Psw.isProblem(scope.replica().cpu().psw());
            Spot spot = live ? scope.here() : scope.spot(Psw.address(rb.psw()));
            lines.add("  %-4s at %06X  %-8s  %s%s"
                    .formatted(
                            type,
                            rb.address(),
                            rb.type() == Rb.IRB ? scope.spot(rb.entry()).name() : rb.name(),
                            rb.waitCount() == 0 ? "" : "waits for " + Formats.count(rb.waitCount(), "event") + ", ",
                            scope.replica().senses().isGate(spot.address())
                                    ? "in the supervisor"
                                    : "at " + spot.describe()));
        }
        return lines;
    }

    List<String> units() {
        blocks();
        Storage storage = scope.replica().storage();
        DebugInfo.Field flags = Layouts.field("UCBFL1");
        List<String> lines = new ArrayList<>();
        for (int address : Blocks.ucbs(storage)) {
            Ucb ucb = new Ucb(storage, address);
            lines.add("%03X  UCB at %06X  UCBFL1 %s%s"
                    .formatted(
                            ucb.cuu(),
                            address,
                            Overlay.value(flags, storage.read(address + flags.offset(), 1)),
                            ucb.has(Ucb.POST)
                                    ? ", RQE at %06X".formatted(ucb.request().address())
                                    : ""));
        }
        return lines;
    }

    List<String> modules() {
        List<String> lines = scope.replica().modules().all().stream()
                .map(placed -> "%06X-%06X  %s%s"
                        .formatted(
                                placed.origin(),
                                placed.origin() + placed.length() - 1,
                                placed.name(),
                                scope.programs().of(placed) == null ? " (no symbols)" : ""))
                .toList();
        return lines.isEmpty()
                ? List.of("No module is known to be in storage; symbols FILE ADDRESS names one.")
                : lines;
    }
}
