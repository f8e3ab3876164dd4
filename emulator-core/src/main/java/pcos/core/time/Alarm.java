package pcos.core.time;

/** A reusable place in the event queue. It is set for at most one moment; setting it again moves it. */
public final class Alarm {
    private final Clock clock;
    final Runnable action;
    long due = Nanos.NEVER;

    Alarm(Clock clock, Runnable action) {
        this.clock = clock;
        this.action = action;
    }

    /** Counts from {@link Clock#eventTime}, so that a device does not drift when an instruction makes it late. */
    public void setAfter(long nanos) {
        setAt(clock.eventTime() + nanos);
    }

    public void setAt(long time) {
        cancel();
        due = time;
        if (isSet()) {
            clock.insert(this);
        }
    }

    public void cancel() {
        if (isSet()) {
            clock.remove(this);
            due = Nanos.NEVER;
        }
    }

    public boolean isSet() {
        return due != Nanos.NEVER;
    }

    public long due() {
        return due;
    }
}
