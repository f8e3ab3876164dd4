package pcos.supervisor.job;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import pcos.core.text.Suggestion;
import pcos.disk.volume.Attributes;
import pcos.supervisor.block.Ucb;
import pcos.supervisor.data.Allocation;
import pcos.supervisor.data.MountedVolume;
import pcos.supervisor.data.Services;
import pcos.supervisor.data.Space;
import pcos.supervisor.jcl.Dd;
import pcos.supervisor.jcl.JclError;
import pcos.supervisor.jcl.Step;
import pcos.supervisor.kernel.PathLength;
import pcos.supervisor.kernel.Routine;
import pcos.supervisor.kernel.Steps;

/** Gives a step its units and data sets, and disposes of them when it has ended. */
final class Allocator {
    private static final Map<String, Integer> UNIT_TYPES = Map.of(
            "2400",
            Ucb.TAPE,
            "TAPE",
            Ucb.TAPE,
            "1403",
            Ucb.PRINTER,
            "2540",
            Ucb.READER,
            "2540-2",
            Ucb.PUNCH,
            "SYSCP",
            Ucb.PUNCH);
    private static final Space SYSOUT_SPACE = new Space(10, 20, 0);

    /** One DD statement's allocation, from the start of its step to the end. */
    record Claim(Job job, Dd dd, Allocation allocation, boolean created) {}

    private final Services services;
    private final List<Claim> claims = new ArrayList<>();

    Allocator(Services services) {
        this.services = services;
    }

    List<Allocation> allocationsOf(Job job) {
        return claimsOf(job).stream().map(Claim::allocation).toList();
    }

    /** Stops at the first statement that cannot be served. What was allocated before it must be disposed of. */
    void allocate(Routine routine, Job job, Step step, Consumer<JclError> failed, Runnable next) {
        Steps.forEach(
                step.dds(),
                (dd, more) -> routine.spend(PathLength.SERVICE, () -> {
                    Consumer<String> refuse = reason -> failed.accept(new JclError(dd.card(), reason));
                    switch (dd.kind()) {
                        case DUMMY -> claim(job, dd, null, null, false, more);
                        case UNIT -> allocateUnit(job, dd, refuse, more);
                        case INSTREAM, SYSOUT, DATA_SET -> allocateDataSet(routine, job, dd, refuse, more);
                    }
                }),
                next);
    }

    private void allocateUnit(Job job, Dd dd, Consumer<String> refuse, Runnable next) {
        List<Ucb> units = services.kernel().cvt().ucbs().stream()
                .filter(ucb -> ucb.name().equals(dd.unit()) || ucb.type() == UNIT_TYPES.getOrDefault(dd.unit(), 0))
                .filter(ucb ->
                        !ucb.isDisk() && services.kernel().machine().channels().device(ucb.cuu()) != null)
                .toList();
        Optional<Ucb> unit = units.stream()
                .filter(ucb -> !ucb.isAllocated() || ucb.name().equals(dd.unit()) && holds(job, ucb))
                .findFirst();
        if (unit.isEmpty()) {
            refuse.accept("unit " + dd.unit() + (units.isEmpty() ? " is not in this system" : " is in use"));
            return;
        }
        unit.get().setAllocated(true);
        claim(job, dd, unit.get(), null, false, next);
    }

    private boolean holds(Job job, Ucb unit) {
        return claimsOf(job).stream()
                .anyMatch(claim -> unit.equals(claim.allocation().unit()));
    }

    private void allocateDataSet(Routine routine, Job job, Dd dd, Consumer<String> refuse, Runnable next) {
        String name = job.dataSetOf(dd);
        List<MountedVolume> volumes = services.volumes().all().stream()
                .filter(volume -> dd.volume().isEmpty() || volume.serial().equals(dd.volume()))
                .filter(volume -> dd.kind() != Dd.Kind.DATA_SET
                        || !dd.unit().matches("19\\d")
                        || volume.ucb().name().equals(dd.unit()))
                .toList();
        Optional<MountedVolume> holder = volumes.stream()
                .filter(volume -> volume.known(name).isPresent())
                .findFirst();
        String shown = dd.isTemporary() ? "&" + dd.dataSet() : name;
        boolean isNew = dd.kind() != Dd.Kind.INSTREAM && dd.status().equals("NEW");
        Optional<Claim> rival = claims.stream()
                .filter(claim ->
                        claim.job() != job && claim.allocation().dataSet().equals(name))
                .filter(claim ->
                        !claim.dd().status().equals("SHR") || !dd.status().equals("SHR") || deletes(dd))
                .findFirst();
        if (volumes.isEmpty()) {
            refuse.accept("volume " + dd.volume() + " is not mounted; attach it before the IPL");
        } else if (rival.isPresent()) {
            refuse.accept(shown + " is in use by job " + rival.get().job().name());
        } else if (!dd.isTemporary()
                && (name.startsWith(Job.TEMPORARY) || name.startsWith("SYS1.") && holder.isPresent() && deletes(dd))) {
            refuse.accept(shown + " belongs to the system");
        } else if (holder.isPresent() && isNew) {
            refuse.accept(shown + " is already on volume " + holder.get().serial() + "; give DISP=OLD or another name");
        } else if (holder.isPresent()) {
            claim(job, dd, holder.get().ucb(), holder.get(), false, next);
        } else if (isNew || dd.status().equals("MOD")) {
            MountedVolume sysres = services.volumes().systemResidence();
            create(routine, job, dd, volumes.contains(sysres) ? sysres : volumes.get(0), refuse, next);
        } else {
            refuse.accept(shown + " is on no mounted volume"
                    + (dd.isTemporary()
                            ? "; an earlier step must PASS it"
                            : Suggestion.hint(name, volumes.get(0).names())));
        }
    }

