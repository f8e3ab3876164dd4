package pcos.debug;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import pcos.supervisor.block.Rb;
import pcos.supervisor.kernel.Gate;

/** Adds up simulated time by routine. Every nanosecond of a run goes to just one line. */
final class Profile implements Observer {
    /** An instruction of a module, or with a negative offset something that is not the guest's code. */
    private record Owner(String name, int offset) {}

    private static final int PAGE = 256;
    private static final Owner WAIT = new Owner("(wait)", -1);
    private static final Owner INTERRUPTIONS = new Owner("(interruptions)", -1);

    private final Programs programs;
    private final Map<Owner, long[]> nanos = new HashMap<>();

    /** The offsets that have been called, by module. With the control sections they are where routines begin. */
    private final Map<String, NavigableSet<Integer>> entries = new HashMap<>();

    private Owner owner = INTERRUPTIONS;
    private long since;
    private long waited;

    Profile(Programs programs) {
        this.programs = programs;
    }

    @Override
    public void begin(Replica replica) {
        since = replica.position().time();
        waited = replica.cpu().waitedNanos();
        owner = ownerAt(replica);
    }

    @Override
    public long stride(Replica replica) {
        return 1;
    }

    @Override
    public @Nullable List<String> at(Replica replica) {
        long wait = replica.cpu().waitedNanos() - waited;
        add(WAIT, wait);
        add(owner, replica.position().time() - since - wait);
        begin(replica);
        return null;
    }

    private void add(Owner place, long time) {
        nanos.computeIfAbsent(place, key -> new long[1])[0] += time;
    }

    private Owner ownerAt(Replica replica) {
        int address = replica.cpu().instructionAddress();
        if (replica.position().isInSupervisor()) {
            return new Owner("supervisor: " + replica.senses().routine(), -1);
        } else if (!replica.isBeforeInstruction()) {
            return INTERRUPTIONS; // all that is not the wait itself
        } else if (replica.senses().isGate(address)) {
            return new Owner("supervisor: " + resumed(replica, address), -1);
        }
        Jump jump = Jump.next(replica);
        LoadMap.Placed called = jump != null && jump.links() ? replica.modules().at(jump.target()) : null;
        if (jump != null && called != null) {
            entries.computeIfAbsent(called.name(), name -> new TreeSet<>()).add(jump.target() - called.origin());
        }
        LoadMap.Placed placed = replica.modules().at(address);
        if (placed == null) {
            return new Owner("", address / PAGE * PAGE);
        }
        return new Owner(placed.name(), programs.of(placed) == null ? -1 : address - placed.origin());
    }

    /** A routine that runs enabled spends its time at one gate, under an SVRB with its name. Fetch uses its caller's RB. */
    private static String resumed(Replica replica, int gate) {
        Blocks blocks = new Blocks(replica);
        List<Rb> chain = replica.storage().byteAt(gate + 1) == Gate.RESUME.ordinal()
                ? blocks.requestBlocks(blocks.currentTcb())
                : List.of();
        if (chain.isEmpty()) {
            return "entry";
        }
        return chain.get(0).type() == Rb.SVRB ? chain.get(0).name() : "program fetch";
    }

    private String routineOf(Owner place) {
        Program program = programs.named(place.name);
        if (place.name.isEmpty()) {
            return "%06X-%06X".formatted(place.offset, place.offset + PAGE - 1);
        } else if (place.offset < 0 || program == null) {
            return place.name;
        }
        Integer called = entries.getOrDefault(place.name, new TreeSet<>()).floor(place.offset);
        String routine = program.nameOf(Math.max(program.sectionStart(place.offset), called == null ? 0 : called));
        return routine.equals(place.name) ? routine : place.name + "." + routine;
    }

    /** The longest first. */
    List<String> report(int most) {
        Map<String, Long> byRoutine = new TreeMap<>();
        nanos.forEach((place, time) -> byRoutine.merge(routineOf(place), time[0], Long::sum));
        byRoutine.values().removeIf(time -> time == 0);
        long total = byRoutine.values().stream().mapToLong(Long::longValue).sum();
        long busy = total - byRoutine.getOrDefault(WAIT.name, 0L);
        byRoutine.remove(WAIT.name);
        List<Map.Entry<String, Long>> rows = new ArrayList<>(byRoutine.entrySet());
        rows.sort(Map.Entry.<String, Long>comparingByValue().reversed());
        if (rows.size() > most + 1) {
            List<Map.Entry<String, Long>> rest = rows.subList(most, rows.size());
            Map.Entry<String, Long> sum = Map.entry(
                    "(" + rest.size() + " more)",
                    rest.stream().mapToLong(Map.Entry::getValue).sum());
            rest.clear();
            rows.add(sum);
        }
        List<String> lines = new ArrayList<>(
                List.of("The CPU was busy for " + Formats.millis(busy) + " of " + Formats.millis(total) + "."));
        rows.forEach(row -> lines.add(String.format(
                Locale.ROOT,
                "%14s %5.1f%%  %s",
                Formats.millis(row.getValue()),
                100.0 * row.getValue() / busy,
                row.getKey())));
        return lines;
    }
}
