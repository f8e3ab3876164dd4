package pcos.debug;

/**
 * A place in a machine's history: a boundary between instructions, or a point within one of the supervisor's routines.
 *
 * @param beat goes up with each interruption and each such point, and is odd at a point
 * @param count the instructions begun so far
 */
record Position(long time, long beat, long count) implements Comparable<Position> {
    /** As a limit: the first boundary at or after this time. */
    static Position at(long time) {
        return new Position(time, 0, 0);
    }

    boolean isInSupervisor() {
        return (beat & 1) != 0;
    }

    /** A boundary is known by its time alone, since every instruction and interruption takes some. */
    boolean reaches(Position limit) {
        return limit.isInSupervisor() ? beat >= limit.beat : !isInSupervisor() && time >= limit.time;
    }

    boolean isBefore(Position other) {
        return compareTo(other) < 0;
    }

    @Override
    public int compareTo(Position other) {
        return time != other.time ? Long.compare(time, other.time) : Long.compare(beat, other.beat);
    }
}
