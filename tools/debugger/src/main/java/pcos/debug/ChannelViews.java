package pcos.debug;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pcos.core.channel.Ccw;
import pcos.core.channel.Csw;
import pcos.core.channel.Device;
import pcos.core.storage.Storage;
import pcos.core.text.BadInputException;
import pcos.supervisor.block.Ucb;
import pcos.tcu.Request;
import pcos.tcu.Satellite;
import pcos.tcu.Tcu;

/** Channel programs, the CSW and the TCU. */
record ChannelViews(Scope scope) {
    private static final int LONGEST_CHAIN = 40;
    private static final int DATA_SHOWN = 8;

    List<String> csw() {
        Csw csw = new Csw(scope.replica().storage().doubleword(Csw.LOCATION));
        return List.of(
                "CSW " + Formats.csw(csw.bits()),
                "  next CCW %06X, residual count %d".formatted(csw.commandAddress(), csw.count()));
    }

    /** From an address, from a unit's IOB, or by default from the latest interruption's IOB or the CAW. */
    List<String> chain(String operand) {
        Blocks blocks = scope.blocks();
        Storage storage = scope.replica().storage();
        int ucb = operand.isEmpty() ? blocks.usualUcb() : blocks.ucbNamed(operand);
        int at = blocks.pointer(blocks.ofUnit("IOB", ucb), "IOBSTART");
        Device device = at == 0 ? null : scope.replica().machine().channels().device(new Ucb(storage, ucb).cuu());
        if (at == 0 && ucb != 0 && !operand.isEmpty()) {
            throw new BadInputException("unit " + operand + " has no request; give the address of a CCW");
        } else if (at == 0) {
            at = operand.isEmpty()
                    ? storage.addressAt(LowCore.CAW)
                    : Expression.address(scope, operand).addressIn(scope.replica());
        }
        if (at % 8 != 0) {
            throw new BadInputException(
                    "%06X is not on a doubleword, so no CCW is there; did you mean %06X?".formatted(at, at & ~7));
        }
        new Field(at, 8, 'X').require(storage);
        List<String> lines = new ArrayList<>();
        Set<Integer> seen = new HashSet<>();
        while (storage.contains(at, 8) && lines.size() < LONGEST_CHAIN && seen.add(at)) {
            Ccw ccw = new Ccw(storage.doubleword(at));
            lines.add(describe(storage, at, ccw, device));
            if (ccw.isTransferInChannel()) {
                // A search that succeeds skips the TIC that leads back to it.
                at = ccw.address() == at - 8 ? at + 8 : ccw.address() & ~7;
            } else if (ccw.has(Ccw.CHAIN_DATA | Ccw.CHAIN_COMMAND)) {
                at += 8;
            } else {
                break;
            }
        }
        return lines;
    }

    static String describe(Storage storage, int address, Ccw ccw, @Nullable Device device) {
        String head = "%06X  %s  %-24s %06X"
                .formatted(address, Formats.doubleword(ccw.bits()), CcwNames.of(ccw, device), ccw.address());
        if (ccw.isTransferInChannel()) {
            return head;
        }
        int shown = Math.min(ccw.count(), DATA_SHOWN);
        boolean sends = (ccw.command() & 1) != 0 && shown > 0 && storage.contains(ccw.address(), shown);
        return "%s %5d  %-14s %s"
                .formatted(
                        head,
                        ccw.count(),
                        CcwNames.flags(ccw),
                        sends
                                ? Formats.hex(storage.read(ccw.address(), shown)) + (shown < ccw.count() ? "..." : "")
                                : "")
                .stripTrailing();
    }

    List<String> tcu() {
        Tcu tcu = Tcu.find(scope.replica().machine().channels());
        if (tcu == null) {
            throw new BadInputException("this machine has no TCU; add the line 0260 TCU to its machine file");
        }
        int satellites = tcu.settings().satellites();
        Request buffered = tcu.buffered();
        List<String> lines = new ArrayList<>(List.of(
                "TCU: %s, %d of %d satellites on its list"
                        .formatted(
                                tcu.isPolling() ? "polling" : "not polling",
                                IntStream.rangeClosed(1, satellites)
                                        .filter(tcu::isListed)
                                        .count(),
                                satellites),
                buffered == null
                        ? "  No request code is buffered."
                        : "  It buffers the request code of satellite " + buffered.satellite() + "."));
        for (int number = 1; number <= satellites; number++) {
            Satellite satellite = tcu.satellite(number);
            Request request = satellite.inService();
            if (satellite.pending() > 0 || !tcu.isLatched(number)) {
                lines.add("  Satellite %d: polling latch %s, %s pending%s"
                        .formatted(
                                number,
                                tcu.isLatched(number) ? "set" : "reset",
                                Formats.count(satellite.pending(), "request"),
                                request == null
                                        ? ""
                                        : "; code %d with %s is in service"
                                                .formatted(
                                                        request.service(), Formats.count(request.length(), "byte"))));
            }
        }
        return lines;
    }
}
