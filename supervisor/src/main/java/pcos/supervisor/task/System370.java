package pcos.supervisor.task;

import java.nio.ByteBuffer;
import java.util.Arrays;
import pcos.core.storage.Storage;
import pcos.supervisor.block.Psw;
import pcos.supervisor.kernel.Meter;
import pcos.supervisor.kernel.PathLength;
import pcos.supervisor.kernel.Task;

/**
 * Carries out, after its operation exception, one of the System/370 instructions that later macro libraries put into
 * old programs. It is done whole or not at all, under the program's key.
 */
final class System370 {
    private static final int OPERATION = 1;
    private static final int PROTECTION = 4;
    private static final int ADDRESSING = 5;
    private static final int SPECIFICATION = 6;

    private final Task task;
    private final Storage storage;
    private final Meter meter;
    private final int at;
    private long psw;

    System370(Task task, long oldPsw, Meter meter) {
        this.task = task;
        this.meter = meter;
        storage = task.tcb().storage();
        psw = oldPsw;
        at = Psw.instruction(oldPsw);
    }

    /** Returns 0, or the code of the program interruption that stands. */
    int simulate() {
        if (!storage.contains(at, 4)) {
            return OPERATION;
        }
        int r1 = storage.byteAt(at + 1) >> 4;
        int r2 = storage.byteAt(at + 1) & 15;
        int code = switch (storage.byteAt(at)) {
            case 0x0D -> branchAndSave(r1, r2 == 0 ? Psw.address(psw) : task.gpr(r2));
            case 0x4D -> branchAndSave(r1, operand() + (r2 == 0 ? 0 : task.gpr(r2)));
            case 0x0E -> (r1 | r2) % 2 == 0 ? moveLong(r1, r2) : SPECIFICATION;
            case 0x0F -> (r1 | r2) % 2 == 0 ? compareLong(r1, r2) : SPECIFICATION;
            case 0xBD -> compareUnderMask(r1, r2);
            case 0xBE -> storeUnderMask(r1, r2);
            case 0xBF -> insertUnderMask(r1, r2);
            default -> OPERATION;
        };
        if (code == 0) {
            meter.charge(PathLength.SIMULATION);
            task.tcb().top().setPsw(psw);
        }
        return code;
    }

    private int branchAndSave(int r1, int target) {
        task.setGpr(r1, Psw.address(psw));
        psw = Psw.withAddress(psw, target);
        return 0;
    }

    /** Condition code 0 all zeros, 1 the first bit is one, 2 otherwise. */
    private int insertUnderMask(int r1, int mask) {
        int fault = access(operand(), Integer.bitCount(mask), false);
        if (fault == 0 && mask != 0) {
            byte[] bytes = storage.read(operand(), Integer.bitCount(mask));
            ByteBuffer register = ByteBuffer.allocate(4).putInt(0, task.gpr(r1));
            for (int i = 0, next = 0; i < 4; i++) {
                register.put(i, (mask & 8 >> i) != 0 ? bytes[next++] : register.get(i));
            }
            task.setGpr(r1, register.getInt(0));
            setConditionCode(bytes[0] < 0 ? 1 : Arrays.equals(bytes, new byte[bytes.length]) ? 0 : 2);
        } else if (fault == 0) {
            setConditionCode(0);
        }
        return fault;
    }

    private int storeUnderMask(int r1, int mask) {
        int fault = access(operand(), Integer.bitCount(mask), true);
        if (fault == 0 && mask != 0) {
            storage.write(operand(), selected(r1, mask));
        }
        return fault;
    }

    private int compareUnderMask(int r1, int mask) {
        int fault = access(operand(), Integer.bitCount(mask), false);
        if (fault == 0) {
            setOrder(Arrays.compareUnsigned(selected(r1, mask), read(operand(), Integer.bitCount(mask))));
        }
        return fault;
    }

    private byte[] selected(int register, int mask) {
        ByteBuffer bytes = ByteBuffer.allocate(Integer.bitCount(mask));
        for (int i = 0; i < 4; i++) {
            if ((mask & 8 >> i) != 0) {
                bytes.put((byte) (task.gpr(register) >> 24 - 8 * i));
            }
        }
        return bytes.array();
    }

    /** The condition code compares the lengths; 3 is a destructive overlap, and nothing moves. */
    private int moveLong(int r1, int r2) {
        int to = task.address(r1);
        int from = task.address(r2);
        int length = task.address(r1 + 1);
        int moved = Math.min(length, task.address(r2 + 1));
        if (to > from && to < from + moved) {
            setConditionCode(3);
            return 0;
        }
        int fault = Math.max(access(to, length, true), access(from, moved, false));
        if (fault == 0) {
            setOrder(length - task.address(r2 + 1));
            if (length > 0) {
                storage.write(to, padded(from, moved, length, r2));
            }
            advance(r1, length);
            advance(r2, moved);
        }
        return fault;
    }

    /** The registers stop at the first bytes that differ. */
    private int compareLong(int r1, int r2) {
        int first = task.address(r1 + 1);
        int second = task.address(r2 + 1);
        int fault = Math.max(access(task.address(r1), first, false), access(task.address(r2), second, false));
        if (fault == 0) {
            byte[] one = padded(task.address(r1), first, Math.max(first, second), r2);
            byte[] other = padded(task.address(r2), second, one.length, r2);
            int equal = Arrays.equals(one, other) ? one.length : Arrays.mismatch(one, other);
            setOrder(Arrays.compareUnsigned(one, other));
            advance(r1, Math.min(equal, first));
            advance(r2, Math.min(equal, second));
        }
        return fault;
    }

    private byte[] padded(int address, int length, int width, int r2) {
        for (int done = 256; done < width; done += 256) {
            meter.charge(PathLength.SIMULATION);
        }
        byte[] bytes = Arrays.copyOf(read(address, length), width);
        Arrays.fill(bytes, length, width, (byte) (task.gpr(r2 + 1) >> 24));
        return bytes;
    }

    private void advance(int pair, int bytes) {
        task.setGpr(pair, task.address(pair) + bytes & Storage.ADDRESS_MASK);
        task.setGpr(pair + 1, task.gpr(pair + 1) - bytes);
    }

    private byte[] read(int address, int length) {
        return length == 0 ? new byte[0] : storage.read(address, length);
    }

    private int access(int address, int length, boolean stores) {
        if (length > 0 && !storage.contains(address, length)) {
            return ADDRESSING;
        }
        boolean allowed = length == 0
                || (stores
                        ? storage.mayStore(address, length, Psw.key(psw))
                        : storage.mayFetch(address, length, Psw.key(psw)));
        return allowed ? 0 : PROTECTION;
    }

    private int operand() {
        int field = storage.halfword(at + 2) & 0xFFFF;
        return (field & 0xFFF) + (field >> 12 == 0 ? 0 : task.gpr(field >> 12)) & Storage.ADDRESS_MASK;
    }

    private void setOrder(int order) {
        setConditionCode(order == 0 ? 0 : order < 0 ? 1 : 2);
    }

    private void setConditionCode(int code) {
        psw = psw & ~(3L << 28) | (long) code << 28;
    }
}
