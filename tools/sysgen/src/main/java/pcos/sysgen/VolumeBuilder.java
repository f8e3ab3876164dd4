package pcos.sysgen;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pcos.asm.Assembler;
import pcos.asm.Assembly;
import pcos.asm.MacroLibrary;
import pcos.asm.Source;
import pcos.asm.link.Linker;
import pcos.asm.link.LoadModule;
import pcos.asm.link.Member;
import pcos.asm.link.ObjectModule;
import pcos.core.device.Reader2540;
import pcos.core.text.BadInputException;
import pcos.core.text.CodePage;
import pcos.disk.CkdImage;
import pcos.disk.Geometry;
import pcos.disk.volume.Attributes;
import pcos.disk.volume.DataSet;
import pcos.disk.volume.Extent;
import pcos.disk.volume.Library;
import pcos.disk.volume.Volume;
import pcos.supervisor.Supervisor;
import pcos.supervisor.data.TransientArea;

/**
 * Writes an MFT system volume. Cylinder 0 has the IPL records and the VTOC, and cylinder 1 the nucleus. The libraries
 * and data sets follow with no gaps, so that seeks between them are short.
 */
public final class VolumeBuilder {
    private static final String PARMLIB = "SYS1.PARMLIB";
    private static final Extent VTOC = new Extent(1, 9);
    private static final Extent NUCLEUS = Extent.cylinders(1, 1);
    private static final Attributes CARDS = Attributes.fixed(Attributes.PO, 80, 320);
    private static final Attributes MODULES = Attributes.undefined(Attributes.PO, Geometry.TRACK_CAPACITY);
    /** UCBs and RQEs are addressed by halfwords, and one cylinder must hold it all. */
    private static final int LARGEST_NUCLEUS = 32 * 1024;

    /** The contour monitor, two utilities, and the routines that GETPOOL and BUILD link to. */
    private static final Map<String, LoadModule> LINK_LIBRARY =
            new TreeMap<>(Stream.of("CONTOUR", "IEBGENER", "IEFBR14", "IECQBFG1", "IECBBFB1")
                    .collect(Collectors.toMap(name -> name, VolumeBuilder::linkLibraryModule)));

    private record Contents(Attributes attributes, Map<String, Member> members) {}

    private record Allocation(String name, Attributes attributes, int tracks, Consumer<DataSet> fill) {}

    private final String serial;
    private final NucleusBuilder nucleus = new NucleusBuilder();
    private final Map<String, Contents> libraries = new LinkedHashMap<>();
    private final List<Allocation> dataSets = new ArrayList<>();
    private final List<String> commands = new ArrayList<>();

    /** The nucleus has a 1052 (009), a 2540 (00C, 00D), a 1403 (00E), two tapes (180, 181) and three 2311s (190-192). */
    public VolumeBuilder(String serial) {
        this.serial = serial;
        members(PARMLIB, CARDS);
        members("SYS1.PROCLIB", CARDS);
        for (String load : Supervisor.transientModules()) {
            members("SYS1.SVCLIB", MODULES).put(load, plain(List.of(new byte[TransientArea.SIZE])));
        }
        LINK_LIBRARY.forEach((name, module) -> module("SYS1.LINKLIB", name, module));
    }

    /** The attention routine, like an SVC routine, is an external name of a resident module. */
    public VolumeBuilder unit(int cuu, int ucbType, @Nullable String attentionEntry) {
        nucleus.unit(cuu, ucbType, attentionEntry);
        return this;
    }

    public VolumeBuilder svc(int number, int type, String entry) {
        nucleus.svc(number, type, entry);
        return this;
    }

    /** From P0 on. The last takes whatever is left, and its size here is the least that it may have. */
    public VolumeBuilder partition(int bytes, int queueBytes) {
        nucleus.partition(bytes, queueBytes);
        return this;
    }

    public VolumeBuilder resident(ObjectModule module) {
        nucleus.resident(module);
        return this;
    }

    public VolumeBuilder module(String library, String member, LoadModule module) {
        return module(library, member, module.member());
    }

