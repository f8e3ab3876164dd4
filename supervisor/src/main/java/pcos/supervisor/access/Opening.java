package pcos.supervisor.access;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import pcos.disk.volume.Attributes;
import pcos.disk.volume.Dscb;
import pcos.supervisor.block.Dcb;
import pcos.supervisor.block.Deb;
import pcos.supervisor.block.Ucb;
import pcos.supervisor.data.Allocation;
import pcos.supervisor.data.MountedVolume;
import pcos.supervisor.data.Services;
import pcos.supervisor.io.Debs;
import pcos.supervisor.io.Disk;
import pcos.supervisor.io.DiskArea;
import pcos.supervisor.kernel.Abend;
import pcos.supervisor.kernel.Routine;
import pcos.supervisor.kernel.Steps;
import pcos.supervisor.program.Programs;

/** The OPEN of one DCB. */
final class Opening {
    private static final Set<String> WRITABLE_SYSTEM_LIBRARIES = Set.of("SYS1.LINKLIB", "SYS1.PROCLIB");

    private final DataManagement data;
    private final Services services;
    private final Routine routine;
    private final OpenFile file;
    private final Dcb dcb;
    private final List<Allocation> allocations;
    private final Allocation first;
    /** For each allocation, if it is on a disk. */
    private final List<Optional<OnDisk>> found = new ArrayList<>();

    private final boolean writes;
    private final int macrf;

    Opening(DataManagement data, Routine routine, OpenFile file, List<Allocation> allocations) {
        this.data = data;
        this.routine = routine;
        this.file = file;
        services = data.services();
        dcb = file.dcb();
        macrf = dcb.macrf();
        writes = file.option() != OpenFile.INPUT;
        this.allocations = file.isWritten() ? allocations.subList(0, 1) : allocations;
        first = allocations.get(0);
    }

    void run(Runnable next) {
        boolean excp = dcb.isForExcp();
        if (!excp) {
            routine.writable(dcb.address() + 12, Dcb.SIZE - 12, 0x013, "the DCB");
        }
        data.transients()
                .open(
                        routine,
                        excp,
                        () -> Steps.forEach(allocations, this::obtain, () -> {
                            if (excp) {
                                openForExcp(next);
                            } else {
                                merge(next);
                            }
                        }));
    }

    private void obtain(Allocation allocation, Runnable next) {
        MountedVolume volume = allocation.volume();
        String name = allocation.dataSet();
        if (volume == null) {
            found.add(Optional.empty());
            next.run();
            return;
        }
        boolean allowed =
                routine.partition().isTrusted() || !dcb.isForExcp() && WRITABLE_SYSTEM_LIBRARIES.contains(name);
        if (writes && name.startsWith("SYS1.") && !allowed) {
            throw new Abend(0x913, name + " belongs to the system, and a batch job cannot write on it");
        }
        volume.obtain(routine, name, dscb -> {
            found.add(Optional.of(new OnDisk(
                    volume,
                    dscb.orElseThrow(() -> new Abend(0x213, name + " is not on its volume")),
                    allocation.isSysout())));
            next.run();
        });
    }

    private void openForExcp(Runnable next) {
        if (first.isDummy()) {
            throw new Abend(0x013, file.ddName() + " is DUMMY, which a DCB for EXCP cannot be");
        }
        boolean hasAppendages = dcb.hasAppendages();
        Deb deb = buildDeb(onDisk());
        markOpen();
        Steps.forEach(
                hasAppendages ? List.of(Deb.Appendage.values()) : List.<Deb.Appendage>of(),
                (which, more) -> loadAppendage(deb, which, more),
                next);
    }

    /** Appendages run in supervisor state but lie in the partition, so only a job that the operator started has them. */
    private void loadAppendage(Deb deb, Deb.Appendage which, Runnable next) {
        String name = "IGG019" + dcb.appendageId(which);
        DiskArea svclib = data.transients().library();
        if (dcb.appendageId(which).isBlank()) {
            next.run();
            return;
        }
        if (!routine.partition().isTrusted()) {
            throw new Abend(0x913, "only a job that the operator starts may have appendages");
        }
        services.libraries()
                .find(
                        routine,
                        svclib,
                        name,
                        entry -> services.programs()
                                .load(
                                        routine,
                                        Programs.member(
                                                svclib,
                                                entry.orElseThrow(
                                                        () -> new Abend(0x806, name + " is not in SYS1.SVCLIB"))),
                                        address -> {
                                            file.holdings()
                                                    .hold(() ->
                                                            services.programs().delete(file.task(), name));
                                            deb.setAppendage(which, address);
                                            next.run();
                                        }));
    }

