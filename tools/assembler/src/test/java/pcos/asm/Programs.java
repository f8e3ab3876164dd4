package pcos.asm;

import static pcos.core.text.CodePage.CP037;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import pcos.asm.link.ObjectModule;

/** Assembles the small programs of these tests. A | separates lines, and END is added. */
public final class Programs {
    private Programs() {}

    public static Assembly assemble(String lines, Source... members) {
        return Assembler.assemble(new Source("t.asm", lines.replace('|', '\n') + "\n END\n"), MacroLibrary.of(members));
    }

    public static ObjectModule object(String lines) {
        return assemble(lines).object();
    }

    /** The text from address 0, with zeros in its gaps. */
    public static String hex(Assembly assembly) {
        byte[] image = {};
        for (ObjectModule.Text text : assembly.object().texts()) {
            image = Arrays.copyOf(image, Math.max(image.length, text.address() + text.bytes().length));
            System.arraycopy(text.bytes(), 0, image, text.address(), text.bytes().length);
        }
        return HexFormat.of().withUpperCase().formatHex(image);
    }

    public static String hex(String lines, Source... members) {
        return hex(assemble(lines, members));
    }

    public static String text(String lines) {
        return CP037.decode(HexFormat.of().parseHex(hex(lines)));
    }

    public static List<String> messages(String lines) {
        return assemble(lines).diagnostics().stream().map(Diagnostic::toString).toList();
    }
}
