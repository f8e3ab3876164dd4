package pcos.supervisor.program;

import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.function.Consumer;
import pcos.core.storage.Storage;
import pcos.disk.volume.Ttr;
import pcos.supervisor.io.ChannelProgram;
import pcos.supervisor.io.Disk;
import pcos.supervisor.kernel.FreeStorage;
import pcos.supervisor.kernel.PathLength;
import pcos.supervisor.kernel.Routine;

/** Program fetch: reads one load module's text into its place, a block and the next control record at a time. */
final class Fetch {
    /** Sixteen bytes and the longest lists that a control record has. */
    private static final int CONTROL_LENGTH = 260;

    private static final int TEXT_FOLLOWS = 0x01;
    private static final int HAS_RLD = 0x02;
    private static final int END_OF_SEGMENT = 0x04;
    private static final int NOT_FOR_FETCH = 0xF0;

    private final Disk disk;
    private final Storage storage;
    private final Routine routine;
    private final ModuleEntry module;
    private final int origin;
    private final Consumer<Optional<String>> done;
    private int segmentsToPass;
    private boolean passingText;

    /** The continuation gets the fault, if there was one. */
    Fetch(Disk disk, Routine routine, ModuleEntry module, int origin, Consumer<Optional<String>> done) {
        this.disk = disk;
        this.routine = routine;
        this.module = module;
        this.origin = origin;
        this.done = done;
        storage = routine.rb().storage();
    }

    /** An overlay segment, counted from 1, the root. The records of those before it are read and passed over. */
    void start(int segment) {
        segmentsToPass = segment - 1;
        start();
    }

    void start() {
        routine.spend(PathLength.FETCH, () -> {
            if (module.startsAtZero() && !module.hasOverlays()) {
                read(Disk.before(module.firstText()), 0, module.firstTextLength(), !module.isOneBlock());
            } else {
                read(Disk.before(module.first()), 0, 0, true);
            }
        });
    }

    /** Reads a text block if it has a length, and then the record after it if there is one. */
    private void read(Ttr after, int offset, int length, boolean more) {
        if (offset + length > FreeStorage.rounded(module.size())) {
            done.accept(Optional.of("its text lies outside it"));
            return;
        }
        ChannelProgram program = disk.program(routine).searchId();
        int count = program.buffer(Disk.COUNT_LENGTH);
        int control = program.buffer(CONTROL_LENGTH);
        if (length > 0) {
            program.add(Disk.READ_COUNT | Disk.MULTI_TRACK, count, Disk.COUNT_LENGTH)
                    .add(Disk.READ_DATA, origin + offset, length);
        }
        if (more || length == 0) {
            program.add(Disk.READ_COUNT | Disk.MULTI_TRACK, count, Disk.COUNT_LENGTH)
                    .add(Disk.READ_DATA, control, CONTROL_LENGTH);
        }
        int last = program.size() - 1;
        program.run(
                module.library(),
                after,
                result -> {
                    boolean endsAfterText = result.isEndOfFile() && length > 0 && more && result.ccw() == last;
                    if (!result.isNormal() && !endsAfterText) {
                        return Optional.<Disk.Block>empty();
                    }
                    byte[] record = more && !endsAfterText ? storage.read(control, CONTROL_LENGTH) : new byte[0];
                    return Optional.of(new Disk.Block(module.library().ttr(storage.read(count, 5)), record));
                },
                block -> block.ifPresentOrElse(this::obey, () -> done.accept(Optional.of("it cannot be read"))));
    }

    private void obey(Disk.Block block) {
        if (block.isEnd()) {
            done.accept(Optional.empty());
            return;
        }
        ByteBuffer record = ByteBuffer.wrap(block.bytes());
        int type = record.get(0) & 0xFF;
        boolean last = (type & END_OF_SEGMENT) != 0;
        if (passingText || (type & NOT_FOR_FETCH) != 0) {
            passingText = false;
            read(block.place(), 0, 0, true);
        } else if (segmentsToPass > 0) {
            passingText = (type & TEXT_FOLLOWS) != 0;
            segmentsToPass -= last ? 1 : 0;
            read(block.place(), 0, 0, true);
        } else if ((type & HAS_RLD) != 0 && !relocate(record)) {
            done.accept(Optional.of("an address constant lies outside it"));
        } else if ((type & TEXT_FOLLOWS) != 0) {
            read(block.place(), record.getInt(8) & Storage.ADDRESS_MASK, record.getChar(14), !last);
        } else if (last) {
            done.accept(Optional.empty());
        } else {
            read(block.place(), 0, 0, true);
        }
    }

    private boolean relocate(ByteBuffer record) {
        int end = Math.min(CONTROL_LENGTH, 16 + record.getChar(6));
        int at = 20;
        while (at + 4 <= end) {
            int flag = record.get(at) & 0xFF;
            int offset = record.getInt(at) & Storage.ADDRESS_MASK;
            int length = (flag >> 2 & 3) + 1;
            if (offset + length > module.size()) {
                return false;
            }
            if ((flag & 0xE0) == 0) { // neither unresolved nor a pseudo-register
                add(origin + offset, length, (flag & 0x02) == 0 ? origin : -origin);
            }
            at += (flag & 0x01) != 0 ? 4 : 8;
        }
        return true;
    }

    private void add(int address, int length, int amount) {
        int carry = amount;
        for (int i = length - 1; i >= 0; i--) {
            carry += storage.byteAt(address + i);
            storage.setByte(address + i, carry);
            carry >>= 8;
        }
    }
}
