package pcos.supervisor.access;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import pcos.core.channel.Csw;
import pcos.core.channel.UnitStatus;
import pcos.core.storage.Storage;
import pcos.disk.volume.Attributes;
import pcos.supervisor.block.Dcb;
import pcos.supervisor.block.Ecb;
import pcos.supervisor.block.Iob;
import pcos.supervisor.kernel.Abend;
import pcos.supervisor.kernel.Kernel;
import pcos.supervisor.kernel.Routine;

/** READ, WRITE and CHECK. The program goes on while its blocks move, and each DECB is posted when its own has. */
final class Bsam implements AccessMethod {
    private static final int DECB_SIZE = 20;
    private static final int LENGTH_FROM_DCB = 0x80;
    private static final int READ = 0x80;
    private static final int MOST_OUTSTANDING = 99;
    private static final long ENDED = (long) (UnitStatus.CHANNEL_END | UnitStatus.DEVICE_END) << 24;

    private record Failure(Transfer transfer, Blocks from, boolean writing) {}

    private final Kernel kernel;
    private final OpenFile file;
    private final Exits exits;
    private final Storage storage;
    private final int iobs;
    private final int iobCount;
    /** By DECB, until CHECK. */
    private final Map<Integer, Failure> failures = new LinkedHashMap<>();

    private int nextIob;

    Bsam(Kernel kernel, OpenFile file, Exits exits, Entries entries) {
        this.kernel = kernel;
        this.file = file;
        this.exits = exits;
        storage = kernel.storage();
        Dcb dcb = file.dcb();
        iobCount = Math.min(MOST_OUTSTANDING, dcb.channelPrograms());
        iobs = BufferPool.workArea(file, iobCount * Iob.DISK_SIZE);
        if (dcb.bufferCount() > 0) {
            BufferPool.ensure(file, dcb.bufferCount());
        }
        dcb.setRoutines(entries.start(), iobs);
        dcb.setBasicRoutines(entries.check(), entries.note());
    }

    /** READ or WRITE: R1 addresses the DECB. */
    void start(Routine routine) {
        int decb = routine.writableWords(routine.gpr(1), DECB_SIZE, 0x001, "the DECB");
        boolean reading = (storage.byteAt(decb + 5) & READ) != 0;
        int area = storage.addressAt(decb + 12);
        int length = length(decb, area, reading);
        int keyLength = file.format().keyLength();
        if (file.option() == (reading ? OpenFile.OUTPUT : OpenFile.INPUT)
                || length == 0
                || !storage.contains(area, keyLength + length)) {
            throw new Abend(
                    0x001,
                    "%s of %d bytes on %s, which is not open for that"
                            .formatted(reading ? "READ" : "WRITE", length, file.ddName()));
        }
        Iob iob = new Iob(storage, iobs + Iob.DISK_SIZE * nextIob);
        nextIob = (nextIob + 1) % iobCount;
        storage.setWord(decb, 0);
        storage.setWord(decb + 16, iob.address());
        failures.remove(decb);
        Blocks from = file.blocks();
        Consumer<Transfer> done = transfer -> ended(decb, iob, length, new Failure(transfer, from, !reading));
        file.await(routine, MOST_OUTSTANDING, () -> {
            if (reading) {
                routine.writable(area, keyLength + length, 0x001, "the area for READ");
                file.setWritten(false);
                file.start(from.read(area, keyLength, length), done);
                routine.exit();
            } else if (file.option() == OpenFile.UPDATE) {
                file.start(from.update(area, keyLength, length), done);
                routine.exit();
            } else {
                file.write(routine, area, length, done, routine::exit);
            }
        });
    }

    private int length(int decb, int area, boolean reading) {
        int type = file.format().recordType();
        if (type == Attributes.V && !reading) {
            return storage.halfword(area + file.format().keyLength());
        }
        int given = storage.halfword(decb + 6);
        boolean own = type == Attributes.U && (storage.byteAt(decb + 4) & LENGTH_FROM_DCB) == 0 && given > 0;
        return own ? given : file.dcb().blockSize();
    }

    private void ended(int decb, Iob iob, int wanted, Failure outcome) {
        Transfer transfer = outcome.transfer();
        int status = transfer.endOfFile() ? UnitStatus.UNIT_EXCEPTION : transfer.isNormal() ? 0 : UnitStatus.UNIT_CHECK;
        iob.setCsw(new Csw(ENDED | (long) status << 24 | wanted - transfer.length()));
        if (!transfer.isNormal()) {
            failures.put(decb, outcome);
        } else if (!outcome.writing() && file.format().recordType() == Attributes.U) {
            file.dcb().setRecordLength(transfer.length());
        }
        kernel.events().post(new Ecb(storage, decb), (transfer.isNormal() ? Iob.NORMAL : Iob.PERMANENT_ERROR) << 24);
    }

    /** CHECK has found a DECB that did not end normally. */
    void check(Routine routine) {
        int decb = routine.address(1);
        Failure failure = failures.remove(decb);
        if (failure == null) {
            throw new Abend(0x001, "CHECK of a DECB at %06X for which no READ or WRITE is outstanding".formatted(decb));
        }
        file.await(
                routine,
                failure.transfer().endOfFile() && failure.from() == file.blocks() ? 0 : MOST_OUTSTANDING,
                () -> {
                    if (!failure.transfer().endOfFile()) {
                        storage.setByte(decb, Iob.NORMAL); // so that CHECK returns if SYNAD does
                        exits.error(
                                routine,
                                file,
                                failure.writing(),
                                decb,
                                failure.transfer().fault(),
                                true);
                    } else if (failure.from() != file.blocks() || file.nextDataSet()) {
                        start(routine);
                    } else {
                        exits.endOfData(routine, file);
                    }
                });
    }

    @Override
    public void flush(Routine routine, Runnable next) {
        next.run();
    }

    @Override
    public void checkWrites() {
        for (Failure failure : failures.values()) {
            if (failure.writing()) {
                throw Exits.ioError(file, failure.transfer().fault());
            }
        }
    }
}
