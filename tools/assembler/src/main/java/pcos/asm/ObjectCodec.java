package pcos.asm;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import pcos.asm.link.DebugInfo;
import pcos.asm.link.ObjectModule;

/** An object module with its debugging information, which a deck has no room for, as the cache stores it. */
final class ObjectCodec {
    interface Put<T> {
        void put(T item) throws IOException;
    }

    interface Get<T> {
        T get() throws IOException;
    }

    private ObjectCodec() {}

    static <T> void writeList(DataOutputStream out, Collection<T> items, Put<T> each) throws IOException {
        out.writeInt(items.size());
        for (T item : items) {
            each.put(item);
        }
    }

    static <T> List<T> readList(DataInputStream in, Get<T> each) throws IOException {
        List<T> items = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            items.add(each.get());
        }
        return List.copyOf(items);
    }

    static void write(DataOutputStream out, ObjectModule module) throws IOException {
        out.writeUTF(module.name());
        writeList(out, module.dictionary(), esd -> {
            out.writeUTF(esd.name());
            writeInts(out, esd.kind().ordinal(), esd.id(), esd.address(), esd.length());
        });
        writeList(out, module.texts(), text -> {
            writeInts(out, text.id(), text.address(), text.bytes().length);
            out.write(text.bytes());
        });
        writeList(
                out,
                module.relocations(),
                rld -> writeInts(
                        out,
                        rld.target(),
                        rld.position(),
                        rld.kind().ordinal(),
                        rld.length(),
                        rld.subtracts() ? 1 : 0,
                        rld.address()));
        writeInts(out, module.end().id(), module.end().address());
        out.writeUTF(module.end().name());
        writeList(out, module.cardsBefore(), out::writeUTF);
        writeList(out, module.cardsAfter(), out::writeUTF);
        write(out, module.debug());
    }

    static ObjectModule read(DataInputStream in) throws IOException {
        return new ObjectModule(
                in.readUTF(),
                readList(
                        in,
                        () -> new ObjectModule.Esd(
                                in.readUTF(),
                                ObjectModule.Kind.values()[in.readInt()],
                                in.readInt(),
                                in.readInt(),
                                in.readInt())),
                readList(in, () -> new ObjectModule.Text(in.readInt(), in.readInt(), in.readNBytes(in.readInt()))),
                readList(
                        in,
                        () -> new ObjectModule.Rld(
                                in.readInt(),
                                in.readInt(),
                                ObjectModule.Reference.values()[in.readInt()],
                                in.readInt(),
                                in.readInt() != 0,
                                in.readInt())),
                new ObjectModule.End(in.readInt(), in.readInt(), in.readUTF()),
                readList(in, in::readUTF),
                readList(in, in::readUTF),
                readDebug(in));
    }

    private static void write(DataOutputStream out, DebugInfo debug) throws IOException {
        writeList(out, debug.symbols(), symbol -> {
            out.writeUTF(symbol.name());
            writeInts(out, symbol.value(), symbol.length(), symbol.type());
            out.writeUTF(symbol.section());
            out.writeBoolean(symbol.isAddress());
        });
        writeList(out, debug.lines(), line -> {
            writeInts(out, line.address(), line.length());
            out.writeUTF(line.file());
            out.writeInt(line.line());
            out.writeUTF(line.text());
            out.writeUTF(line.expansion());
            out.writeBoolean(line.isInstruction());
        });
        writeList(out, debug.dsects(), dsect -> {
            out.writeUTF(dsect.name());
            out.writeInt(dsect.length());
            writeList(out, dsect.fields(), field -> {
                out.writeUTF(field.name());
                writeInts(out, field.offset(), field.length(), field.count(), field.type());
                writeList(out, field.flags().entrySet(), flag -> {
                    out.writeUTF(flag.getKey());
                    out.writeInt(flag.getValue());
                });
            });
        });
    }

    private static DebugInfo readDebug(DataInputStream in) throws IOException {
        return new DebugInfo(
                readList(
                        in,
                        () -> new DebugInfo.Symbol(
                                in.readUTF(),
                                in.readInt(),
                                in.readInt(),
                                (char) in.readInt(),
                                in.readUTF(),
                                in.readBoolean())),
                readList(
                        in,
                        () -> new DebugInfo.SourceLine(
                                in.readInt(),
                                in.readInt(),
                                in.readUTF(),
                                in.readInt(),
                                in.readUTF(),
                                in.readUTF(),
                                in.readBoolean())),
                readList(in, () -> new DebugInfo.Dsect(in.readUTF(), in.readInt(), readList(in, () -> readField(in)))));
    }

    private static DebugInfo.Field readField(DataInputStream in) throws IOException {
        return new DebugInfo.Field(
                in.readUTF(), in.readInt(), in.readInt(), in.readInt(), (char) in.readInt(), readFlags(in));
    }

    private static Map<String, Integer> readFlags(DataInputStream in) throws IOException {
        Map<String, Integer> flags = new LinkedHashMap<>();
        for (int left = in.readInt(); left > 0; left--) {
            flags.put(in.readUTF(), in.readInt());
        }
        return flags;
    }

    private static void writeInts(DataOutputStream out, int... values) throws IOException {
        for (int value : values) {
            out.writeInt(value);
        }
    }
}
