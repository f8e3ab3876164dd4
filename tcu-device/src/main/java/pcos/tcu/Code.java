package pcos.tcu;

import java.util.Locale;

/** The completion codes that every plant shares. Below 100 a request is refused; from 100 on it has failed. */
public enum Code {
    DONE(0),
    UNKNOWN_SERVICE(1),
    NO_STORAGE(2),
    BACKLOG_FULL(3),
    BAD_REQUEST(4),
    NOT_FOUND(5),
    DUPLICATE(6),
    NO_ROOM(7),
    PROGRAM_CHECK(100),
    ABEND(101),
    ISSUED_WAIT(102),
    LOOP(103),
    FILE_FULL(104),
    LINE_ERROR(105),
    DISK_ERROR(106),
    FETCH_FAILED(107),
    MISUSE(108),
    PEER_UNREACHABLE(109),
    CANCELLED(110),
    TIMED_OUT(120),
    WRONG_ANSWER(121);

    static final int FIRST_FAILURE = 100;

    private final int number;

    Code(int number) {
        this.number = number;
    }

    public int number() {
        return number;
    }

    /** Such as "not found", or "code 51" for one of a plant's own. */
    public static String describe(int number) {
        for (Code code : values()) {
            if (code.number == number) {
                return code.name().toLowerCase(Locale.ROOT).replace('_', ' ');
            }
        }
        return "code " + number;
    }
}
