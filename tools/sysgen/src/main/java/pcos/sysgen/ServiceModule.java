package pcos.sysgen;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import pcos.asm.Assembly;
import pcos.asm.link.DebugInfo;
import pcos.asm.link.Linker;
import pcos.asm.link.LoadModule;
import pcos.core.text.CodePage;
import pcos.core.text.Suggestion;

/** A Service Module, assembled and linked, with what its SMENTER says. */
record ServiceModule(ModuleSpec spec, Assembly assembly, LoadModule module, boolean reentrant, int workBytes) {
    private static final int HEADER_LENGTH = 12;
    private static final int GUARD = 8;
    private static final int SVC = 0x0A;
    private static final Pattern FILE_MACRO =
            Pattern.compile("\\S*\\s+(?:SMGET|SMPUT|SMBORROW)\\s+([^,\\s]+).*", Pattern.DOTALL);

    static ServiceModule build(ModuleSpec spec, List<FileSpec> files) {
        Assembly assembly = spec.source().assembleAsServiceModule();
        Linker linker = new Linker().add(assembly.object());
        Place source = new Place(spec.source().source().name(), 1);
        LoadModule module = source.blame(linker::link);
        byte[] image = module.image(0);
        if (image.length < HEADER_LENGTH || !CodePage.CP037.decode(image, 4, 3).equals("SM1")) {
            throw source.error("this is no Service Module; begin it with " + spec.name() + " SMENTER");
        }
        int work = ByteBuffer.wrap(image).getInt(8);
        if (work < 0 || work > 1 << 24) {
            throw source.error("SMENTER's WORK is " + work + "; give the bytes of the work area");
        }
        checkFileNames(assembly.debug(), files);
        return new ServiceModule(spec, assembly, module, image[7] < 0, doublewords(work));
    }

    /** What the module takes of the RTCP's pool. */
    int moduleBytes() {
        return doublewords(module.length());
    }

    /** What each request takes. */
    int requestBytes() {
        return workBytes + GUARD;
    }

    /** The WAIT macro warns of itself, and is no SVC here. */
    List<String> waitWarnings() {
        byte[] image = module.image(0);
        return module.debug().lines().stream()
                .filter(line -> line.isInstruction() && image[line.address()] == SVC && image[line.address() + 1] == 1)
                .map(line -> line.file() + ":" + line.line() + ": warning: SVC 1 stops every request; use PCOSWAIT")
                .toList();
    }

    Service service() {
        return new Service(spec.name(), spec.code(), spec.resident(), reentrant);
    }

    private static void checkFileNames(DebugInfo debug, List<FileSpec> files) {
        List<String> names = new ArrayList<>(List.of("TCU"));
        files.forEach(file -> names.add(file.name()));
        for (DebugInfo.SourceLine line : debug.lines()) {
            Matcher call = FILE_MACRO.matcher(line.text().toUpperCase(Locale.ROOT));
            if (call.matches() && !names.contains(call.group(1))) {
                throw new Place(line.file(), line.line())
                        .error("no [[files]] entry is named " + call.group(1) + Suggestion.hint(call.group(1), names));
            }
        }
    }

    private static int doublewords(int bytes) {
        return bytes + 7 & -8;
    }
}
