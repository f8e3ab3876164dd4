package pcos.disk;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.HexFormat;
import pcos.core.Machine;
import pcos.core.storage.Storage;
import pcos.core.time.Nanos;
import pcos.core.timing.Model;
import pcos.core.timing.Timing;

/** A process that updates records of an image through a 2311 for ever, and reports each write that has ended. */
final class GuestWriter {
    static final int LENGTH = 3625;

    private GuestWriter() {}

    /** Write number n fills the record of track n % 10 with n, word after word. */
    static byte[] contents(int number) {
        ByteBuffer data = ByteBuffer.allocate(LENGTH);
        while (data.remaining() >= 4) {
            data.putInt(number);
        }
        return data.array();
    }

    public static void main(String[] args) {
        Machine machine = new Machine(Timing.of(Model.M65), 16 << 10);
        machine.channels().attach(0x190, port -> new ControlUnit2841().drive(port, CkdImage.open(Path.of(args[0]))));
        Storage storage = machine.storage();
        storage.write(
                0x100,
                HexFormat.of()
                        .parseHex("0700020040000006" + "3100020240000005" + "0800010800000000" + "0500100000000E29"));
        storage.setWord(72, 0x100);
        for (int number = Integer.parseInt(args[1]); ; number++) {
            storage.write(0x200, new byte[] {0, 0, 0, 0, 0, (byte) (number % 10), 1});
            storage.write(0x1000, contents(number));
            machine.channels().startIo(0x190);
            machine.runUntilIdle(Nanos.NEVER);
            machine.channels().takeInterruption(0xFE);
            System.out.print(number + "\n");
            System.out.flush();
        }
    }
}
