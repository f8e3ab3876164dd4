package pcos.core.storage;

import java.util.Arrays;

/**
 * Main storage, big-endian, with a protection key for each 2,048 bytes. Every access checks its address. Stores here
 * are made under key 0; whoever acts under another key asks {@link #mayStore} first.
 */
public final class Storage {
    public static final int BLOCK = 2048;
    public static final int ADDRESS_MASK = 0xFF_FFFF;

    private final byte[] bytes;
    private final Guards guards;

    public Storage(int size) {
        bytes = new byte[size];
        guards = new Guards(size);
    }

    /** The CPU's way in. It is no part of the API that stays from release to release. */
    public StorageBus newBus() {
        return new StorageBus(bytes, guards);
    }

    /** Tells the probe of each store into the field, by CPU, channel or Java, just before it is made. */
    public void watch(int address, int length, StoreProbe probe) {
        guards.watch(checked(address, length), length, probe);
    }

    public void unwatch(StoreProbe probe) {
        guards.unwatch(probe);
    }

    public int size() {
        return bytes.length;
    }

    public boolean contains(int address, int length) {
        return address >= 0 && length >= 0 && length <= bytes.length - address;
    }

    /** Whether the field exists and a program with this PSW or CAW key may store into all of it. */
    public boolean mayStore(int address, int length, int key) {
        return contains(address, length) && guards.mayStore(address, length, key);
    }

    /** Whether the field exists and no block of it is protected against fetching under this key. */
    public boolean mayFetch(int address, int length, int key) {
        return contains(address, length) && guards.mayFetch(address, length, key);
    }

    /** The key, 0 to 15, of the block that holds the address. */
    public int key(int address) {
        return guards.key(checked(address, 1));
    }

    /** Leaves the block open to fetching. */
    public void setKey(int address, int key) {
        setKey(address, key, false);
    }

    public void setKey(int address, int key, boolean fetchProtected) {
        guards.setKey(checked(address, 1), key, fetchProtected);
    }

    public boolean isFetchProtected(int address) {
        return guards.isFetchProtected(checked(address, 1));
    }

    /** Unsigned. */
    public int byteAt(int address) {
        return bytes[checked(address, 1)] & 0xFF;
    }

    /** Unsigned. */
    public int halfword(int address) {
        return (bytes[checked(address, 2)] & 0xFF) << 8 | bytes[address + 1] & 0xFF;
    }

    public int word(int address) {
        return wordAt(checked(address, 4));
    }

    public long doubleword(int address) {
        return (long) wordAt(checked(address, 8)) << 32 | wordAt(address + 4) & 0xFFFF_FFFFL;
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
        bytes[storing(address, 1)] = (byte) value;
    }

    public void setHalfword(int address, int value) {
        bytes[storing(address, 2)] = (byte) (value >> 8);
        bytes[address + 1] = (byte) value;
    }

    public void setWord(int address, int value) {
        putWord(storing(address, 4), value);
    }

    public void setDoubleword(int address, long value) {
        putWord(storing(address, 8), (int) (value >> 32));
        putWord(address + 4, (int) value);
    }

    /** Sets the low 24 bits of the word at this address and keeps its high byte, which often holds flags. */
    public void setAddressAt(int address, int value) {
        setWord(address, word(address) & ~ADDRESS_MASK | value & ADDRESS_MASK);
    }

    public void write(int address, byte[] data) {
        write(address, data, 0, data.length);
    }

    public void write(int address, byte[] data, int offset, int length) {
        System.arraycopy(data, offset, bytes, storing(address, length), length);
    }

    public void fill(int address, int length, int value) {
        Arrays.fill(bytes, storing(address, length), address + length, (byte) value);
    }

    private int wordAt(int at) {
        return bytes[at] << 24 | (bytes[at + 1] & 0xFF) << 16 | (bytes[at + 2] & 0xFF) << 8 | bytes[at + 3] & 0xFF;
    }

    private void putWord(int at, int value) {
        bytes[at] = (byte) (value >> 24);
        bytes[at + 1] = (byte) (value >> 16);
        bytes[at + 2] = (byte) (value >> 8);
        bytes[at + 3] = (byte) value;
    }

    private int storing(int address, int length) {
        guards.announce(checked(address, length), length);
        return address;
    }

    private int checked(int address, int length) {
        if (!contains(address, length)) {
            throw new AddressingException(address);
        }
        return address;
    }
}
