package pcos.debug;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import pcos.core.Machine;
import pcos.core.channel.Ccw;
import pcos.core.channel.ChannelProbe;
import pcos.core.channel.Csw;
import pcos.core.cpu.Cpu;
import pcos.core.cpu.Interruption;
import pcos.core.time.Nanos;

/** Writes a line for each instruction, SVC, CCW or leg, with the time at which it began. */
final class Trace implements Observer, ChannelProbe {
    static final List<String> KINDS = List.of("instructions", "svc", "ccw", "legs");

    private final String kind;
    private final Programs programs;
    private final Consumer<String> out;
    private final Runnable closing;
    private @Nullable Replica followed;

    /** The next instruction's line, which is written once the instruction has begun. */
    private @Nullable String next;

    Trace(String kind, Programs programs, Consumer<String> out, Runnable closing) {
        this.kind = kind;
        this.programs = programs;
        this.out = out;
        this.closing = closing;
    }

    @Override
    public void begin(Replica replica) {
        followed = replica;
        if (kind.equals("ccw")) {
            replica.machine().channels().addProbe(this);
        }
        next = instruction(replica);
    }

    @Override
    public void end(Replica replica) {
        replica.machine().channels().removeProbe(this);
        closing.run();
    }

    @Override
    public long stride(Replica replica) {
        return kind.equals("instructions") ? 1 : Nanos.DAY;
    }

    @Override
    public @Nullable List<String> at(Replica replica) {
        if (next != null) {
            out.accept(next);
        }
        next = instruction(replica);
        for (Event event : replica.events()) {
            String line = describe(event, new Scope(programs, replica));
            if (line != null) {
                write(replica.position().time(), line);
            }
        }
        return null;
    }

    private @Nullable String describe(Event event, Scope scope) {
        Cpu cpu = scope.replica().cpu();
        if (event instanceof Event.Interrupted taken) {
            boolean svc = kind.equals("svc") && taken.kind() == Interruption.SUPERVISOR_CALL;
            return !svc && !kind.equals("instructions")
                    ? null
                    : new Narrator(scope, false)
                                    .interruption(taken)
                                    .lines()
                                    .findFirst()
                                    .orElse("")
                            + (svc ? "  R0=%08X R1=%08X R15=%08X".formatted(cpu.gpr(0), cpu.gpr(1), cpu.gpr(15)) : "");
        } else if (event instanceof Event.Leg leg && kind.equals("legs")) {
            return new LegNarrator(scope).headline(leg.number());
        } else if (event instanceof Event.Entered entered && kind.equals("instructions")) {
            return "In the supervisor: " + entered.routine();
        }
        return null;
    }

    private @Nullable String instruction(Replica replica) {
        if (!kind.equals("instructions") || !replica.isBeforeInstruction()) {
            return null;
        }
        int address = replica.cpu().instructionAddress();
        return "%s %06X  %-40s %s"
                .formatted(
                        Formats.seconds(replica.position().time()),
                        address,
                        Narrator.instruction(replica.storage(), address),
                        Spot.of(programs, replica, address).name())
                .stripTrailing();
    }

    @Override
    public void started(int cuu, int conditionCode) {
        channel(cuu, "SIO, condition code " + conditionCode);
    }

    @Override
    public void fetched(int cuu, int address, Ccw ccw) {
        Machine machine = Objects.requireNonNull(followed).machine();
        channel(
                cuu,
                ChannelViews.describe(
                        machine.storage(), address, ccw, machine.channels().device(cuu)));
    }

    @Override
    public void presented(int cuu, int unitStatus) {
        if (unitStatus != 0) {
            channel(cuu, new Csw((long) unitStatus << 24).statusNames());
        }
    }

    private void channel(int cuu, String text) {
        write(Objects.requireNonNull(followed).machine().clock().eventTime(), "%03X %s".formatted(cuu, text));
    }

    private void write(long time, String text) {
        out.accept(Formats.seconds(time) + " " + text);
    }
}
