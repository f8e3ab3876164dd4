package pcos.asm;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import pcos.asm.link.Linker;
import pcos.asm.link.LoadModule;
import pcos.asm.link.Member;
import pcos.asm.link.ObjectDeck;
import pcos.core.text.BadInputException;

/** Damaged input gets a message, and never another exception. Set pcos.fuzz for a longer run. */
class FuzzTest {
    private static final int TRIES = Integer.getInteger("pcos.fuzz", 1000);
    private static final String SOURCE = """
             PUNCH ' ENTRY P'
             MACRO
            &L M &A,&B,&K=(1,2)
             LCLA &I,&V(3)
             GBLC &C
             ACTR 9
            .A AIF (&I GE N'&K AND T'&A NE 'O').E
            &I SETA &I+K'&B*L'&A/2
            &V(&I) SETA &K(1)+X'1'
            &C SETC '&A'(1,2).(2)'&SYSLIST(2)'
             AGO .A
            .E MNOTE *,'&C'
            &L DC C'&C&SYSNDX'
             MEND
            P START 8
             PRINT DATA
             ENTRY W
             EXTRN E
             USING *,12,11
             USING D,3
            X M W,BB,K=(3,4)
             L 1,=A(*+4,E)
             MVC F(2),=2C'AB'
             AP W(2),0(3,1)
             STM 1,2,4(13)
             TM F,B'1'
             CNOP 2,4
             LTORG
            W DC 2FL3S2E1'1.5',E'-1E3',L'.1',PL2'1',Z'2',XL.4'A',BL.4'1'
             DC V(P),S(W),Y(W-P),Q(D),CL(N)'A'
             CCW 1,W,0,L'W
             CXD
            N EQU (4+1)*2,3
             ORG *+2
             SPACE 2
            D DSECT
            F DS 3H
             DROP 3
            E2 CSECT
             END W
            """;
    private static final String[] PIECES =
            "' ( ) , & . * = - / + L' 0 99999 2147483647 -1 &A W \n \n\t € ICTL REPRO COPY OPSYN DXD COM PUSH POP MEND MACRO"
                    .split(" ");

    @Test
    void ofSource() {
        Random random = new Random(1);
        int assembled = 0;
        for (int i = 0; i < TRIES; i++) {
            StringBuilder text = new StringBuilder(SOURCE);
            for (int edits = random.nextInt(4); edits > 0; edits--) {
                int at = random.nextInt(text.length());
                text.replace(
                        at,
                        at + random.nextInt(4),
                        random.nextInt(4) == 0 ? "" : PIECES[random.nextInt(PIECES.length)]);
            }
            try {
                Assembly assembly = Assembler.assemble(new Source("t", text.toString()), MacroLibrary.NONE);
                assertThat(i % 10 != 0 || assembly.listing().contains("CROSS-REFERENCE"))
                        .isTrue();
                link(ObjectDeck.write(assembly.object()));
                assembled++;
            } catch (BadInputException refused) {
                assertThat(refused.getMessage()).isNotBlank();
            } catch (RuntimeException crash) {
                throw new AssertionError(text.toString(), crash);
            }
        }
        assertThat(assembled).isBetween(TRIES / 5, TRIES * 9 / 10);
    }

    @Test
    void ofDecksAndModules() {
        byte[] deck = ObjectDeck.write(
                Assembler.assemble(new Source("t", SOURCE), MacroLibrary.NONE).object());
        byte[] module = link(deck);
        assertThat(refusals(deck, FuzzTest::link)).isBetween(1, TRIES - 1);
        assertThat(refusals(module, bytes -> Member.fromFile("t", bytes))).isBetween(1, TRIES - 1);
    }

    private static byte[] link(byte[] deck) {
        LoadModule module = new Linker()
                .addDeck("t", deck)
                .add(Programs.object("E CSECT| DC F'0'"))
                .link();
        assertThat(module.iplDeck(0).length % 80).isZero();
        return module.member().toFile();
    }

    private static int refusals(byte[] sound, Consumer<byte[]> reader) {
        Random random = new Random(1);
        int refusals = 0;
        for (int i = 0; i < TRIES; i++) {
            byte[] damaged = Arrays.copyOf(sound, i % 10 == 0 ? 1 + random.nextInt(sound.length) : sound.length);
            for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
                damaged[random.nextInt(damaged.length)] = (byte) random.nextInt(random.nextBoolean() ? 8 : 256);
            }
            try {
                reader.accept(damaged);
            } catch (BadInputException refused) {
                refusals++;
            }
        }
        return refusals;
    }
}
