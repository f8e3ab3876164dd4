package pcos.debug;

import java.util.ArrayList;
import java.util.List;
import pcos.core.text.BadInputException;

/** The RTCP's input queue and table of Service Modules, and Core Common's records. */
record RtcpViews(Scope scope) {
    private static final int DATA_SHOWN = 16;
    private static final int MOST_SLOTS = 4096;

    private int common() {
        int common = scope.blocks().common();
        if (common == 0) {
            throw new BadInputException("no RTCP is running on this machine");
        }
        return common;
    }

    private int number(int block, String field) {
        return scope.blocks().number(block, field);
    }

    private String text(int block, String field) {
        return Formats.text(scope.blocks().bytes(block, field)).strip();
    }

    private String flags(int block, String field) {
        return scope.blocks().flags(block, field);
    }

    List<String> queue() {
        int common = common();
        Blocks blocks = scope.blocks();
        List<String> lines = new ArrayList<>(
                List.of("RTCP, common area at %06X: %d of %d slots free, %d waiting, %d active, %d bytes free %s"
                        .formatted(
                                common,
                                number(common, "RTNFREE"),
                                number(common, "RTSLOTS"),
                                number(common, "RTNWAIT"),
                                number(common, "RTNACTIV"),
                                number(common, "RTBYTES"),
                                flags(common, "RTFLAGS"))
                        .strip()));
        List<Integer> waiting = blocks.chain(blocks.pointer(common, "RTWAITQ"), "SLNEXT");
        List<Integer> sleeping = blocks.chain(blocks.pointer(common, "RTSLEEPQ"), "SLNEXT");
        int slot = blocks.pointer(common, "RTSLOT1");
        for (int n = 0;
                n < MOST_SLOTS && slot < blocks.pointer(common, "RTSLOTX");
                n++, slot += Layouts.dsect("SLOT").length()) {
            if (number(slot, "SLBUSY") != 0) {
                int smt = blocks.pointer(slot, "SLSMT");
                String state = "is ready to start";
                if (slot == blocks.pointer(common, "RTCURR")) {
                    state = "is being served";
                } else if (waiting.contains(slot)) {
                    state = "is number " + (waiting.indexOf(slot) + 1) + " in the wait for an SM or storage";
                } else if (sleeping.contains(slot)) {
                    state = "waits for the ECB at %06X".formatted(blocks.pointer(slot, "SLECBA"));
                } else if (smt != 0 && flags(smt, "SMTSTATE").contains("SMTCOMNG")) {
                    state = "waits for its SM to be fetched";
                }
                lines.add("  SLOT at %06X  satellite %d, %s, %s, %s"
                        .formatted(
                                slot,
                                number(slot, "SLSAT"),
                                smt == 0 ? "code " + number(slot, "SMRCODE") : text(smt, "SMTNAME"),
                                Formats.count(number(slot, "SMRLEN"), "byte"),
                                state));
            }
        }
        return lines;
    }

    List<String> services() {
        Blocks blocks = scope.blocks();
        return blocks.chain(blocks.pointer(common(), "RTSMT1"), "SMTNEXT").stream()
                .map(smt -> "SMT at %06X  %-8s  code %3d, %d requests, %d fetches, %d failures  %s"
                        .formatted(
                                smt,
                                text(smt, "SMTNAME"),
                                number(smt, "SMTCODE"),
                                number(smt, "SMTNREQ"),
                                number(smt, "SMTNFETC"),
                                number(smt, "SMTNFAIL"),
                                (flags(smt, "SMTFLAGS") + " " + flags(smt, "SMTSTATE")).strip())
                        .strip())
                .toList();
    }

    List<String> coreCommon() {
        Blocks blocks = scope.blocks();
        int head = blocks.pointer(blocks.cvt(), "CVTUSER");
        if (head == 0) {
            throw new BadInputException("Core Common is not running on this machine");
        }
        List<String> lines = new ArrayList<>(List.of("Core Common at %06X: %d of %d pieces free"
                .formatted(head, number(head, "CCSPARE"), number(head, "CCPIECES"))));
        for (int record : blocks.chain(blocks.pointer(head, "CCFIRST"), "CCNEXT")) {
            int length = number(record, "CCLENGTH");
            byte[] start = new Field(
                            record + Layouts.offset("CCLENGTH") + 4, Math.max(0, Math.min(length, DATA_SHOWN)), 'X')
                    .in(scope.replica().storage());
            lines.add("  %-8s  at %06X, %s in %s  %s"
                    .formatted(
                            text(record, "CCLABEL"),
                            record,
                            Formats.count(length, "byte"),
                            Formats.count(blocks.chain(record, "CCLINK").size(), "piece"),
                            Formats.value(start, 'C'))
                    .stripTrailing());
        }
        return lines;
    }
}
