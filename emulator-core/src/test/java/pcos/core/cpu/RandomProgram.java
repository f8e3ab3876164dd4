package pcos.core.cpu;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import pcos.core.Rig;
import pcos.core.device.Reader2540;

/**
 * A seeded program that loops, patches itself, takes program checks, changes keys, and has a reader put cards over its
 * code, while the timer interrupts it. Each handler goes back to where it came from, or on to a new start.
 */
final class RandomProgram {
    static final int CODE = 0x1000;
    static final int CODE_LENGTH = 0x140;

    private static final int DATA = 0x1780;
    private static final String PATCHES = "92 96 94 97 42 40 D2";

    private final Random random;
    private final List<Integer> starts = new ArrayList<>();
    private final List<Opcode> opcodes = new ArrayList<>();

    RandomProgram(long seed) {
        random = new Random(seed);
        int at = 0;
        while (at < CODE_LENGTH) {
            Opcode opcode = nextOpcode();
            starts.add(at);
            opcodes.add(opcode);
            at += opcode.length();
        }
    }

    private Opcode nextOpcode() {
        int choice = random.nextInt(100);
        if (choice < 8) {
            return Opcode.of(Integer.parseInt(PATCHES.split(" ")[random.nextInt(7)], 16));
        }
        List<Opcode> favoured = List.of(Opcode.BC, Opcode.BC, Opcode.BCT, Opcode.EX, Opcode.LA, Opcode.SIO, Opcode.SSK);
        return choice < 26
                ? favoured.get(random.nextInt(favoured.size()))
                : Opcode.values()[random.nextInt(Opcode.values().length)];
    }

    /** R12 is the base of the code and R13 of data that straddles two blocks; the handlers set them again. */
    void load(Rig rig) {
        StringBuilder code = new StringBuilder();
        for (Opcode opcode : opcodes) {
            code.append(instruction(opcode));
        }
        rig.put(CODE, code + "47F00300 47F00300 47F00300");
        for (int at = DATA; at < DATA + 0x200; at++) {
            rig.storage.setByte(
                    at, random.nextInt(10) << 4 | (at % 8 == 7 ? 12 + random.nextInt(2) : random.nextInt(10)));
        }
        for (int r = 0; r < 16; r++) {
            rig.gpr(r, random.nextBoolean() ? random.nextInt(8) * 8 : random.nextInt())
                    .cpu
                    .setFpr(r & 6, random.nextLong());
        }
        rig.put(0x280, "%08X %08X %08X".formatted(CODE + starts.get(random.nextInt(starts.size())), CODE, DATA));
        rig.put(0x290, "FF%X0 0000 %02X00 1000".formatted(random.nextInt(8) == 0 ? 3 : 0, random.nextInt(16)));
        rig.put(0x300, "98BD0280 82000290"); // start again
        rig.put(0x320, "98BD0280 95100%03X 47700300 82000028".formatted(46)); // program: go on if it was in the code
        rig.put(0x340, "D2030050 02A0 82000018").put(0x2A0, "00000100"); // external: set the timer
        rig.put(0x360, "82000020").put(0x370, "82000038");
        rig.put(88, "00000000 00000340 00000000 00000360 00000000 00000320").put(120, "00000000 00000370");
        rig.put(
                Rig.CCWS,
                "02%06X 2000%04X".formatted(CODE + starts.get(random.nextInt(starts.size())), 2 + random.nextInt(12)));
        rig.put(72, "00000400").storage.setKey(CODE, 3);
        byte[] cards = new byte[80 * 20];
        for (int at = 0; at < cards.length; at += 2) {
            cards[at] = (byte) (0x14 + random.nextInt(8));
            cards[at + 1] = (byte) random.nextInt(0xB0);
        }
        rig.channels.attach(0x00C, Reader2540::new).load(List.of(cards), true);
        rig.cpu.loadPsw(0x300);
    }

    private String instruction(Opcode opcode) {
        int registers = random.nextInt(5) == 0 ? random.nextInt(0xB0) : random.nextInt(4) << 5 | random.nextInt(4) << 1;
        int intoCode = 0xC000 | starts.get(random.nextInt(starts.size()));
        String operands = switch (opcode) {
            case BC -> "%X0%04X".formatted(random.nextInt(15), intoCode);
            case BCT, BAL, EX -> "%X0%04X".formatted(registers >> 4, intoCode);
            case BXH, BXLE -> "%02X%04X".formatted(registers, intoCode);
            case BALR, BCTR, BCR -> "%X%X".formatted(registers >> 4, random.nextInt(4) == 0 ? 11 : 0);
            case SSK -> "%XD".formatted(registers >> 4);
            case SIO, TIO, HIO, TCH -> "00000C";
            case LPSW -> "000290";
            default ->
                switch (opcode.format()) {
                    case RR, R, I -> "%02X".formatted(registers);
                    case RX ->
                        "%02X%04X".formatted(random.nextInt(8) == 0 ? registers : registers & 0xF0, operand(intoCode));
                    case SS -> "%02X%04X%04X".formatted(random.nextInt(24), operand(intoCode), operand(intoCode));
                    case SS2 ->
                        "7%X%04X%04X"
                                .formatted(registers % 8, operand(intoCode), operand(intoCode) + 7 - registers % 8);
                    default -> "%02X%04X".formatted(registers, operand(intoCode));
                };
        };
        return "%02X".formatted(opcode.code()) + operands;
    }

    private int operand(int intoCode) {
        return random.nextInt(12) == 0 ? intoCode + random.nextInt(2) : 0xD000 | 8 * random.nextInt(32);
    }
}
