package pcos.core.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextFileTest {
    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void everyEncodingAndLineEndGivesTheSameText(String encoding) {
        for (String saved : new String[] {"A¬\nB\n", "\uFEFFA¬\r\nB\r\n\u001A", "A¬\rB\r"}) {
            assertThat(TextFile.decode("f", saved.getBytes(Charset.forName(encoding))))
                    .isEqualTo("A¬\nB\n");
        }
    }

    @Test
    void aLegacyCodePageIsRefusedWithItsLine() {
        assertThatThrownBy(() -> TextFile.decode("f", "A\nB¬C".getBytes(StandardCharsets.ISO_8859_1)))
                .hasMessage("f:2: this is not UTF-8 text; save the file as UTF-8");
    }
}