    /** A library is made when it is first named. */
    public VolumeBuilder module(String library, String name, Member member) {
        members(library, MODULES).put(name, member);
        return this;
    }

    public VolumeBuilder text(String library, String member, List<String> cards) {
        byte[] text = CodePage.CP037.encode(cards, Reader2540.COLUMNS);
        members(library, CARDS).put(member, plain(blocks(text, CARDS.blockSize())));
        return this;
    }

    /** An operator's command for the end of every IPL. */
    public VolumeBuilder command(String command) {
        commands.add(command);
        return this;
    }

    public VolumeBuilder dataSet(String name, Attributes attributes, int tracks, boolean preformat) {
        dataSets.add(new Allocation(name, attributes, tracks, preformat ? DataSet::preformat : dataSet -> {}));
        return this;
    }

    /** The first address that partitions may have. */
    public int nucleusEnd() {
        return nucleus.end();
    }

    /** With the resident modules, as it lies from location 0. */
    public LoadModule nucleus() {
        return nucleus.link();
    }

    public Assembly nucleusAssembly() {
        return nucleus.assembly();
    }

    public CkdImage build() {
        text(PARMLIB, "COMMANDS", commands);
        CkdImage image = CkdImage.blank("sysres.ckd");
        Volume volume = Volume.initialize(image, serial, VTOC);
        byte[] core = nucleus.link().image(0);
        if (core.length > LARGEST_NUCLEUS) {
            throw new BadInputException(
                    "the nucleus has %d bytes; it may have %d".formatted(core.length, LARGEST_NUCLEUS));
        }
        volume.allocate("SYS1.NUCLEUS", Attributes.undefined(Attributes.PS, IplRecords.BLOCK), NUCLEUS)
                .write(blocks(core, IplRecords.BLOCK));
        IplRecords.write(volume, core, NUCLEUS.first() / Geometry.HEADS);
        libraries.forEach((name, contents) -> writeLibrary(volume, name, contents));
        dataSets.forEach(one -> one.fill().accept(volume.allocate(one.name(), one.attributes(), one.tracks())));
        return image;
    }

    /** Whole cylinders, within which the channel changes heads by itself, with room for members that are added later. */
    private static void writeLibrary(Volume volume, String name, Contents contents) {
        List<byte[]> all = new ArrayList<>();
        for (Member member : contents.members().values()) {
            all.addAll(member.blocks());
            all.add(new byte[1]); // for its end of file
        }
        int directoryBlocks = 9 + contents.members().size() / 5;
        int tracks = DataSet.tracksFor(all) + directoryBlocks / 9 + 5;
        int cylinders = (tracks + Geometry.HEADS - 1) / Geometry.HEADS;
        Library library = Library.create(
                volume.allocate(name, contents.attributes(), cylinders * Geometry.HEADS), directoryBlocks);
        contents.members()
                .forEach((member, text) -> library.add(member, text.blocks(), text.userData(), text.notedBlocks()));
    }

    private Map<String, Member> members(String library, Attributes attributes) {
        return libraries
                .computeIfAbsent(library, name -> new Contents(attributes, new LinkedHashMap<>()))
                .members();
    }

    /** The modules that every volume's SYS1.LINKLIB has, by name. */
    public static Map<String, LoadModule> linkLibrary() {
        return Collections.unmodifiableMap(LINK_LIBRARY);
    }

    private static LoadModule linkLibraryModule(String name) {
        String folder = "pcos/supervisor/asm/linklib";
        MacroLibrary macros = MacroLibrary.system().then(MacroLibrary.resources(folder));
        return new Linker()
                .add(Assembler.assembleIfChanged(Source.resource(folder + "/" + name + ".asm"), macros, "")
                        .object())
                .link();
    }

    private static Member plain(List<byte[]> blocks) {
        return new Member(blocks, new byte[0], new int[0]);
    }

    private static List<byte[]> blocks(byte[] bytes, int size) {
        List<byte[]> blocks = new ArrayList<>();
        for (int at = 0; at < bytes.length; at += size) {
            blocks.add(Arrays.copyOfRange(bytes, at, Math.min(bytes.length, at + size)));
        }
        return blocks;
    }
}
