package pcos.supervisor.access;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pcos.core.storage.Storage;
import pcos.core.text.CodePage;
import pcos.disk.volume.Attributes;
import pcos.supervisor.kernel.Outcome;
import pcos.supervisor.kernel.PathLength;
import pcos.supervisor.kernel.Routine;
import pcos.supervisor.kernel.Steps;
import pcos.supervisor.task.Dump;

/** SNAP: a dump on a DCB that is open for WRITE in format VBA. */
final class Snap {
    private static final int LONGEST_LINE = 120;
    private static final int DESCRIPTORS = 8;
    private static final int REGISTERS_OR_PSW = 0x24;
    private static final int STORAGE = 0x9A;
    private static final int MOST_AREAS = 256;

    private final DataManagement data;
    private final Storage storage;

    private Snap(DataManagement data) {
        this.data = data;
        storage = data.services().kernel().storage();
    }

    static void install(DataManagement data) {
        Snap snap = new Snap(data);
        data.services()
                .kernel()
                .svcs()
                .type2(51, "SNAP", routine -> routine.spend(PathLength.SERVICE, () -> snap.snap(routine)));
    }

    /** SVC 51: R1 addresses the id, the options, the DCB, a TCB and a list of areas. */
    private void snap(Routine routine) {
        int list = routine.address(1);
        Optional<OpenFile> file = data.find(routine, storage.addressAt(list + 4));
        if (file.isEmpty()) {
            routine.exit(4);
        } else if (!(file.get().method() instanceof Bsam)
                || file.get().option() != OpenFile.OUTPUT
                || file.get().format().recordType() != Attributes.V) {
            routine.exit(12);
        } else {
            int size = DESCRIPTORS + 1 + LONGEST_LINE;
            int buffer = routine.partition().getBlock(size);
            routine.hold(() -> routine.partition().freeBlock(buffer, size));
            Steps.forEach(
                    lines(routine, list),
                    (line, next) -> write(routine, file.get(), buffer, line, next),
                    () -> routine.exit(0));
        }
    }

    private List<String> lines(Routine routine, int list) {
        Dump dump =
                new Dump(data.services().kernel(), data.services().programs().contents(), routine.task());
        List<String> body = new ArrayList<>();
        if ((storage.byteAt(list + 3) & REGISTERS_OR_PSW) != 0) {
            List<Integer> registers =
                    IntStream.range(0, 16).mapToObj(routine::gpr).toList();
            body.addAll(dump.indicative(
                    new Outcome(null, routine.task().newestProgram().psw(), registers)));
        }
        if ((storage.byteAt(list + 3) & STORAGE) != 0 || storage.byteAt(list + 2) != 0) {
            body.addAll(dump.storage());
        }
        int at = storage.addressAt(list + 12);
        for (int n = 0; at != 0 && n < MOST_AREAS; n++, at += 8) {
            int first = storage.addressAt(at);
            body.addAll(dump.area("STORAGE", first, Math.min(storage.addressAt(at + 4) + 1, storage.size()) - first));
            if (storage.word(at + 4) < 0) {
                break;
            }
        }
        return Stream.concat(
                        Stream.of("1SNAP ID=%03d".formatted(storage.byteAt(list))),
                        body.stream().map(" "::concat))
                .toList();
    }

    private void write(Routine routine, OpenFile file, int buffer, String line, Runnable next) {
        byte[] text = CodePage.CP037.encode(line, Math.min(line.length(), 1 + LONGEST_LINE));
        storage.setDoubleword(buffer, (long) (DESCRIPTORS + text.length) << 48 | (long) (4 + text.length) << 16);
        storage.write(buffer + DESCRIPTORS, text);
        file.write(routine, buffer, DESCRIPTORS + text.length, transfer -> {}, () -> file.await(routine, 0, next));
    }
}
