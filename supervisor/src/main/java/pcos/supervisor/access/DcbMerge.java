package pcos.supervisor.access;

import pcos.disk.Geometry;
import pcos.disk.volume.Attributes;
import pcos.supervisor.block.Ucb;
import pcos.supervisor.data.Allocation;
import pcos.supervisor.kernel.Abend;

/** Settles a DCB's record format: the program's fields first, then the DD statement's, then the label's. */
final class DcbMerge {
    private static final int CARD = 80;
    private static final int PRINT_LINE = 133;

    private DcbMerge() {}

    /** Fills the fields that are zero. */
    static Attributes merge(Attributes own, Attributes other) {
        return new Attributes(
                first(own.dsorg(), other.dsorg()),
                first(own.recfm(), other.recfm()),
                first(own.blockSize(), other.blockSize()),
                first(own.recordLength(), other.recordLength()),
                first(own.keyLength(), other.keyLength()));
    }

    /**
     * Fills what is still missing where there is one sensible value, and abends on what cannot be meant. QSAM's blocks are
     * made smaller if the device needs that, since its caller never sees them.
     */
    static Attributes complete(Attributes given, Allocation allocation, boolean queued, boolean output) {
        int recfm = (given.recfm() & Attributes.U) == 0 ? given.recfm() | Attributes.U : given.recfm();
        int type = recfm & Attributes.U;
        int prefix = type == Attributes.V ? 4 : 0;
        int record = given.recordLength();
        int block = given.blockSize() > 0 || record == 0 ? given.blockSize() : record + prefix;
        Ucb unit = allocation.unit();
        boolean unitRecord = unit != null && unit.isUnitRecord();
        if (block == 0 && (unit == null || unitRecord || allocation.isSysout())) {
            block = 2 * prefix + (output ? PRINT_LINE : CARD);
        }
        record = record > 0 || type == Attributes.U ? record : block - prefix;
        if (block == 0 && queued) {
            throw new Abend(
                    0x013, allocation.ddName() + " has no BLKSIZE or LRECL in its DCB, its DD statement or its label");
        }
        if (queued && type == Attributes.F && block % record != 0 && (output || block < record)) {
            throw new Abend(
                    0x013,
                    "%s has BLKSIZE %d, which is no multiple of LRECL %d"
                            .formatted(allocation.ddName(), block, record));
        }
        if (block > Short.MAX_VALUE || type == Attributes.V && block <= 2 * prefix) {
            throw new Abend(0x013, "%s cannot have BLKSIZE %d".formatted(allocation.ddName(), block));
        }
        if (queued && type != Attributes.U && unitRecord) {
            recfm &= ~Attributes.BLOCKED;
            block = record + prefix;
        } else if (queued
                && output
                && unit != null
                && unit.isDisk()
                && block > Geometry.TRACK_CAPACITY
                && record + prefix <= Geometry.TRACK_CAPACITY) {
            block = type == Attributes.F ? Geometry.TRACK_CAPACITY / record * record : Geometry.TRACK_CAPACITY;
        }
        return new Attributes(given.dsorg(), recfm, block, record, queued ? 0 : given.keyLength());
    }

    private static int first(int value, int otherwise) {
        return value != 0 ? value : otherwise;
    }
}
