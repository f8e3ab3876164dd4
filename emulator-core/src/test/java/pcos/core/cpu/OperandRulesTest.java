package pcos.core.cpu;

import static org.assertj.core.api.Assertions.assertThat;
import static pcos.core.cpu.ProgramCheck.ADDRESSING;
import static pcos.core.cpu.ProgramCheck.FIXED_POINT_DIVIDE;
import static pcos.core.cpu.ProgramCheck.PRIVILEGED_OPERATION;
import static pcos.core.cpu.ProgramCheck.PROTECTION;
import static pcos.core.cpu.ProgramCheck.SPECIFICATION;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import pcos.core.Rig;
import pcos.core.Translation;
import pcos.core.timing.Model;

/** Rules of the Principles of Operation on which other emulators are no guide. */
class OperandRulesTest {
    private static final int KEY_3 = 0x0030_0000;
    private static final int PROBLEM_STATE = 0x0001_0000;
    private static final int END = 64 << 10;

    private final Rig rig = new Rig();

    @ParameterizedTest
    @ValueSource(strings = {"60", "68", "69", "6A", "6B", "6C", "6D", "6E", "6F"})
    void longOperandNeedsADoublewordBoundary(String code) {
        assertThat(rig.execute(code + "000804")).isEqualTo(SPECIFICATION.code());
    }

    @ParameterizedTest
    @ValueSource(strings = {"1D24", "5D200800"})
    void mostNegativeDividendByMinusOneIsADivideException(String code) {
        rig.gpr(2, Integer.MIN_VALUE).gpr(4, -1).put(0x800, "FFFFFFFF");
        assertThat(rig.execute(code)).isEqualTo(FIXED_POINT_DIVIDE.code());
        assertThat(List.of(rig.cpu.gpr(2), rig.cpu.gpr(3))).containsExactly(Integer.MIN_VALUE, 0);
    }

    @Test
    void fetchProtectionAdmitsOnlyTheBlocksKeyAndKeyZero() {
        rig.gpr(1, 0x58).gpr(2, 0x2000).put(0x2000, "12345678").execute("0812");
        rig.execute("0932");
        assertThat(rig.cpu.gpr(3)).isEqualTo(0x58);
        assertThat(rig.execute(KEY_3, "58402000")).isEqualTo(PROTECTION.code());
        assertThat(rig.cpu.gpr(4)).isZero();
        assertThat(rig.execute(0x0050_0000, "58402000")).isZero();
        assertThat(rig.execute("58502000")).isZero();
        assertThat(rig.execute(KEY_3, "58602800")).as("the next block").isZero();
        assertThat(List.of(rig.cpu.gpr(4), rig.cpu.gpr(5))).containsOnly(0x1234_5678);
    }

    @ParameterizedTest
    @EnumSource(Translation.class)
    void fetchProtectionCoversInstructionsThatHaveRunBefore(Translation translation) {
        rig.machine.setTranslation(translation);
        assertThat(rig.execute(KEY_3, "47F00800")).isZero();
        rig.storage.setKey(Rig.START, 5, true);
        rig.cpu.loadPsw((long) KEY_3 << 32 | Rig.START);
        rig.machine.run(rig.now() + 1);
        assertThat(rig.storage.halfword(42)).isEqualTo(PROTECTION.code());
    }

