package pcos.core.cpu;

import static pcos.core.cpu.CpuState.ADDRESS;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Big-endian numbers in fields that the storage bus has checked. */
final class Bytes {
    private static final VarHandle HALFWORD = MethodHandles.byteArrayViewVarHandle(short[].class, ByteOrder.BIG_ENDIAN);
    private static final VarHandle WORD = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);
    private static final VarHandle DOUBLEWORD =
            MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

    private Bytes() {}

    static int halfword(byte[] main, int at) {
        return (short) HALFWORD.get(main, at);
    }

    static int word(byte[] main, int at) {
        return (int) WORD.get(main, at);
    }

    static long doubleword(byte[] main, int at) {
        return (long) DOUBLEWORD.get(main, at);
    }

    static void setHalfword(byte[] main, int at, int value) {
        HALFWORD.set(main, at, (short) value);
    }

    static void setWord(byte[] main, int at, int value) {
        WORD.set(main, at, value);
    }

    static void setDoubleword(byte[] main, int at, long value) {
        DOUBLEWORD.set(main, at, value);
    }

    static boolean wraps(int at, int length) {
        return at + length > ADDRESS + 1;
    }

    /** A field of up to eight bytes, right-aligned. It may wrap around. */
    static long field(byte[] main, int at, int length) {
        if (wraps(at, length)) {
            return wrappedField(main, at, length);
        }
        if (length == 8) {
            return doubleword(main, at);
        }
        long value = (length & 4) == 0 ? 0 : word(main, at) & 0xFFFF_FFFFL;
        value = (length & 2) == 0 ? value : value << 16 | halfword(main, at + (length & 4)) & 0xFFFF;
        return (length & 1) == 0 ? value : value << 8 | main[at + length - 1] & 0xFF;
    }

    static void setField(byte[] main, int at, int length, long value) {
        if (wraps(at, length)) {
            setWrappedField(main, at, length, value);
        } else if (length == 8) {
            setDoubleword(main, at, value);
        } else {
            if ((length & 4) != 0) {
                setWord(main, at, (int) (value >> 8 * (length & 3)));
            }
            if ((length & 2) != 0) {
                setHalfword(main, at + (length & 4), (int) (value >> 8 * (length & 1)));
            }
            if ((length & 1) != 0) {
                main[at + length - 1] = (byte) value;
            }
        }
    }

    /** The last eight bytes of a field of up to sixteen. */
    static long low(byte[] main, int at, int length) {
        return length > 8 ? field(main, at + length - 8, 8) : field(main, at, length);
    }

    /** What comes before them. */
    static long high(byte[] main, int at, int length) {
        return length > 8 ? field(main, at, length - 8) : 0;
    }

    static void setField(byte[] main, int at, int length, long high, long low) {
        if (length > 8) {
            setField(main, at, length - 8, high);
            setField(main, at + length - 8, 8, low);
        } else {
            setField(main, at, length, low);
        }
    }

    private static long wrappedField(byte[] main, int at, int length) {
        long value = 0;
        for (int i = 0; i < length; i++) {
            value = value << 8 | main[at + i & ADDRESS] & 0xFF;
        }
        return value;
    }

    private static void setWrappedField(byte[] main, int at, int length, long value) {
        for (int i = 0; i < length; i++) {
            main[at + i & ADDRESS] = (byte) (value >> 8 * (length - 1 - i));
        }
    }
}
