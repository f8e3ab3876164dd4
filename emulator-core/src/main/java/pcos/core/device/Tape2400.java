package pcos.core.device;

import static pcos.core.channel.UnitStatus.BUSY;
import static pcos.core.channel.UnitStatus.CHANNEL_END;
import static pcos.core.channel.UnitStatus.DEVICE_END;
import static pcos.core.channel.UnitStatus.STATUS_MODIFIER;
import static pcos.core.channel.UnitStatus.UNIT_CHECK;
import static pcos.core.channel.UnitStatus.UNIT_EXCEPTION;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import pcos.core.channel.Port;
import pcos.core.time.Nanos;

/** A nine-track 2401 at 800 bytes an inch. Lengths of tape are counted in frames, the room that one byte takes. */
public final class Tape2400 extends TimedDevice {
    private static final int WRITE = 0x01;
    private static final int READ = 0x02;
    private static final int READ_BACKWARD = 0x0C;
    private static final int REWIND = 0x07;
    private static final int REWIND_UNLOAD = 0x0F;
    private static final int ERASE_GAP = 0x17;
    private static final int WRITE_TAPE_MARK = 0x1F;
    private static final int BACKSPACE_BLOCK = 0x27;
    private static final int BACKSPACE_FILE = 0x2F;
    private static final int FORWARD_SPACE_BLOCK = 0x37;
    private static final int FORWARD_SPACE_FILE = 0x3F;

    private static final int WORD_COUNT_ZERO = 0x02;

    private static final int READY = 0x40;
    private static final int NOT_READY = 0x20;
    private static final int LOAD_POINT = 0x08;
    private static final int WRITE_STATUS = 0x04;
    private static final int FILE_PROTECTED = 0x02;

    private static final int INCH = 800;
    private static final int GAP = INCH * 6 / 10;
    private static final int LONG_GAP = INCH * 35 / 10;
    private static final long END_MARKER = 2400L * 12 * INCH;
    private static final long END_OF_REEL = END_MARKER + 25 * 12 * INCH;
    private static final long REWIND_FRAME_TIME = Nanos.SECOND / (500 * INCH);

    /** Bytes moved at a time, so that a program can follow a long block with PCI. */
    private static final int PIECE = 256;

    private static final int NO_BLOCK = -1;

    private final TapeControl2803 control;

    /** Made once: a job spaces thousands of blocks, and a new lambda is slow until the JVM has optimised it. */
    private final Runnable endOfMove;

    private int statusOfMove;
    private @Nullable AwsTape reel;
    private long modelFrameTime;
    private long position;
    private boolean writing;
    private boolean isMovingData;

    Tape2400(Port port, TapeControl2803 control) {
        super(port);
        this.control = control;
        endOfMove = () -> finish(control.release(DEVICE_END | statusOfMove));
    }

    /** Models 1, 2 and 3 move 30, 60 and 90 thousand bytes a second. */
    public void load(AwsTape tape, int model) {
        reel = tape;
        modelFrameTime = Nanos.SECOND / (30_000L * model);
        position = 0;
        writing = false;
    }

    /** Takes the reel off. An operation in progress ends with unit check. */
    public void unload() {
        reel = null;
        if (isMovingData) {
            after(0, () -> finish(BOTH_ENDS | UNIT_CHECK));
        }
    }

    @Override
    void finish(int status) {
        isMovingData = false;
        super.finish(status);
    }

    /** The START key: a drive that becomes ready says so with device end. */
    public void pressStart() {
        port.present(DEVICE_END);
    }

    @Override
    public int start(int command, boolean chained) {
        return control.turnsAway() ? BUSY | STATUS_MODIFIER : super.start(command, chained);
    }

    @Override
    public int test() {
        return control.turnsAway() ? BUSY | STATUS_MODIFIER : super.test();
    }

    @Override
    boolean isReady() {
        return reel != null;
    }

    @Override
    byte[] senseBytes(int first) {
        int drive = reel == null
                ? NOT_READY
                : READY
                        | (reel.isAtLoadPoint() ? LOAD_POINT : 0)
                        | (writing ? WRITE_STATUS : 0)
                        | (reel.hasRing() ? 0 : FILE_PROTECTED);
        return new byte[] {(byte) first, (byte) drive, 0, 0, 0, 0};
    }

