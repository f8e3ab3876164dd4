package pcos.core.time;

import java.util.ArrayList;
import java.util.List;

/** The machine's one clock and its event queue. Alarms due at the same moment ring in the order they were set. */
public final class Clock {
    private static final long NOT_RINGING = -1;

    /** Latest first. A machine has few alarms and most are set for soon, so a sorted list beats a heap. */
    private final List<Alarm> queue = new ArrayList<>();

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
            Alarm alarm = queue.get(queue.size() - 1);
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
        int at = queue.size();
        while (at > 0 && queue.get(at - 1).due <= alarm.due) {
            at--;
        }
        queue.add(at, alarm);
        nextDue = Math.min(nextDue, alarm.due);
    }

    void remove(Alarm alarm) {
        queue.remove(queue.lastIndexOf(alarm));
        nextDue = queue.isEmpty() ? Nanos.NEVER : queue.get(queue.size() - 1).due;
    }
}
