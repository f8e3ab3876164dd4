package pcos.supervisor.access;

import java.util.List;
import java.util.Optional;
import pcos.core.storage.Storage;
import pcos.core.text.CodePage;
import pcos.disk.Geometry;
import pcos.disk.volume.Dscb;
import pcos.supervisor.block.Dcb;
import pcos.supervisor.block.Ucb;
import pcos.supervisor.data.Allocation;
import pcos.supervisor.data.MountedVolume;
import pcos.supervisor.data.Services;
import pcos.supervisor.kernel.PathLength;
import pcos.supervisor.kernel.Routine;
import pcos.supervisor.kernel.SvcTable;

/** DEVTYPE, RDJFCB and OBTAIN, with which a program asks what a DD statement has given it. */
final class Inquiries {
    private static final int JFCB_SIZE = 176;
    private static final int JFCBELNM = 44;
    private static final int JFCBIND1 = 86;
    private static final int NAMES_MEMBER = 0x01;
    private static final int OLD = 0x40;
    private static final int MOD = 0x80;
    private static final int SEARCH = 0xC1;
    private static final int JFCDSORG = 98;
    private static final int JFCBVOLS = 118;

    private final Services services;
    private final Storage storage;

    private Inquiries(Services services) {
        this.services = services;
        storage = services.kernel().storage();
    }

    static void install(DataManagement data) {
        Inquiries inquiries = new Inquiries(data.services());
        SvcTable svcs = data.services().kernel().svcs();
        svcs.type2(24, "DEVTYPE", inquiries::deviceType);
        svcs.type2(27, "OBTAIN", routine -> routine.spend(PathLength.SERVICE, () -> inquiries.obtain(routine)));
        svcs.type2(
                64,
                "RDJFCB",
                routine -> data.forEachDcb(routine, (dcb, option, next) -> {
                    String ddName = data.find(routine, dcb.address())
                            .map(OpenFile::ddName)
                            .orElseGet(dcb::ddName);
                    inquiries.readJfcb(routine, dcb, ddName);
                    routine.spend(PathLength.SERVICE, next);
                }));
    }

    /** Of what a program may change in the JFCB before OPEN TYPE=J, the member's name is heeded. */
    static Allocation withMemberFromJfcb(Dcb dcb, Allocation given) {
        int jfcb = dcb.listed(Dcb.EXIT_JFCB);
        if (jfcb == 0) {
            return given;
        }
        String member = CodePage.CP037.name(dcb.storage().read(jfcb + JFCBELNM, 8));
        return new Allocation(
                given.ddName(),
                given.unit(),
                given.volume(),
                given.dataSet(),
                member,
                given.dcb(),
                given.appends(),
                given.isSysout());
    }

    /** SVC 24: R1 addresses a DD name, and R0 the area; negated, the area also gets a disk's device table. */
    private void deviceType(Routine routine) {
        String ddName = text(Math.abs(routine.gpr(1)) & Storage.ADDRESS_MASK, 8);
        List<Allocation> allocations = services.tiots().find(routine.partition(), ddName);
        if (allocations.isEmpty()) {
            routine.exit(4);
            return;
        }
        int length = routine.gpr(0) < 0 ? 20 : 8;
        int area = routine.writable(Math.abs(routine.gpr(0)), length, 0x118, "the area");
        Ucb unit = allocations.get(0).unit();
        storage.fill(area, length, 0);
        if (unit != null) {
            storage.setWord(area, unit.type());
            storage.setWord(
                    area + 4,
                    unit.isDisk()
                            ? Geometry.TRACK_CAPACITY
                            : unit.isTape() ? Short.MAX_VALUE : unit.type() == Ucb.PRINTER ? 132 : 80);
            storage.write(
                    area + 8, storage.read(services.kernel().cvt().deviceTable() + 4, unit.isDisk() ? length - 8 : 0));
        }
        routine.exit(0);
    }

    /**
     * SVC 27: R1 addresses an option and the addresses of a data set's name, a volume serial and an area, which gets the
     * data of the DSCB. R15 gets 4 if the volume is not mounted, 8 if the name is not on it, and 16 for another option.
     */
    private void obtain(Routine routine) {
        int list = routine.address(1);
        int area = routine.writable(storage.addressAt(list + 12), Dscb.DATA_LENGTH, 0x11B, "the area");
        String name = text(storage.addressAt(list + 4), Dscb.KEY_LENGTH);
        String serial = text(storage.addressAt(list + 8), 6);
        Optional<MountedVolume> volume = services.volumes().all().stream()
                .filter(one -> one.serial().equals(serial))
                .findFirst();
        if (storage.byteAt(list) != SEARCH || volume.isEmpty()) {
            routine.exit(volume.isEmpty() ? 4 : 16);
            return;
        }
        volume.get().obtain(routine, name, dscb -> {
            dscb.ifPresent(found -> storage.write(area, found.data()));
            routine.exit(dscb.isPresent() ? 0 : 8);
        });
    }

    private String text(int address, int length) {
        return CodePage.CP037.name(storage.read(address, length));
    }

    private void readJfcb(Routine routine, Dcb dcb, String ddName) {
        List<Allocation> allocations = services.tiots().find(routine.partition(), ddName);
        if (allocations.isEmpty()) {
            routine.setGpr(15, 4);
            return;
        }
        int jfcb =
                routine.writable(dcb.listed(Dcb.EXIT_JFCB), JFCB_SIZE, 0x240, "the JFCB area of the DCB's exit list");
        Allocation allocation = allocations.get(0);
        MountedVolume volume = allocation.volume();
        storage.fill(jfcb, JFCB_SIZE, 0);
        storage.write(
                jfcb,
                CodePage.CP037.encode("%-44s%-8s"
                        .formatted(allocation.isDummy() ? "NULLFILE" : allocation.dataSet(), allocation.member())));
        storage.setByte(jfcb + 52, allocation.isSysout() ? 0x20 : 0);
        storage.setByte(jfcb + JFCBIND1, allocation.member().isEmpty() ? 0 : NAMES_MEMBER);
        storage.setByte(jfcb + JFCBIND1 + 1, allocation.appends() ? MOD : OLD);
        storage.setHalfword(jfcb + JFCDSORG, allocation.dcb().dsorg());
        storage.setByte(jfcb + JFCDSORG + 2, allocation.dcb().recfm());
        storage.setHalfword(jfcb + JFCDSORG + 4, allocation.dcb().blockSize());
        storage.setHalfword(jfcb + JFCDSORG + 6, allocation.dcb().recordLength());
        storage.setByte(jfcb + JFCBVOLS - 1, volume == null ? 0 : 1);
        storage.write(jfcb + JFCBVOLS, CodePage.CP037.encode(volume == null ? "" : volume.serial(), 30));
    }
}