    private void merge(Runnable next) {
        Attributes own = dcb.attributes();
        if ((own.dsorg() & (Attributes.PS | Attributes.PO)) == 0 || file.option() == 0x01) {
            throw new Abend(
                    0x013,
                    file.ddName() + " needs DSORG=PS or PO, read forward; this system has no other access method");
        }
        Attributes merged = DcbMerge.merge(own, first.dcb());
        dcb.setAttributes(found.get(0)
                .map(disk -> DcbMerge.merge(merged, disk.dscb().attributes()))
                .orElse(merged));
        file.holdings().hold(() -> dcb.setAttributes(own));
        Ucb unit = first.unit();
        if (unit != null) {
            int type = unit.isDisk() ? 0x21 : unit.isTape() ? 0x81 : 0x40 | unit.type() & 0x0F;
            dcb.setDevice(type, unit.isDisk() ? services.kernel().cvt().deviceTable() + 4 : 0);
        }
        int exit = dcb.listed(Dcb.EXIT_DCB);
        if (exit == 0) {
            position(next);
        } else {
            routine.callExit(exit, () -> position(next));
            routine.task().setGpr(1, dcb.address());
        }
    }

    private void position(Runnable next) {
        Attributes format = DcbMerge.complete(dcb.attributes(), first, dcb.isQueued(), file.isWritten());
        dcb.setAttributes(format);
        file.setFormat(format);
        Deb deb = buildDeb(
                format.isPartitioned() ? onDisk() : found.get(0).stream().toList());
        Consumer<DiskArea> grown = area -> services.io().debs().extend(deb, area);
        List<Integer> parts = format.isPartitioned() && !first.isDummy()
                ? List.of(0)
                : IntStream.range(0, allocations.size()).boxed().toList();
        Steps.forEach(parts, (index, more) -> addDataSet(allocations.get(index), found.get(index), grown, more), () -> {
            file.nextDataSet();
            file.setMethod(
                    dcb.isQueued()
                            ? new Qsam(file, data.exits(), data.entries())
                            : new Bsam(services.kernel(), file, data.exits(), data.entries()));
            markOpen();
            next.run();
        });
    }

    private void addDataSet(Allocation allocation, Optional<OnDisk> disk, Consumer<DiskArea> grown, Runnable next) {
        Ucb unit = allocation.unit();
        Attributes format = file.format();
        boolean isLibrary =
                disk.filter(one -> one.dscb().attributes().isPartitioned()).isPresent();
        boolean hasMember = !allocation.member().isEmpty();
        if (unit != null
                && (isLibrary
                        ? writes && !hasMember && !format.isPartitioned()
                        : hasMember || format.isPartitioned())) {
            throw new Abend(
                    0x013,
                    allocation.dataSet()
                            + (isLibrary
                                    ? " is a library; name a member"
                                    : " is no library; SPACE must give it a directory"));
        }
        if (disk.isEmpty()) {
            file.add(unit == null ? Blocks.NONE : new UnitBlocks(services.io(), file.task(), unit, format));
            next.run();
            return;
        }
        Dscb dscb = disk.get().dscb();
        DiskBlocks blocks = new DiskBlocks(
                services.io(),
                file.task(),
                format.isPartitioned() ? onDisk() : List.of(disk.get()),
                format.isPartitioned(),
                grown);
        file.add(blocks);
        if (file.isWritten()) {
            int longest = isLibrary || allocation.appends()
                    ? Math.max(format.blockSize(), dscb.attributes().blockSize())
                    : format.blockSize();
            dscb.setAttributes(new Attributes(
                    dscb.attributes().dsorg(), format.recfm(), longest, format.recordLength(), format.keyLength()));
        }
        if (isLibrary && file.isWritten()) {
            blocks.startAfter(dscb.lastRecord());
            file.setWritten(!format.isPartitioned());
            next.run();
        } else if (hasMember) {
            services.libraries().find(routine, disk.get().area(), allocation.member(), entry -> {
                blocks.startAfter(Disk.before(entry.orElseThrow(() -> new Abend(
                                0x013, "%s has no member %s".formatted(allocation.dataSet(), allocation.member())))
                        .ttr()));
                next.run();
            });
        } else if (allocation.appends() && file.isWritten()) {
            blocks.startAtEnd(routine, next);
        } else {
            next.run();
        }
    }

    private Deb buildDeb(List<OnDisk> dataSets) {
        Debs debs = services.io().debs();
        Ucb unit = first.unit();
        Deb deb = dataSets.isEmpty()
                ? debs.forUnit(file.task(), dcb.address(), unit == null ? new Ucb(dcb.storage(), 0) : unit)
                : debs.forDisk(
                        file.task(),
                        dcb.address(),
                        dataSets.stream().map(OnDisk::area).toList(),
                        writes);
        deb.setOpenOption(file.option());
        file.holdings().hold(() -> debs.delete(deb));
        file.setDeb(deb);
        return deb;
    }

    private void markOpen() {
        dcb.markOpen(services.tiots().offset(routine.partition(), file.ddName()), macrf);
        data.opened(file);
    }

    private List<OnDisk> onDisk() {
        return found.stream().flatMap(Optional::stream).toList();
    }
}
