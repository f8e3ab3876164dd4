package pcos.supervisor.access;

import java.util.List;
import pcos.core.storage.Storage;
import pcos.disk.volume.Attributes;
import pcos.supervisor.block.Dcb;
import pcos.supervisor.kernel.Abend;
import pcos.supervisor.kernel.Routine;

/** The block side of GET and PUT. Output is written behind the program's back; input is read when it is wanted. */
final class Qsam implements AccessMethod {
    /** The fields of the DSECT WORK in NUCSAM. */
    private static final int WKFIRST = 0;

    private static final int WKNEXT = 4;
    private static final int WKEND = 8;
    private static final int WKLENGTH = 12;
    private static final int WKFLAGS = 14;
    private static final int WORK_SIZE = 40;
    private static final int LOCATE = 0x80;
    private static final int SINGLE = 0x40;
    private static final int GIVEN = 0x20;
    private static final int DESCRIPTOR = 4;
    private static final int ACCEPT = 0x80;
    private static final int SKIP = 0x40;

    private final OpenFile file;
    private final Exits exits;
    private final Storage storage;
    private final Attributes format;
    private final List<Integer> buffers;
    private final int work;
    private final int prefix;
    private int current;
    private int blockLength;
    private boolean changed;
    private String writeFault = "";

    Qsam(OpenFile file, Exits exits, Entries entries) {
        this.file = file;
        this.exits = exits;
        Dcb dcb = file.dcb();
        storage = dcb.storage();
        format = file.format();
        prefix = format.recordType() == Attributes.V ? DESCRIPTOR : 0;
        buffers = BufferPool.takeAll(file);
        work = BufferPool.workArea(file, WORK_SIZE);
        boolean output = file.option() == OpenFile.OUTPUT;
        int modes = output ? dcb.macrf() : dcb.macrf() >> 8;
        if ((modes & 0x40) == 0) {
            throw new Abend(
                    0x013,
                    "%s is opened for %s, which its MACRF leaves out".formatted(file.ddName(), output ? "PUT" : "GET"));
        }
        boolean single = (format.recfm() & Attributes.BLOCKED) == 0 || format.recordType() == Attributes.U;
        storage.setByte(work + WKFLAGS, ((modes & 0x10) == 0 ? LOCATE : 0) | (single ? SINGLE : 0));
        dcb.setRoutines(output ? entries.put() : entries.get(), work);
        show(output ? format.blockSize() : 0);
    }

    /** GET has used up the block. */
    void get(Routine routine) {
        flush(routine, () -> {
            current = (current + 1) % buffers.size();
            Transfer[] ended = new Transfer[1];
            file.start(file.blocks().read(buffer(), 0, format.blockSize()), transfer -> ended[0] = transfer);
            file.await(routine, 0, () -> wasRead(routine, ended[0]));
        });
    }

    private void wasRead(Routine routine, Transfer transfer) {
        checkWrites();
        if (transfer.endOfFile()) {
            if (file.nextDataSet()) {
                get(routine);
            } else {
                exits.endOfData(routine, file);
            }
            return;
        }
        String fault = transfer.isNormal() ? faultIn(transfer.length()) : transfer.fault();
        if (fault.isEmpty()) {
            accept(transfer.length());
            routine.exit();
            return;
        }
        int option = file.dcb().errorOption();
        if ((option & ACCEPT) != 0 && prefix == 0) {
            accept(transfer.length());
        }
        exits.error(routine, file, false, work, fault, (option & (ACCEPT | SKIP)) != 0);
    }

    private void accept(int length) {
        blockLength = length;
        show(prefix == 0 ? length : storage.halfword(buffer()));
        boolean undefined = format.recordType() == Attributes.U;
        storage.setHalfword(work + WKLENGTH, undefined ? length : format.recordLength());
        if (undefined) {
            file.dcb().setRecordLength(length);
        }
    }

    private String faultIn(int length) {
        if (format.recordType() == Attributes.F && length % format.recordLength() != 0) {
            return "a block has %d bytes, which is no multiple of LRECL %d".formatted(length, format.recordLength());
        }
        if (prefix == 0) {
            return "";
        }
        int end = storage.halfword(buffer());
        int at = DESCRIPTOR;
        while (at < end && end <= length && storage.halfword(buffer() + at) >= DESCRIPTOR) {
            at += storage.halfword(buffer() + at);
        }
        return at == end ? "" : "a block is not in format V; check RECFM";
    }

    /** PUT has no room for its record. */
    void put(Routine routine) {
        if (filled() == prefix) {
            throw new Abend(
                    0x002,
                    "a record for %s does not fit a block of %d bytes".formatted(file.ddName(), format.blockSize()));
        }
        truncate(routine);
    }

    void truncate(Routine routine) {
        flush(
                routine,
                () -> file.await(routine, buffers.size() - 1, () -> {
                    String fault = writeFault;
                    writeFault = "";
                    if (fault.isEmpty()) {
                        routine.exit();
                    } else {
                        exits.error(routine, file, true, work, fault, false);
                    }
                }));
    }

    /** PUTX: the block goes back before the next is read. */
    void markChanged(Routine routine) {
        if (file.option() != OpenFile.UPDATE) {
            throw new Abend(0x001, "PUTX needs " + file.ddName() + " to be opened for UPDAT");
        }
        changed = blockLength > 0;
        routine.exit();
    }

    @Override
    public void flush(Routine routine, Runnable next) {
        if (changed) {
            changed = false;
            file.start(file.blocks().update(buffer(), 0, blockLength), this::wasWritten);
        }
        int length = file.option() == OpenFile.OUTPUT ? filled() : prefix;
        int full = buffer();
        if (length == prefix) {
            next.run();
            return;
        }
        if (length < prefix || length > format.blockSize()) {
            show(format.blockSize());
            throw new Abend(0x002, "a record for " + file.ddName() + " has a bad length");
        }
        if (prefix > 0) {
            storage.setWord(full, length << 16);
        }
        current = (current + 1) % buffers.size();
        show(format.blockSize());
        file.write(routine, full, length, this::wasWritten, next);
    }

    @Override
    public void checkWrites() {
        if (!writeFault.isEmpty()) {
            throw Exits.ioError(file, writeFault);
        }
    }

    private void wasWritten(Transfer transfer) {
        writeFault = writeFault.isEmpty() ? transfer.fault() : writeFault;
    }

    /** With a record that locate mode has handed out and the program has since filled in. */
    private int filled() {
        int next = storage.word(work + WKNEXT);
        boolean given = (storage.byteAt(work + WKFLAGS) & GIVEN) != 0;
        return next
                - buffer()
                + (!given ? 0 : prefix > 0 ? storage.halfword(next) : file.dcb().recordLength());
    }

    /** Points the guest's routines at this much of the current buffer. */
    private void show(int length) {
        storage.setWord(work + WKFIRST, buffer() + prefix);
        storage.setWord(work + WKNEXT, buffer() + prefix);
        storage.setWord(work + WKEND, buffer() + length);
        storage.setByte(work + WKFLAGS, storage.byteAt(work + WKFLAGS) & ~GIVEN);
    }

    private int buffer() {
        return buffers.get(current);
    }
}
