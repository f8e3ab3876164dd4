package pcos.core.storage;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Main storage, big-endian, with a protection key for each 2,048 bytes. Every access checks its address. Stores here
 * are made under key 0; whoever acts under another key asks {@link #mayStore} first.
 */
public final class Storage {
    public static final int BLOCK = 2048;
    public static final int ADDRESS_MASK = 0xFF_FFFF;

    private static final VarHandle HALFWORD = MethodHandles.byteArrayViewVarHandle(short[].class, ByteOrder.BIG_ENDIAN);
    private static final VarHandle WORD = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);
    private static final VarHandle DOUBLEWORD =
            MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

    private final byte[] bytes;
    private final byte[] keys;

    public Storage(int size) {
        bytes = new byte[size];
        keys = new byte[size / BLOCK];
    }

    public int size() {
        return bytes.length;
    }

    public boolean contains(int address, int length) {
        return address >= 0 && length >= 0 && length <= bytes.length - address;
    }

    /** Whether the field exists and a program with this PSW or CAW key may store into all of it. */
    public boolean mayStore(int address, int length, int key) {
        if (!contains(address, length)) {
            return false;
        }
        for (int at = address; key != 0 && at < address + length; at = (at | BLOCK - 1) + 1) {
            if (key(at) != key) {
                return false;
            }
        }
        return true;
    }

    /** The key, 0 to 15, of the block that holds the address. */
    public int key(int address) {
        return keys[checked(address, 1) / BLOCK];
    }

    public void setKey(int address, int key) {
        keys[checked(address, 1) / BLOCK] = (byte) key;
    }

    /** Unsigned. */
    public int byteAt(int address) {
        return bytes[checked(address, 1)] & 0xFF;
    }

    /** Unsigned. */
    public int halfword(int address) {
        return (short) HALFWORD.get(bytes, checked(address, 2)) & 0xFFFF;
    }

    public int word(int address) {
        return (int) WORD.get(bytes, checked(address, 4));
    }

    public long doubleword(int address) {
        return (long) DOUBLEWORD.get(bytes, checked(address, 8));
    }

    /** The low 24 bits of the word at this address. */
    public int addressAt(int address) {
        return word(address) & ADDRESS_MASK;
    }

    public byte[] read(int address, int length) {
        return Arrays.copyOfRange(bytes, checked(address, length), address + length);
    }

    public void read(int address, byte[] into, int offset, int length) {
        System.arraycopy(bytes, checked(address, length), into, offset, length);
    }

    public void setByte(int address, int value) {
        bytes[checked(address, 1)] = (byte) value;
    }

    public void setHalfword(int address, int value) {
        HALFWORD.set(bytes, checked(address, 2), (short) value);
    }

    public void setWord(int address, int value) {
        WORD.set(bytes, checked(address, 4), value);
    }

    public void setDoubleword(int address, long value) {
        DOUBLEWORD.set(bytes, checked(address, 8), value);
    }

    /** Sets the low 24 bits of the word at this address and keeps its high byte, which often holds flags. */
    public void setAddressAt(int address, int value) {
        setWord(address, word(address) & ~ADDRESS_MASK | value & ADDRESS_MASK);
    }

    public void write(int address, byte[] data) {
        write(address, data, 0, data.length);
    }

    public void write(int address, byte[] data, int offset, int length) {
        System.arraycopy(data, offset, bytes, checked(address, length), length);
    }

    public void fill(int address, int length, int value) {
        Arrays.fill(bytes, checked(address, length), address + length, (byte) value);
    }

    private int checked(int address, int length) {
        if (!contains(address, length)) {
            throw new AddressingException(address);
        }
        return address;
    }
}