    @Override
    int begin(int command) {
        if ((command & 7) == 3) {
            return BOTH_ENDS; // mode sets mean nothing to a nine-track drive
        }
        boolean writes = command == WRITE || command == WRITE_TAPE_MARK || command == ERASE_GAP;
        if (writes && !reel().hasRing()) {
            return check(COMMAND_REJECT);
        }
        if (writes && position >= END_OF_REEL) {
            return check(EQUIPMENT_CHECK);
        }
        writing = writes;
        isMovingData = command == WRITE || command == READ || command == READ_BACKWARD;
        return switch (command) {
            case WRITE -> after(GAP * frameTime(), () -> write(new byte[PIECE], 0));
            case READ, READ_BACKWARD -> after(GAP * frameTime(), () -> read(command == READ));
            case WRITE_TAPE_MARK -> {
                reel().write(AwsTape.TAPE_MARK);
                position += GAP;
                yield move(GAP, endMarker());
            }
            case ERASE_GAP -> {
                reel().erase();
                yield move(LONG_GAP, endMarker());
            }
            case FORWARD_SPACE_BLOCK, BACKSPACE_BLOCK -> space(command == FORWARD_SPACE_BLOCK, false);
            case FORWARD_SPACE_FILE, BACKSPACE_FILE -> space(command == FORWARD_SPACE_FILE, true);
            case REWIND, REWIND_UNLOAD -> rewind(command == REWIND_UNLOAD);
            default -> check(COMMAND_REJECT);
        };
    }

    private void read(boolean forward) {
        if (!hasBlock(forward)) {
            finish(BOTH_ENDS | noBlock(forward));
            return;
        }
        byte[] block = forward ? reel().readForward() : reel().readBackward();
        pass(block.length, forward);
        if (block.length == 0) {
            finish(BOTH_ENDS | UNIT_EXCEPTION);
        } else {
            send(block, 0, forward);
        }
    }

    private void send(byte[] block, int sent, boolean forward) {
        int length = Math.min(PIECE, block.length - sent);
        after(length * frameTime(), () -> {
            port.put(block, forward ? sent : block.length - sent - length, length);
            if (sent + length < block.length) {
                send(block, sent + length, forward);
            } else {
                finish(BOTH_ENDS);
            }
        });
    }

    private void write(byte[] buffer, int taken) {
        int wanted = Math.min(PIECE, AwsTape.LONGEST_CHUNK - taken);
        byte[] block = taken + wanted > buffer.length ? Arrays.copyOf(buffer, 2 * buffer.length) : buffer;
        int length = port.takeUpTo(block, taken, wanted);
        if (length > 0) {
            after(length * frameTime(), () -> write(block, taken + length));
        } else if (taken == 0) {
            finish(BOTH_ENDS | check(WORD_COUNT_ZERO));
        } else {
            reel().write(Arrays.copyOf(block, taken));
            position += GAP + taken;
            finish(BOTH_ENDS | endMarker());
        }
    }

    private int space(boolean forward, boolean wholeFile) {
        long from = position;
        int length;
        do {
            length = hasBlock(forward) ? pass(reel().space(forward), forward) : NO_BLOCK;
        } while (wholeFile && length > 0);
        int status = length == NO_BLOCK ? noBlock(forward) : length == 0 && !wholeFile ? UNIT_EXCEPTION : 0;
        return move(Math.max(GAP, Math.abs(position - from)), status);
    }

    /** Whether a block or a tape mark lies that way. */
    private boolean hasBlock(boolean forward) {
        return !(forward ? reel().isAtEnd() : reel().isAtLoadPoint());
    }

    private int pass(int length, boolean forward) {
        position += forward ? GAP + length : -GAP - length;
        return length;
    }

    /** Blank tape would run off the reel. The load point shows in the sense bytes by itself. */
    private int noBlock(boolean forward) {
        return forward ? check(EQUIPMENT_CHECK) : UNIT_CHECK;
    }

    private int move(long frames, int status) {
        control.reserve();
        statusOfMove = status;
        after(frames * frameTime(), endOfMove);
        return CHANNEL_END;
    }

    private int rewind(boolean unload) {
        long time = position * REWIND_FRAME_TIME + GAP * frameTime();
        reel().rewind();
        position = 0;
        if (unload) {
            reel = null;
            return move(GAP, UNIT_CHECK); // the drive drops ready as it starts, and needs the control no longer
        }
        after(time, () -> finish(DEVICE_END));
        return CHANNEL_END;
    }

    private int endMarker() {
        return position >= END_MARKER ? UNIT_EXCEPTION : 0;
    }

    private long frameTime() {
        return Math.max(modelFrameTime, port.byteTime());
    }

    private AwsTape reel() {
        return Objects.requireNonNull(reel);
    }

    @Override
    public void reset() {
        super.reset();
        isMovingData = false;
        control.reset();
    }
}
