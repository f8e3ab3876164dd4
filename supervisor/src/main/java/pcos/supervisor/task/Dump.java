package pcos.supervisor.task;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import pcos.core.storage.Storage;
import pcos.core.text.CodePage;
import pcos.supervisor.block.Tcb;
import pcos.supervisor.kernel.Abend;
import pcos.supervisor.kernel.Kernel;
import pcos.supervisor.kernel.Outcome;
import pcos.supervisor.kernel.Task;
import pcos.supervisor.program.Contents;

/** The lines of an ABEND or SNAP dump. */
public final class Dump {
    private static final int LINE = 32;

    private final Storage storage;
    private final Contents contents;
    private final Task task;

    public Dump(Kernel kernel, Contents contents, Task task) {
        this.contents = contents;
        this.task = task;
        storage = kernel.storage();
    }

    /** The code, the place and the registers. */
    public List<String> indicative(Outcome outcome) {
        List<String> lines = new ArrayList<>();
        Abend abend = outcome.abend();
        if (abend != null) {
            lines.add("COMPLETION CODE %s: %s".formatted(abend.code(), abend.reason()));
        }
        String place = contents.of(task.partition()).stream()
                .filter(copy -> copy.contains(outcome.address()))
                .map(copy -> ", %s+%06X".formatted(copy.name(), outcome.address() - copy.address()))
                .findFirst()
                .orElse("");
        lines.add("PSW %08X %08X  INSTRUCTION AT %06X%s"
                .formatted(outcome.psw() >>> 32, (int) outcome.psw(), outcome.address(), place));
        for (int first = 0; first < 16; first += 8) {
            lines.add("REGS %2d-%-2d %s"
                    .formatted(
                            first,
                            first + 7,
                            outcome.registers().subList(first, first + 8).stream()
                                    .map("%08X"::formatted)
                                    .collect(Collectors.joining(" "))));
        }
        Tcb tcb = task.tcb();
        lines.add("FLTR  0-6  %016X %016X %016X %016X".formatted(tcb.fpr(0), tcb.fpr(2), tcb.fpr(4), tcb.fpr(6)));
        return lines;
    }

    /** The TCB, the chain of save areas, the modules and what GETMAIN has given out. */
    public List<String> storage() {
        List<String> lines = new ArrayList<>(area("TCB", task.tcb().address(), Tcb.SIZE));
        Set<Integer> seen = new HashSet<>();
        int saveArea = task.tcb().firstSaveArea();
        while (saveArea != 0 && storage.mayStore(saveArea, 72, task.tcb().key()) && seen.add(saveArea)) {
            lines.addAll(area("SAVE AREA", saveArea, 72));
            saveArea = storage.addressAt(saveArea + 8);
        }
        contents.of(task.partition())
                .forEach(copy -> lines.addAll(area("MODULE " + copy.name(), copy.address(), copy.length())));
        task.partition()
                .subpools()
                .areas()
                .forEach((address, length) -> lines.addAll(area("GETMAIN AREA", address, length)));
        return lines;
    }

    /** In hexadecimal and as text, with repeated lines left out. */
    public List<String> area(String title, int address, int length) {
        List<String> lines = new ArrayList<>(List.of(title));
        byte[] previous = new byte[0];
        boolean repeating = false;
        for (int at = address; at < address + length; at += LINE) {
            byte[] bytes = storage.read(at, Math.min(LINE, address + length - at));
            boolean same = Arrays.equals(bytes, previous);
            if (!same) {
                String hex = HexFormat.of().withUpperCase().formatHex(bytes).replaceAll("(.{8})", "$1 ");
                lines.add("%06X  %-72s *%s*".formatted(at, hex, CodePage.CP037.printable(bytes, 0, bytes.length)));
            } else if (!repeating) {
                lines.add("        SAME AS ABOVE");
            }
            repeating = same;
            previous = bytes;
        }
        return lines;
    }
}
