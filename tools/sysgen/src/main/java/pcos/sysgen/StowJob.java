package pcos.sysgen;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import pcos.asm.link.Member;
import pcos.core.text.CodePage;

/** Writes a load module as a job for SMSTOW, whose source describes the cards. */
final class StowJob {
    private static final int BYTES_PER_CARD = 34;
    private static final int ONE_TTR = 0x20;

    private StowJob() {}

    static List<String> cards(String name, Member member) {
        List<String> cards = new ArrayList<>(List.of(
                "//%-8s JOB".formatted(name),
                "//STOW     EXEC PGM=SMSTOW",
                "//SMLIB    DD DSN=" + RtcpTable.LIBRARY + ",DISP=SHR",
                "//SYSIN    DD *"));
        for (int i = 0; i < member.blocks().size(); i++) {
            add(cards, member.blocks().get(i), i == member.notedBlocks()[0] ? 'T' : 'B');
        }
        int halfwords = (member.userData().length + 1) / 2;
        ByteBuffer entry = ByteBuffer.allocate(12 + 2 * halfwords)
                .put(CodePage.CP037.encode(name, 8))
                .putInt(ONE_TTR | halfwords)
                .put(member.userData());
        add(cards, entry.array(), 'E');
        cards.add("/*");
        return cards;
    }

    private static void add(List<String> cards, byte[] block, char kind) {
        for (int at = 0; at < block.length; at += BYTES_PER_CARD) {
            int end = Math.min(block.length, at + BYTES_PER_CARD);
            cards.add((end == block.length ? kind : 'D') + " "
                    + HexFormat.of().withUpperCase().formatHex(block, at, end));
        }
    }
}
