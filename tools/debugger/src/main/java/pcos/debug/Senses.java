package pcos.debug;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import pcos.core.Machine;
import pcos.core.cpu.CpuProbe;
import pcos.core.cpu.Interruption;
import pcos.core.cpu.Opcode;
import pcos.core.device.Console1052;
import pcos.supervisor.SupervisorProbe;

/** What every replica notes as it runs, whatever its goal. It makes the machine come back at each event. */
final class Senses implements CpuProbe, SupervisorProbe, Console1052.Listener {
    private static final int TYPED_KEPT = 1 << 20;

    /** These lead into the guest's code, so they count as passed once the DIAGNOSE has ended and the PSW is there. */
    private static final Set<Integer> LEGS_TO_GUEST = Set.of(2, 4, 7, 10, 11, 12);

    /** Those that are no SVC, and that need not have run by the end of the IPL. */
    private static final List<String> RARE_ROUTINES =
            List.of("program interruption", "timer", "exit effector", "stage 2 exit effector");

    private final Rig rig;
    private final Machine machine;
    private final Programs programs;
    private final Runnable arrival;
    private final LoadMap modules = new LoadMap();
    private final PathRecord path;
    private final List<Event> events = new ArrayList<>();
    private final List<Console1052> consoles = new ArrayList<>();
    private final StringBuilder typed = new StringBuilder();
    private final Set<String> routinesSeen = new HashSet<>();
    private long typedDropped;
    private boolean inMidLine;
    private boolean begun;
    private boolean nucleusKnown;
    private long beat;
    private int heldLeg;
    private int iqe;
    private String routine = "";
    private long routineCount = -1;

    /** The arrival is called at each point within the supervisor. */
    Senses(Rig rig, Programs programs, Runnable arrival) {
        this.rig = rig;
        this.programs = programs;
        this.arrival = arrival;
        machine = rig.machine();
        path = new PathRecord(machine);
        machine.cpu().addProbe(this);
        rig.supervisor().addProbe(this);
        for (int cuu : machine.channels().addresses()) {
            if (machine.channels().device(cuu) instanceof Console1052 console) {
                consoles.add(console);
                console.addListener(this);
            }
        }
    }

    /** Until now only modules and typing have been noted. */
    void begin() {
        begun = true;
    }

    Position position() {
        return new Position(machine.clock().now(), beat, machine.cpu().instructionCount());
    }

    List<Event> events() {
        return events;
    }

    void forgetEvents() {
        events.clear();
    }

    LoadMap modules() {
        modules.adopt(programs.declared());
        return modules;
    }

    /** The names of the supervisor's routines; none before MFT is IPLed. */
    SortedSet<String> routines() {
        SortedSet<String> names = new TreeSet<>(routinesSeen);
        names.addAll(rig.supervisor().svcNames().values());
        names.addAll(rig.supervisor().isRunning() ? RARE_ROUTINES : List.of());
        return names;
    }

    /** Whether a console has typed part of a line that has not been shown. */
    boolean isInMidLine() {
        return inMidLine;
    }

    void endLine() {
        inMidLine = false;
    }

    @Override
    public void replied(String line) {
        endLine();
    }

    PathRecord path() {
        return path;
    }

    /** The IQE that the supervisor has last found scheduled, or 0. */
    int iqe() {
        return iqe;
    }

    List<Console1052> consoles() {
        return consoles;
    }

    /** The supervisor's routine that the current DIAGNOSE has last entered, or nothing. */
    String routine() {
        return routineCount == machine.cpu().instructionCount() ? routine : "";
    }

    long charactersTyped() {
        return typedDropped + typed.length();
    }

    /** Where the text ends, if the consoles have typed it from this character on; otherwise -1. */
    long find(String text, long from) {
        int at = typed.indexOf(text, (int) Math.max(0, from - typedDropped));
        return at < 0 ? -1 : typedDropped + at + text.length();
    }

    /** Another system may follow. */
    void forgetSystem() {
        modules.clear();
        nucleusKnown = false;
    }

    /** Whether the instruction here enters the supervisor's Java. */
    boolean isGate(int address) {
        return rig.supervisor().isRunning()
                && machine.storage().contains(address, 4)
                && Opcode.of(machine.storage().byteAt(address)) == Opcode.DIAG;
    }

    void reachBoundary() {
        if (heldLeg != 0) {
            pass(heldLeg);
            heldLeg = 0;
        }
    }

    @Override
    public boolean watchesInstructions() {
        return false;
    }

    @Override
    public void interrupted(Interruption kind, long oldPsw) {
        if (begun) {
            beat += 2;
            events.add(new Event.Interrupted(kind, oldPsw));
            if (kind == Interruption.IO && isGate(machine.cpu().instructionAddress())) {
                path.interrupt(oldPsw);
                pass(1);
            }
            machine.requestStop();
        }
    }

    /** Leg 1 has been noted at the interruption itself. */
    @Override
    public void leg(int leg) {
        if (!begun || leg == 1) {
            return;
        }
        if (heldLeg != 0) {
            reachBoundary();
            point();
        }
        if (LEGS_TO_GUEST.contains(leg)) {
            heldLeg = leg;
            machine.requestStop();
        } else {
            name(leg == 6 || leg == 8 ? "dispatcher" : leg == 9 ? "EXCP" : "I/O supervisor");
            pass(leg);
            point();
        }
    }

    @Override
    public void routine(String name) {
        routinesSeen.add(name);
        int scheduled = rig.supervisor().firstScheduledExit();
        iqe = scheduled == 0 ? iqe : scheduled;
        if (!nucleusKnown) {
            nucleusKnown = true;
            programs.placeNucleus(machine.storage(), modules);
        }
        if (begun) {
            name(name);
            events.add(new Event.Entered(name));
            point();
        }
    }

    private void name(String name) {
        routine = name;
        routineCount = machine.cpu().instructionCount();
    }

    private void pass(int leg) {
        path.pass(leg);
        events.add(new Event.Leg(leg));
    }

    private void point() {
        beat++;
        arrival.run();
        beat++;
        events.clear();
    }

    @Override
    public void loaded(String module, int address, int length) {
        modules.add(module, address, length);
        wake();
    }

    @Override
    public void unloaded(String module, int address, int length) {
        modules.remove(address);
    }

    @Override
    public void typed(char character) {
        if (typed.length() == 2 * TYPED_KEPT) {
            typed.delete(0, TYPED_KEPT);
            typedDropped += TYPED_KEPT;
        }
        typed.append(character);
        inMidLine = character != '\n';
        wake();
    }

    @Override
    public void reading() {
        wake();
    }

    private void wake() {
        if (begun) {
            machine.requestStop();
        }
    }
}
