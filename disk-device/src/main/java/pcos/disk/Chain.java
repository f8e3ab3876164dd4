package pcos.disk;

import static pcos.disk.Sense.COMMAND_REJECT;
import static pcos.disk.Sense.FILE_PROTECTED;
import static pcos.disk.Sense.INVALID_SEQUENCE;

import pcos.core.time.Nanos;

/**
 * What the 2841 remembers from one command of a chain to the next, and the step that the current command takes next. A
 * command is a row of steps, each set for the moment at which the pack has turned far enough.
 */
final class Chain {
    /** What the last command did, as far as the next depends on it. */
    enum Sequence {
        NONE,
        HOME_ADDRESS,
        ID_FOUND,
        KEY_FOUND,
        RECORD_PASSED,
        RECORD_WRITTEN,
        COUNT_MISSTATED
    }

    /** For the 2841 to decode a command that needs nothing of the track (estimated). */
    static final long CONTROL_TIME = 40 * Nanos.MICROSECOND;

    final Drive2311 drive;
    final Head head;
    Command command = Command.NO_OP;
    boolean multiTrack;
    FileMask mask = FileMask.INITIAL;
    boolean maskWasSet;
    /** Left by the previous command, and by this one. */
    Sequence before = Sequence.NONE;

    Sequence after = Sequence.NONE;
    /** A write that has begun must finish its areas, even if the channel stops. */
    boolean writing;

    private Runnable step = () -> {};
    private long erasedAt;
    private boolean packChanged;

    Chain(Drive2311 drive) {
        this.drive = drive;
        head = new Head(this);
    }

    /** The sense with which the command is refused at initial selection, or 0. */
    int refusal(Command next) {
        if (packChanged) {
            return Sense.DATA_CHECK;
        }
        if (!mask.permits(next) || next.isWrite() && drive.image().isReadOnly()) {
            return next.isWrite() ? COMMAND_REJECT | FILE_PROTECTED : FILE_PROTECTED;
        }
        boolean inSequence = switch (next) {
            case SET_FILE_MASK, READ_IPL -> !maskWasSet;
            case SPACE_COUNT -> !command.formats();
            case WRITE_R0 -> after == Sequence.HOME_ADDRESS;
            case WRITE_KEY_DATA -> after == Sequence.ID_FOUND;
            case WRITE_DATA -> after == Sequence.ID_FOUND || after == Sequence.KEY_FOUND;
            case WRITE_COUNT_KEY_DATA, WRITE_SPECIAL, ERASE ->
                after == Sequence.ID_FOUND
                        || after == Sequence.KEY_FOUND
                        || after == Sequence.RECORD_PASSED
                        || after == Sequence.RECORD_WRITTEN;
            default -> true;
        };
        return inSequence ? 0 : COMMAND_REJECT | INVALID_SEQUENCE;
    }

    void begin(Command next, boolean multi) {
        command = next;
        multiTrack = multi;
        before = after;
        after = Sequence.NONE;
        writing = false;
        boolean control = !next.isSearch() && !next.isRead() && !next.isWrite();
        if (control && next != Command.SPACE_COUNT) {
            head.loseOrientation();
        }
        if (next == Command.NO_OP) {
            return;
        }
        long start = Math.max(drive.now(), drive.arm.restsAt());
        if (!next.formats() || next == Command.WRITE_HOME_ADDRESS) {
            start = Math.max(start, erasedAt - 1); // just short of the index, which a search must still see
        }
        at(control ? start + CONTROL_TIME : start, this::execute);
    }

    private void execute() {
        if (command.isSearch()) {
            SearchCommands.execute(this);
        } else if (command.isRead()) {
            ReadCommands.execute(this);
        } else if (command.isWrite()) {
            WriteCommands.execute(this);
        } else {
            ControlCommands.execute(this);
        }
    }

    void at(long time, Runnable next) {
        step = next;
        drive.nextStep.setAt(Math.max(time, drive.now()));
    }

    void resume() {
        step.run();
    }

    /** Ends the command with channel end, device end and this status. */
    void end(int status) {
        drive.end(status);
    }

    void fail(int sense) {
        drive.fail(sense, command.isWrite());
    }

    void halt() {
        if (!writing) {
            at(drive.now() + CONTROL_TIME, () -> end(0));
        }
    }

    void packChanged(boolean executing) {
        packChanged = true;
        if (executing) {
            writing = true; // so that HALT I/O leaves this ending alone
            at(drive.now(), () -> fail(Sense.DATA_CHECK));
        }
    }

    /** A formatting write goes on erasing until the index, unless another follows it. */
    void eraseToIndex() {
        erasedAt = head.nextIndex();
    }

    long erasedAt() {
        return erasedAt;
    }
}
