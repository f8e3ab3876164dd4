package pcos.debug;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import pcos.asm.link.DebugInfo;
import pcos.core.cpu.Cpu;
import pcos.core.storage.Storage;
import pcos.supervisor.block.Psw;

/** Looking at the CPU, the clock and the way that control has come. */
record StateVerbs(Session session) {
    private static final List<String> TOPICS = List.of("breakpoints", "watchpoints", "registers");
    private static final int MOST_FRAMES = 50;
    private static final int SAVE_AREA = 72;

    void addTo(Verbs verbs) {
        add(
                verbs,
                "path",
                "Prints the legs of the latest interruption, with their times",
                () -> new LegNarrator(session.scope()).summary());
        add(verbs, "regs r registers", "Prints the registers", this::registers);
        add(verbs, "psw", "Prints the PSW", this::psw);
        add(verbs, "time t", "Prints the simulated time and the instruction count", this::time);
        add(
                verbs,
                "frame f",
                "Says again where the machine is",
                () -> session.narrator().stop(true));
        add(verbs, "backtrace bt where", "Follows the save areas back through the callers", this::backtrace);
        verbs.add("info i", "[breakpoints | registers]", "Lists the breakpoints", command -> {
            boolean registers = command.atMost(1).words().size() > 1
                    && Operands.choice(command.word(1), TOPICS).equals("registers");
            session.say(registers ? registers() : session.breakpoints.list());
        });
    }

    private void add(Verbs verbs, String names, String purpose, Supplier<List<String>> lines) {
        verbs.add(names, "", purpose, command -> {
            command.atMost(0);
            session.say(lines.get());
        });
    }

    private List<String> registers() {
        Cpu cpu = session.replica().cpu();
        List<String> lines = new ArrayList<>();
        for (int row = 0; row < 16; row += 4) {
            lines.add(IntStream.range(row, row + 4)
                    .mapToObj(r -> "R%-2d %08X".formatted(r, cpu.gpr(r)))
                    .collect(Collectors.joining("  ")));
        }
        for (int r = 0; r < 8; r += 2) {
            if (cpu.fpr(r) != 0) {
                lines.add("F%-2d %s"
                        .formatted(
                                r,
                                Formats.value(
                                        ByteBuffer.allocate(8)
                                                .putLong(cpu.fpr(r))
                                                .array(),
                                        'D')));
            }
        }
        return lines;
    }

    private List<String> psw() {
        long psw = session.replica().cpu().psw();
        return List.of("PSW=%s  %s, CC %d, program mask %X%s"
                .formatted(
                        Formats.doubleword(psw),
                        Formats.state(psw),
                        psw >>> 28 & 3,
                        Psw.programMask(psw),
                        Formats.isWait(psw)
                                ? ""
                                : ", at " + session.scope().here().describe()));
    }

    private List<String> time() {
        Position now = session.timeline.now();
        return List.of(Formats.seconds(now.time()) + ", " + Formats.count(now.count(), "instruction"));
    }

    private List<String> backtrace() {
        Scope scope = session.scope();
        Replica replica = scope.replica();
        Storage storage = replica.storage();
        List<String> frames = new ArrayList<>(List.of(session.narrator().place().get(0)));
        if (!replica.cpu().isWaiting()) {
            interrupted(scope).ifPresent(frames::add);
            Set<Integer> seen = new HashSet<>();
            int area = replica.cpu().gpr(13) & Storage.ADDRESS_MASK;
            Spot entry = scope.spot(replica.cpu().gpr(15));
            if (isArea(storage, area)
                    && isInPrologue(scope, entry.address())
                    && Jump.isLink(replica, scope.spot(replica.cpu().gpr(14)).address())) {
                frames.add(returnTo(scope, replica.cpu().gpr(14)) + ", by R14");
            }
            while (isArea(storage, area) && seen.add(area) && frames.size() < MOST_FRAMES) {
                area = storage.addressAt(area + 4);
                if (isArea(storage, area)
                        && !seen.contains(area)
                        && Jump.isLink(replica, storage.addressAt(area + 12))) {
                    frames.add(returnTo(scope, storage.word(area + 12)) + ", by the save area at %06X".formatted(area));
                }
            }
        }
        return IntStream.range(0, frames.size())
                .mapToObj(n -> "#%-2d %s".formatted(n, frames.get(n)))
                .toList();
    }

    /** At a gate, the registers are still those of the program that the interruption came from. */
    private Optional<String> interrupted(Scope scope) {
        return scope.replica().events().stream()
                .filter(Event.Interrupted.class::isInstance)
                .map(event -> session.narrator()
                        .interruption((Event.Interrupted) event)
                        .lines()
                        .findFirst()
                        .orElse(""))
                .findFirst();
    }

    /** Whether a routine has been entered by R15, and has not yet a save area of its own that leads back to its caller. */
    private static boolean isInPrologue(Scope scope, int entry) {
        Cpu cpu = scope.replica().cpu();
        Storage storage = scope.replica().storage();
        int distance = cpu.instructionAddress() - entry;
        int back = storage.addressAt((cpu.gpr(13) & Storage.ADDRESS_MASK) + 4);
        boolean chained = isArea(storage, back)
                && storage.word(back + 12) == cpu.gpr(14)
                && storage.addressAt(back + 16) == entry;
        return distance >= 0 && distance < 256 && (distance == 0 || !chained);
    }

    private static boolean isArea(Storage storage, int area) {
        return area != 0 && area % 4 == 0 && storage.contains(area, SAVE_AREA);
    }

    /** The call is on the line before the address that it returns to. */
    private static String returnTo(Scope scope, int link) {
        Spot spot = scope.spot(link);
        int cvt = scope.blocks().cvt();
        if (cvt != 0 && spot.address() == cvt + Layouts.offset("CVTEXIT")
                || scope.replica().senses().isGate(spot.address())) {
            return "the supervisor";
        }
        DebugInfo.SourceLine call = scope.spot(link - 2).line();
        return "%06X %s".formatted(spot.address(), spot.name()).strip()
                + (call == null ? "" : " (" + Sources.shortName(call.file()) + ":" + call.line() + ")");
    }
}
