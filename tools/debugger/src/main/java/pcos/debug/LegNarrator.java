package pcos.debug;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import pcos.asm.link.DebugInfo;
import pcos.core.storage.Storage;
import pcos.supervisor.kernel.Gate;

/** Explains the legs of the interruption path, which are those of figure 4 in the PCOS paper. */
record LegNarrator(Scope scope) {
    private static final List<String> ROUTES = List.of(
            "I/O interruption -> interruption supervisor",
            "interruption supervisor -> attention routine",
            "attention routine -> interruption supervisor",
            "interruption supervisor -> appendage",
            "appendage -> interruption supervisor",
            "interruption supervisor -> dispatcher",
            "dispatcher -> asynchronous exit",
            "asynchronous exit -> dispatcher",
            "asynchronous exit -> EXCP supervisor",
            "EXCP supervisor -> asynchronous exit",
            "dispatcher -> problem program",
            "EXCP supervisor -> SIO appendage",
            "SIO appendage -> EXCP supervisor");

    private PathRecord record() {
        return scope.replica().senses().path();
    }

    String headline(int leg) {
        List<PathRecord.Hop> hops = record().hops();
        PathRecord.Hop last = record().before() == null ? null : hops.get(hops.size() - 1);
        return "Leg %d: %s, %s"
                .formatted(
                        leg,
                        ROUTES.get(leg - 1),
                        last == null
                                ? "outside any interruption's path"
                                : Formats.millis(last.time() - last.since()) + " after the interruption");
    }

    /** Why control has come this way, and what has changed since the leg before. */
    List<String> details(int leg) {
        List<String> lines = new ArrayList<>(List.of("  Why   " + reason(leg)));
        PathRecord.Hop before = record().before();
        if (before == null) {
            return lines;
        }
        PathRecord.Hop now = record().hops().get(record().hops().size() - 1);
        if (before.psw() != now.psw()) {
            lines.add("  PSW   %s -> %s  %s"
                    .formatted(
                            Formats.doubleword(before.psw()), Formats.doubleword(now.psw()), Formats.state(now.psw())));
        }
        if (leg == 1 || before.csw() != now.csw()) {
            lines.add(
                    "  CSW   " + (leg == 1 ? "" : Formats.doubleword(before.csw()) + " -> ") + Formats.csw(now.csw()));
        }
        for (PathRecord.Block block : now.blocks()) {
            byte[] old = before.blocks().stream()
                    .filter(other -> other.address() == block.address())
                    .map(PathRecord.Block::bytes)
                    .findFirst()
                    .orElse(null);
            String change = leg == 1 || old == null ? state(block) : change(block, old);
            if (!change.isEmpty()) {
                lines.add("  %-5s at %06X: %s".formatted(block.dsect(), block.address(), change));
            }
        }
        return lines;
    }

    private static String state(PathRecord.Block block) {
        return switch (block.dsect()) {
            case "UCB" -> fields(block, "UCBFL1");
            case "RQE" -> fields(block, "RQEIOB");
            default -> ecb(block.bytes());
        };
    }

    private static String fields(PathRecord.Block block, String name) {
        return Layouts.dsect(block.dsect()).fields().stream()
                .filter(field -> field.name().equals(name))
                .map(field -> name + " " + value(field, block.bytes()))
                .collect(Collectors.joining());
    }

    private static String change(PathRecord.Block block, byte[] old) {
        if (Arrays.equals(old, block.bytes())) {
            return "";
        } else if (block.dsect().endsWith("ECB")) {
            return Formats.hex(old) + " -> " + ecb(block.bytes());
        }
        return Layouts.dsect(block.dsect()).fields().stream()
                .filter(field -> Overlay.isShown(field) && field.offset() + field.length() <= old.length)
                .filter(field -> !value(field, old).equals(value(field, block.bytes())))
                .map(field -> field.name() + " " + value(field, old) + " -> " + value(field, block.bytes()))
                .collect(Collectors.joining("; "));
    }

