package pcos.asm;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;
import pcos.asm.link.ObjectModule;
import pcos.core.text.BadInputException;
import pcos.core.text.OutputFile;

/**
 * Keeps faultless assemblies in a folder, from one run to the next. An entry serves only while the source and every
 * macro that it looked for are unchanged. Whoever names the folder empties it when the assembler changes, and an entry
 * that cannot be read or written is only a miss.
 */
final class AssemblyCache {
    /** Entries for one source, which differ in its macros. */
    private static final int VARIANTS = 4;

    private static final int MOST_ENTRIES = 500;

    private final Path folder;

    AssemblyCache(Path folder) {
        this.folder = folder;
    }

    Assembly assemble(Source source, MacroLibrary library, String sysparm) {
        String key = Long.toHexString(digest(new Source(source.name() + "\n" + sysparm, source.text())));
        Path file = folder;
        for (int variant = 0; variant < VARIANTS; variant++) {
            file = folder.resolve(key + "." + variant);
            if (!Files.exists(file)) {
                break;
            }
            ObjectModule module = read(file, library);
            if (module != null) {
                return new Assembly(module, () -> Assembler.assemble(source, library, sysparm));
            }
        }
        Map<String, Long> members = new TreeMap<>();
        Assembly assembly = Assembler.assemble(
                source,
                name -> {
                    Source member = library.find(name);
                    members.put(name, digest(member));
                    return member;
                },
                sysparm);
        if (assembly.diagnostics().isEmpty()) {
            write(file, members, assembly.object());
        }
        return assembly;
    }

    private static @Nullable ObjectModule read(Path file, MacroLibrary library) {
        try {
            byte[] bytes = Files.readAllBytes(file);
            int length = bytes.length - Long.BYTES;
            if (length < 0 || ByteBuffer.wrap(bytes).getLong(length) != digest(bytes, length)) {
                return null;
            }
            DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes));
            for (int left = in.readInt(); left > 0; left--) {
                if (digest(library.find(in.readUTF())) != in.readLong()) {
                    return null;
                }
            }
            return ObjectCodec.read(in);
        } catch (IOException | BadInputException e) {
            return null; // a macro that cannot be read is for the assembler to report
        }
    }

    private void write(Path file, Map<String, Long> members, ObjectModule module) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            ObjectCodec.writeList(out, members.entrySet(), member -> {
                out.writeUTF(member.getKey());
                out.writeLong(member.getValue());
            });
            ObjectCodec.write(out, module);
            out.writeLong(digest(bytes.toByteArray(), bytes.size()));
            try (Stream<Path> entries = Files.list(Files.createDirectories(folder))) {
                if (entries.count() < MOST_ENTRIES) {
                    OutputFile.replace(file, bytes.toByteArray());
                }
            }
        } catch (IOException | BadInputException e) {
            return; // the next run assembles it again
        }
    }

    private static long digest(@Nullable Source source) {
        byte[] bytes =
                source == null ? new byte[0] : (source.name() + "\n" + source.text()).getBytes(StandardCharsets.UTF_8);
        return digest(bytes, bytes.length);
    }

    /** Two CRCs: the JVM has them in hardware, while a message digest takes longer to load than it would save. */
    private static long digest(byte[] bytes, int length) {
        CRC32 first = new CRC32();
        CRC32C second = new CRC32C();
        first.update(bytes, 0, length);
        second.update(bytes, 0, length);
        return first.getValue() << 32 | second.getValue();
    }
}
