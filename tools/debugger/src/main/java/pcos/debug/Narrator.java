package pcos.debug;

import java.util.ArrayList;
import java.util.List;
import pcos.asm.link.DebugInfo;
import pcos.core.channel.Csw;
import pcos.core.channel.IplState;
import pcos.core.cpu.Disassembler;
import pcos.core.cpu.Opcode;
import pcos.core.storage.Storage;
import pcos.supervisor.block.Psw;

/** Says where the machine is and what has just happened. */
record Narrator(Scope scope, boolean expands) {
    List<String> stop(boolean inFull) {
        List<String> lines = new ArrayList<>();
        for (Event event : scope.replica().events()) {
            if (event instanceof Event.Interrupted taken) {
                lines.add(interruption(taken));
            } else if (event instanceof Event.Leg leg) {
                LegNarrator legs = new LegNarrator(scope);
                lines.add(legs.headline(leg.number()));
                lines.addAll(inFull ? legs.details(leg.number()) : List.of());
            }
        }
        lines.addAll(place());
        return lines;
    }

    String interruption(Event.Interrupted taken) {
        int code = taken.code();
        Spot culprit = scope.spot(Psw.instruction(taken.oldPsw()));
        String during = Formats.isWait(taken.oldPsw())
                ? "in the wait state"
                : "before " + scope.spot(Psw.address(taken.oldPsw())).describe();
        return switch (taken.kind()) {
            case IO ->
                "I/O interruption from %03X (%s), %s"
                        .formatted(
                                code,
                                new Csw(scope.replica().storage().doubleword(Csw.LOCATION)).statusNames(),
                                during);
            case SUPERVISOR_CALL -> svc(code) + " from " + culprit.describe();
            case PROGRAM ->
                "Program interruption: " + Formats.programCheck(code) + " at " + culprit.describe() + "\n  "
                        + statement(culprit).strip();
            case EXTERNAL ->
                "External interruption (" + ((code & 0x80) != 0 ? "timer" : "interrupt key") + "), " + during;
            case MACHINE_CHECK -> "Machine check, " + during;
        };
    }

    private String svc(int number) {
        String name = scope.replica().rig().supervisor().svcNames().getOrDefault(number, "SVC " + number);
        return name.startsWith("SVC ") ? name : "SVC " + number + " (" + name + ")";
    }

    List<String> place() {
        Replica replica = scope.replica();
        if (replica.position().isInSupervisor()) {
            return List.of("In the supervisor: " + replica.senses().routine());
        }
        String pending = replica.cpu().hasPendingInterruption() ? "An interruption is pending." : "";
        if (replica.cpu().isWaiting()) {
            boolean loading = replica.machine().channels().iplState() == IplState.IN_PROGRESS;
            String state =
                    loading ? "is being loaded" : Formats.isWait(replica.cpu().psw()) ? "waits" : "is stopped";
            return List.of(("The CPU " + state + ". " + pending).strip());
        }
        List<String> lines = new ArrayList<>();
        Spot spot = scope.here();
        lines.add(spot.describe() + "  "
                + (replica.senses().isGate(spot.address())
                        ? "the gate to the supervisor"
                        : statement(spot).stripLeading()));
        DebugInfo.SourceLine line = spot.line();
        if (expands && line != null && !line.expansion().isEmpty()) {
            lines.add("  + " + line.expansion().strip());
        }
        if (!pending.isEmpty()) {
            lines.add(pending);
        }
        return lines;
    }

    /** The source line, or without one the instruction itself. */
    private String statement(Spot spot) {
        DebugInfo.SourceLine line = spot.line();
        return line != null && line.address() == spot.offset() && line.isInstruction()
                ? line.text()
                : instruction(scope.replica().storage(), spot.address());
    }

    /** Its bytes and its mnemonic form. */
    static String instruction(Storage storage, int address) {
        if (!storage.contains(address, 2)) {
            return "beyond the end of storage";
        }
        int length = Math.min(Opcode.lengthOf(storage.byteAt(address)), storage.size() - address);
        return "%-12s  %s".formatted(Formats.hex(storage.read(address, length)), Disassembler.at(storage, address));
    }
}
