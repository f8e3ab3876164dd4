package pcos.asm;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import pcos.asm.link.DebugInfo;
import pcos.asm.link.ObjectModule;
import pcos.asm.link.ObjectModule.Esd;
import pcos.asm.link.ObjectModule.Kind;

/** Makes the object module from the last pass. */
final class ObjectBuilder {
    private final Layout layout;
    private final Output output;
    private final Map<Section, Integer> ids = new HashMap<>();
    private final List<Esd> dictionary = new ArrayList<>();

    ObjectBuilder(Layout layout, Output output) {
        this.layout = layout;
        this.output = output;
    }

    ObjectModule build(String name, DebugInfo debug) {
        layout.lengths().forEach((section, length) -> {
            if (!section.isDummy() && (length > 0 || !section.name().isEmpty())) {
                idOf(section);
            }
        });
        List<ObjectModule.Text> texts = output.texts.stream()
                .filter(text -> text.bytes().length > 0)
                .map(text -> new ObjectModule.Text(
                        idOf(text.section()), address(text.section(), text.offset()), text.bytes()))
                .toList();
        List<ObjectModule.Rld> relocations =
                output.relocations.stream().map(this::item).toList();
        output.entries.forEach(
                (label, value) -> dictionary.add(new Esd(label, Kind.LD, idOf(value), layout.addressOf(value), 0)));
        Value entry = output.entry;
        ObjectModule.End end = entry == null
                ? ObjectModule.End.NO_ENTRY
                : new ObjectModule.End(idOf(entry), layout.addressOf(entry), "");
        return new ObjectModule(name, dictionary, texts, relocations, end, output.punched, output.punchedLate, debug);
    }

    private ObjectModule.Rld item(Output.Relocation relocation) {
        int target = relocation.kind() == ObjectModule.Reference.CXD ? 0 : idOf(relocation.target());
        int address = address(relocation.section(), relocation.offset());
        return new ObjectModule.Rld(
                target,
                idOf(relocation.section()),
                relocation.kind(),
                relocation.length(),
                relocation.subtracts(),
                address);
    }

    private int address(Section section, int offset) {
        return layout.origins().getOrDefault(section, 0) + offset;
    }

    private int idOf(Value value) {
        return idOf(Objects.requireNonNull(value.section()));
    }

    private int idOf(Section section) {
        return ids.computeIfAbsent(section, key -> {
            Kind kind = switch (section.kind()) {
                case CSECT -> section.name().isEmpty() ? Kind.PC : Kind.SD;
                case COM -> Kind.CM;
                case DSECT, DXD -> Kind.PR;
                case EXTRN -> Kind.ER;
                case WXTRN -> Kind.WX;
            };
            int address = kind == Kind.PR ? output.alignments.getOrDefault(section, 8) - 1 : address(section, 0);
            int id = ids.size() + 1;
            dictionary.add(
                    new Esd(section.name(), kind, id, address, layout.lengths().getOrDefault(section, 0)));
            return id;
        });
    }
}