    private static boolean deletes(Dd dd) {
        return dd.normal().equals("DELETE") || dd.abnormal().equals("DELETE");
    }

    private void create(Routine routine, Job job, Dd dd, MountedVolume volume, Consumer<String> refuse, Runnable next) {
        Space space = dd.kind() == Dd.Kind.SYSOUT ? SYSOUT_SPACE : dd.space();
        Attributes given = dd.dcb();
        int dsorg = space.directoryBlocks() > 0 ? Attributes.PO : given.dsorg() != 0 ? given.dsorg() : Attributes.PS;
        Attributes attributes =
                new Attributes(dsorg, given.recfm(), given.blockSize(), given.recordLength(), given.keyLength());
        volume.allocate(routine, job.dataSetOf(dd), attributes, space, dscb -> {
            if (dscb.isEmpty()) {
                refuse.accept("volume %s has no %d free tracks in a row, or its VTOC is full"
                        .formatted(volume.serial(), space.primary()));
            } else {
                job.leftOver().put(dscb.get().name(), volume);
                claim(job, dd, volume.ucb(), volume, true, next);
            }
        });
    }

    private void claim(
            Job job, Dd dd, @Nullable Ucb unit, @Nullable MountedVolume volume, boolean created, Runnable next) {
        boolean sysout = dd.kind() == Dd.Kind.SYSOUT;
        String name = volume == null ? "" : job.dataSetOf(dd);
        boolean appends = sysout || dd.status().equals("MOD");
        claims.add(new Claim(
                job,
                dd,
                new Allocation(dd.name(), unit, volume, name, dd.member(), dd.dcb(), appends, sysout),
                created));
        if (unit != null) {
            job.log("IEF237I %s ALLOCATED TO %s".formatted(unit.name(), dd.name()));
        }
        next.run();
    }

    /** A step that never started keeps what was there before it and loses what it had just made. */
    void dispose(Routine routine, Job job, Step step, Function<Dd, String> disposition, Runnable next) {
        Steps.forEach(
                claimsOf(job),
                (claim, more) -> {
                    claims.remove(claim);
                    Allocation allocation = claim.allocation();
                    MountedVolume volume = allocation.volume();
                    Ucb unit = allocation.unit();
                    if (volume != null) {
                        dispose(routine, step, claim, volume, disposition.apply(claim.dd()), more);
                        return;
                    }
                    if (unit != null) {
                        unit.setAllocated(false);
                    }
                    more.run();
                },
                next);
    }

    private void dispose(
            Routine routine, Step step, Claim claim, MountedVolume volume, String disposition, Runnable next) {
        Job job = claim.job();
        Dd dd = claim.dd();
        String name = claim.allocation().dataSet();
        String fate;
        if (dd.kind() == Dd.Kind.SYSOUT) {
            fate = "SYSOUT";
            job.output().add(new Job.Sysout(step.fullName(), dd.name(), dd.unit(), name));
        } else if (dd.kind() == Dd.Kind.INSTREAM
                || disposition.equals("DELETE")
                || disposition.isEmpty() && claim.created()) {
            fate = "DELETED";
        } else {
            boolean passed = disposition.equals("PASS")
                    || dd.isTemporary()
                    || disposition.isEmpty() && job.leftOver().containsKey(name);
            fate = passed ? "PASSED" : "KEPT";
        }
        job.log("IEF285I %-44s %s".formatted(name, fate));
        if (!fate.equals("PASSED")) {
            job.leftOver().remove(name);
        }
        if (fate.equals("DELETED")) {
            volume.scratch(routine, name, next);
        } else {
            next.run();
        }
    }

    /** At the end of the job: what it made and never kept. */
    void scratchLeftOver(Routine routine, Job job, Runnable next) {
        Steps.forEach(
                List.copyOf(job.leftOver().keySet()),
                (name, more) -> {
                    job.log("IEF285I %-44s DELETED".formatted(name));
                    Objects.requireNonNull(job.leftOver().remove(name)).scratch(routine, name, more);
                },
                next);
    }

    private List<Claim> claimsOf(Job job) {
        return claims.stream().filter(claim -> claim.job() == job).toList();
    }
}
