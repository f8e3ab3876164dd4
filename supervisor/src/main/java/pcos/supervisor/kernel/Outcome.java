package pcos.supervisor.kernel;

import java.util.List;
import org.jspecify.annotations.Nullable;
import pcos.core.storage.Storage;
import pcos.supervisor.block.Psw;

/**
 * How a task ended.
 *
 * @param abend null after a normal end
 * @param psw the PSW of the newest program at the end
 * @param registers that program's registers
 */
public record Outcome(@Nullable Abend abend, long psw, List<Integer> registers) {
    public int returnCode() {
        return registers.get(15) & 0xFFF;
    }

    /** Empty after a normal end. */
    public String reason() {
        return abend == null ? "" : abend.reason();
    }

    /** The instruction that was interrupted, or that called the supervisor. */
    public int address() {
        return Psw.instruction(psw);
    }

    /** As TCBCMP holds it. */
    public int completion() {
        return abend == null ? registers.get(15) & Storage.ADDRESS_MASK : abend.completion();
    }
}
