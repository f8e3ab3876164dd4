package pcos.core.time;

import java.util.Arrays;

/** The machine's one clock and its event queue. Alarms due at the same moment ring in the order they were set. */
public final class Clock {
    private static final long NOT_RINGING = -1;

    /** Latest first. A machine has few alarms and most are set for soon, so a sorted array beats a heap. */
    private Alarm[] queue = new Alarm[16];

    private int size;
    private long now;
    private long nextDue = Nanos.NEVER;
    private long ringing = NOT_RINGING;

    public long now() {
        return now;
    }

    /** The time as a device sees it: when the ringing alarm was due, or else now. */
    public long eventTime() {
        return ringing == NOT_RINGING ? now : ringing;
    }

    public long nextDue() {
        return nextDue;
    }

    public Alarm newAlarm(Runnable action) {
        return new Alarm(this, action);
    }

    /** Moves the clock on and rings nothing. */
    public void advance(long nanos) {
        now += nanos;
    }

    /** Rings every alarm that is due, those set meanwhile included. */
    public void ringDue() {
        while (nextDue <= now) {
            Alarm alarm = queue[size - 1];
            ringing = alarm.due;
            alarm.cancel();
            try {
                alarm.action.run();
            } finally {
                ringing = NOT_RINGING;
            }
        }
    }

    void insert(Alarm alarm) {
        if (size == queue.length) {
            queue = Arrays.copyOf(queue, 2 * size);
        }
        int at = size++;
        for (; at > 0 && queue[at - 1].due <= alarm.due; at--) {
            queue[at] = queue[at - 1];
        }
        queue[at] = alarm;
        nextDue = queue[size - 1].due;
    }

    void remove(Alarm alarm) {
        Alarm moved = queue[--size];
        for (int at = size - 1; moved != alarm; at--) {
            Alarm next = queue[at];
            queue[at] = moved;
            moved = next;
        }
        nextDue = size == 0 ? Nanos.NEVER : queue[size - 1].due;
    }
}