    private static String value(DebugInfo.Field field, byte[] block) {
        return Overlay.value(field, Arrays.copyOfRange(block, field.offset(), field.offset() + field.length()));
    }

    private static String ecb(byte[] bytes) {
        return Formats.hex(bytes) + "  " + Formats.ecb(ByteBuffer.wrap(bytes).getInt());
    }

    private String reason(int leg) {
        Blocks blocks = scope.blocks();
        return switch (leg) {
            case 1 -> "the unit had status to present, and the PSW allowed its channel";
            case 2 -> "the status is attention or an unsolicited device end, and UCBATI names a routine";
            case 3 ->
                returned(
                        "the supervisor clears UCBBUSY and reads the CSW again",
                        "the supervisor leaves the UCB as it is and reads the CSW again");
            case 4 ->
                "the CSW shows an ending and the UCB had a request, so the DEB's "
                        + (isChannelEndAppendage(blocks) ? "channel-end" : "abnormal-end") + " appendage runs";
            case 5 ->
                returned(
                        "post the ECB and free the RQE",
                        "no post; free the RQE",
                        "run the request again",
                        "no post; keep the RQE");
            case 6 -> "the status has been dealt with, and no queued request is left to start";
            case 7 -> "an IRB is the newest program of " + task(blocks) + ", the first task that is ready";
            case 8 -> "the exit has ended, or has to wait or give way";
            case 9 -> "the exit has issued EXCP";
            case 10 -> "the request has been started or queued";
            case 11 ->
                blocks.currentTcb() == 0 ? "no task is ready" : task(blocks) + " is the first task that is ready";
            case 12 -> "a request is about to be started, and its DEB names an SIO appendage";
            default -> returned("start the request", "do not start it");
        };
    }

    private boolean isChannelEndAppendage(Blocks blocks) {
        int vector = blocks.pointer(scope.replica().cpu().gpr(3), "DEBAPPAD");
        Storage storage = scope.replica().storage();
        return storage.contains(vector, 16)
                && storage.addressAt(vector + 12) == scope.here().address();
    }

    private static String task(Blocks blocks) {
        String job = blocks.jobOf(blocks.currentTcb());
        return job.isEmpty() ? "the TCB at %06X".formatted(blocks.currentTcb()) : job;
    }

    /** The gate that control has just come through tells the offset. */
    private String returned(String... meanings) {
        int gate = scope.here().address() - 4;
        int index = scope.replica().senses().isGate(gate)
                ? scope.replica().storage().byteAt(gate + 1) - Gate.RETURN_0.ordinal()
                : -1;
        if (index < 0 || index > 3) {
            return "it did not return, but caused a program interruption or an SVC";
        }
        return "it returned at " + 4 * index + "(14): " + meanings[index < meanings.length ? index : 0];
    }

    /** The legs, and then each with its time. */
    List<String> summary() {
        List<PathRecord.Hop> hops = record().hops();
        if (hops.isEmpty()) {
            return List.of("The supervisor has taken no I/O interruption yet.");
        }
        List<String> lines = new ArrayList<>(List.of(PathRecord.legs(hops)));
        long previous = hops.get(0).time();
        for (PathRecord.Hop hop : hops) {
            String route = ROUTES.get(hop.leg() - 1) + (hop.leg() == 1 ? " (%03X)".formatted(hop.cuu()) : "");
            lines.add("%4d %12s %12s  %s"
                    .formatted(
                            hop.leg(),
                            Formats.millis(hop.time() - hop.since()),
                            "+" + Formats.millis(hop.time() - previous),
                            route));
            previous = hop.time();
        }
        List<PathRecord.Hop> request = record().request();
        if (request != hops && !request.isEmpty()) {
            lines.add("Before it, the attention at %s took %s."
                    .formatted(Formats.seconds(request.get(0).time()), PathRecord.legs(request)));
        }
        return lines;
    }
}