    @Test
    void directControlIsPrivilegedAndReadsZero() {
        rig.put(0x800, "FF");
        assertThat(rig.execute("84000800")).isZero();
        assertThat(rig.execute(PROBLEM_STATE, "84000800")).isEqualTo(PRIVILEGED_OPERATION.code());
        assertThat(rig.execute(PROBLEM_STATE, "85000800")).isEqualTo(PRIVILEGED_OPERATION.code());
        assertThat(rig.execute(KEY_3, "85000800")).isEqualTo(PROTECTION.code());
        assertThat(rig.hex(0x800, 1)).isEqualTo("FF");
        assertThat(rig.execute("85000800")).isZero();
        assertThat(rig.hex(0x800, 1)).isEqualTo("00");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "D20710000800",
                "D20708001000",
                "D70710000800",
                "90011000",
                "98231000",
                "FA7010000800",
                "F27010000800"
            })
    void operandPastTheEndOfStorageIsAnAddressingException(String code) {
        rig.gpr(1, END - 4).put(END - 4, "11111111").put(0x800, "1C");
        assertThat(rig.execute(code)).isEqualTo(ADDRESSING.code());
        assertThat(rig.hex(END - 4, 4)).isEqualTo("11111111");
    }

    @Test
    void bytesThatAreNeverExaminedNeedNotExist() {
        rig.gpr(5, END - 4).put(END - 4, "0001021C").put(0x800, "01");
        assertThat(rig.execute("D5FF50000800")).as("CLC").isZero();
        assertThat(rig.execute("DDFF50000800")).as("TRT").isZero();
        assertThat(rig.execute("DC0008005000")).as("TR").isZero();
        assertThat(rig.put(0x800, "20".repeat(7)).execute("DE0608005000"))
                .as("ED")
                .isZero();
    }

    @Test
    void instructionMayEndAtTheEndOfStorageButNotBeyond() {
        rig.put(END - 2, "1812").gpr(2, 7).cpu.loadPsw(END - 2);
        rig.machine.run(1);
        assertThat(rig.cpu.gpr(1)).isEqualTo(7);
        rig.put(END - 2, "4110").cpu.loadPsw(END - 2);
        rig.machine.run(rig.now() + 1);
        assertThat(rig.storage.halfword(42)).isEqualTo(ADDRESSING.code());
    }

    @Test
    void operandsWrapAroundSixteenMegabytes() {
        Rig full = new Rig(Model.M65, 16 << 20).gpr(1, 0xFF_FFFC).put(0x800, "000000000012345C");
        assertThat(full.execute("D20710000800")).isZero();
        assertThat(full.execute("FA7710000800")).isZero();
        assertThat(full.execute("98231000")).isZero();
        assertThat(full.cpu.gpr(3)).isEqualTo(0x0024_690C);
        assertThat(full.hex(0, 4)).isEqualTo("0024690C");
        full.storage.setKey(0xFF_FFFC, 3);
        assertThat(full.execute(KEY_3, "D20710000800")).isEqualTo(PROTECTION.code());
    }

    @ParameterizedTest
    @CsvSource({
        "82001001, PRIVILEGED_OPERATION", // and unaligned, and no such storage
        "50001001, SPECIFICATION", // and no such storage
        "5D301000, SPECIFICATION", // and no such storage, and a zero divisor
        "50001000, ADDRESSING", // and another key
        "FC0008001000, SPECIFICATION", // and no such storage, and another key
        "FA0008000800, PROTECTION", // and bad data
        "FD1020002000, DATA" // and a zero divisor
    })
    void ofSeveralExceptionsTheFirstMetIsTaken(String code, ProgramCheck first) {
        rig.gpr(1, END).gpr(2, 0x2000).storage.setKey(0x2000, 3);
        assertThat(rig.execute(KEY_3 | PROBLEM_STATE, code)).isEqualTo(first.code());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1A12         | AR    1,2
            5812C010     | L     1,16(2,12)
            4780C004     | BE    4(0,12)
            07FE         | BR    14
            90ECD00C     | STM   14,12,12(13)
            9180100A     | TM    10(1),X'80'
            D20710002004 | MVC   0(8,1),4(2)
            FA2110002004 | AP    0(3,1),4(2,2)
            0A0D         | SVC   13
            0000         | DC    X'0000'
            """)
    void disassemblerWritesEachFormat(String code, String text) {
        assertThat(Disassembler.of(Rig.bytes(code))).isEqualTo(text);
    }
}
