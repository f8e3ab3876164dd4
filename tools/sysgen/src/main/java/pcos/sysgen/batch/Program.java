package pcos.sysgen.batch;

import java.nio.ByteBuffer;
import java.util.Locale;
import pcos.asm.link.DebugInfo;
import pcos.asm.link.LoadModule;
import pcos.asm.link.Member;
import pcos.core.storage.Storage;

/** A load module for the link library, with its source lines if it was just linked. */
public record Program(String name, Member member, DebugInfo debug, byte[] image) {
    public static Program of(String name, LoadModule module) {
        return new Program(memberName(name), module.member(), module.debug(), module.image(0));
    }

    public static Program of(String name, Member member) {
        return new Program(memberName(name), member, DebugInfo.NONE, new byte[0]);
    }

    /** The entry point's offset, which is PDS2EPA in the directory entry. */
    public int entry() {
        return ByteBuffer.wrap(member.userData()).getInt(14) & Storage.ADDRESS_MASK;
    }

    /** As much of a file's name as a member's name can hold. */
    private static String memberName(String file) {
        String name = file.toUpperCase(Locale.ROOT)
                .replaceFirst("\\..*", "")
                .replaceAll("[^A-Z0-9@#$]", "")
                .replaceFirst("^\\d+", "");
        return name.isEmpty() ? "MAIN" : name.substring(0, Math.min(8, name.length()));
    }
}
