package pcos.core.device;

/** The bytes of a tape, a listing or a punched deck: a host file, or a stand-in for one in memory. */
public interface Medium {
    /** For messages. */
    String name();

    long size();

    byte[] read(long offset, int length);

    /** Writes at the offset. Whatever lay there and beyond is gone. */
    void write(long offset, byte[] bytes);

    default void append(byte[] bytes) {
        write(size(), bytes);
    }

    void close();
}
