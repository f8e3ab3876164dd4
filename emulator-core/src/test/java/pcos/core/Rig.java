package pcos.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import pcos.core.channel.Channels;
import pcos.core.channel.Csw;
import pcos.core.channel.UnitStatus;
import pcos.core.cpu.Cpu;
import pcos.core.cpu.Interruption;
import pcos.core.storage.Storage;
import pcos.core.time.Clock;
import pcos.core.time.Nanos;
import pcos.core.timing.Model;
import pcos.core.timing.Timing;

/** A machine for tests that are written in hexadecimal. Every interruption ends in a disabled wait of its own. */
public final class Rig {
    public static final int START = 0x1000;
    public static final int CCWS = 0x400;
    public static final long WAIT = 0x0002_0000_0000_0000L;

    public final Machine machine;
    public final Storage storage;
    public final Cpu cpu;
    public final Channels channels;

    public Rig() {
        this(Model.M40, 64 << 10);
    }

    public Rig(Model model, int size) {
        this(new Machine(Timing.of(model), size));
    }

    public Rig(Machine machine) {
        this.machine = machine;
        storage = machine.storage();
        cpu = machine.cpu();
        channels = machine.channels();
        for (Interruption kind : Interruption.values()) {
            storage.setDoubleword(kind.newPswAddress(), WAIT | kind.oldPswAddress());
        }
    }

    public static byte[] bytes(String hex) {
        return HexFormat.of().parseHex(hex.replace(" ", ""));
    }

    public Rig put(int address, String hex) {
        storage.write(address, bytes(hex));
        return this;
    }

    public String hex(int address, int length) {
        return HexFormat.of().withUpperCase().formatHex(storage.read(address, length));
    }

    public Rig gpr(int register, int value) {
        cpu.setGpr(register, value);
        return this;
    }

    /** One instruction, under a PSW with this first word. Returns its program interruption code, or 0. */
    public int execute(int pswWord, String code) {
        put(START, code).put(Interruption.PROGRAM.oldPswAddress(), "00000000");
        cpu.loadPsw((long) pswWord << 32 | START);
        machine.run(now() + 1);
        return storage.halfword(Interruption.PROGRAM.oldPswAddress() + 2);
    }

    public int execute(String code) {
        return execute(0, code);
    }

    public long now() {
        return machine.clock().now();
    }

    /** START I/O on these CCWs. Returns the condition code. */
    public int start(int cuu, String ccws) {
        put(CCWS, ccws).storage.setWord(72, CCWS);
        return channels.startIo(cuu);
    }

    public Csw csw() {
        return new Csw(storage.doubleword(Csw.LOCATION));
    }

    /** Waits for the next I/O interruption, and leaves the clock at its start. */
    public Csw interruption() {
        Clock clock = machine.clock();
        while (channels.pendingMask() == 0) {
            assertThat(clock.nextDue()).as("the next event").isLessThan(Nanos.NEVER);
            clock.advance(Math.max(0, clock.nextDue() - clock.now()));
            clock.ringDue();
        }
        channels.takeInterruption(0xFE);
        return csw();
    }

    /** Runs a channel program to device end. Returns all of its unit status. */
    public int io(int cuu, String ccws) {
        int status = start(cuu, ccws) == 1 ? csw().unitStatus() : 0;
        while ((status & (UnitStatus.DEVICE_END | UnitStatus.UNIT_CHECK)) == 0) {
            status |= interruption().unitStatus();
        }
        return status;
    }
}
