package pcos.sysgen.mft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import pcos.core.storage.Storage;

class InitializationTest {
    @Test
    void theChannelReadsTheNucleusAndTheSystemRunsAJob() {
        Mft mft = new Mft().main(" LA 15,12", "");
        assertThat(mft.go().returnCode()).isEqualTo(12);
        assertThat(mft.messages).containsExactly("IEE007A READY", "IEF403I TEST STARTED", "IEF404I TEST ENDED");
        assertThat(mft.paper).contains("IEF142I TEST GO - STEP WAS EXECUTED - COND CODE 0012");
    }

    @Test
    void eachPartitionHasItsKeyAndP0IsAtTheTop() {
        Storage storage = new Mft().boot().machine.storage();
        assertThat(IntStream.of(0, 32, 95, 96, 119, 120, 127).map(k -> storage.key(k << 10)))
                .containsExactly(0, 4, 3, 2, 2, 1, 1);
    }

    @Test
    void partitionsThatDoNotFitAreReported() {
        Mft mft = new Mft();
        mft.volume.partition(64 << 10, 1024);
        assertThatThrownBy(mft::boot).isInstanceOf(AssertionError.class);
        assertThat(mft.messages)
                .singleElement()
                .asString()
                .startsWith("IEA101W")
                .contains("raise MAINSIZE");
    }
}
