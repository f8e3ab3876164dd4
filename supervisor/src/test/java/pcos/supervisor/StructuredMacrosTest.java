package pcos.supervisor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pcos.fixtures.Bench;

class StructuredMacrosTest {
    /** R2 to R4 start with these values, and the answer is in R5. A | separates lines. */
    private static int answer(String lines, int r2, int r3, int r4) {
        return Bench.run(" LM 2,5,=A(%d,%d,%d,0)| %s"
                        .formatted(r2, r3, r4, lines)
                        .replace('|', '\n'))
                .gpr(5);
    }

    @Test
    void andBindsBeforeOrUnlessParenthesesSayOtherwise() {
        String choice = "| LA 5,1| ELSE| LA 5,2| ENDIF";
        for (int bits = 0; bits < 8; bits++) {
            int a = bits & 1;
            int b = bits >> 1 & 1;
            int c = bits >> 2;
            assertThat(answer("IF LTR,2,NZ,2,OR,LTR,3,P,3,AND,C,4,EQ,=F'1' THEN" + choice, a, b, c))
                    .isEqualTo(2 - (a | b & c));
            assertThat(answer("IF ((LTR,2,2,NZ),OR,(LTR,3,3,NZ)),AND,(LTR,4,4,NZ)" + choice, a, b, c))
                    .isEqualTo(2 - ((a | b) & c));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
            IF CR,2,GT,3| LA 5,1| ELSEIF CR,2,LT,4| LA 5,2| ELSE| LA 5,3| ENDIF;2
            DO WHILE=(CR,2,LE,4)| AR 5,2| LA 2,1(,2)| ENDDO;27
            DO UNTIL=(CR,2,GE,2)| LA 5,1(,5)| ENDDO;1
            DO FROM=(6,4)| AR 5,6| ENDDO;10
            DO FROM=(8,5),TO=(7,25),BY=(6,10)| AR 5,8| ENDDO;45
            DO| DO FROM=(6,2)| AR 5,3| ENDDO| IF CR,5,GT,4| DOEXIT C,5,GT,=F'20'| ENDIF| ENDDO;24
            SELECT CR,3,EQ| WHEN 2| LA 5,1| WHEN 4,3| LA 5,2| OTHRWISE| LA 5,3| ENDSEL;2
            SELECT| WHEN CR,2,EQ,3| LA 5,1| OTHRWISE| LA 5,3| ENDSEL;3
            CASENTRY 4| CASE 1| LA 5,1| CASE 6,7| LA 5,2| ENDCASE;2
            """)
    void branch(String lines, int expected) {
        assertThat(answer(lines, 2, 3, 7)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            IF CR,2,EQ,3;END_OF_IF_
            DO| ENDIF;no IF is open
            IF CR,2,IS,3| ENDIF;has no condition
            DO WHILE=(C,2,EQ,0(1)| ENDDO;do not match
            """)
    void refuse(String lines, String message) {
        assertThatThrownBy(() -> answer(lines, 0, 0, 0)).hasMessageContaining(message);
    }
}
