package pcos.disk;

import pcos.core.time.Nanos;

/** Where a drive's heads are, which of them is selected, and how long they take to move. */
final class AccessArm {
    /** The ends of the curve are published; the points between are estimated from a slower drive's. */
    private static final int[] CYLINDERS_MOVED = {0, 1, 5, 10, 15, 20, 40, 60, 80, 100, 202};

    private static final int[] MILLISECONDS = {0, 25, 30, 45, 50, 65, 75, 80, 85, 95, 135};

    private int cylinder;
    private int head;
    private long restsAt;

    static long seekTime(int cylinders) {
        int upper = 1;
        while (upper < CYLINDERS_MOVED.length - 1 && CYLINDERS_MOVED[upper] < cylinders) {
            upper++;
        }
        long rise = (MILLISECONDS[upper] - MILLISECONDS[upper - 1]) * Nanos.MILLISECOND;
        int run = CYLINDERS_MOVED[upper] - CYLINDERS_MOVED[upper - 1];
        return MILLISECONDS[upper - 1] * Nanos.MILLISECOND + rise * (cylinders - CYLINDERS_MOVED[upper - 1]) / run;
    }

    /** Starts to move now. */
    void seek(long now, int toCylinder, int toHead) {
        restsAt = now + seekTime(Math.abs(toCylinder - cylinder));
        cylinder = toCylinder;
        head = toHead;
    }

    void selectNextHead() {
        head++;
    }

    int cylinder() {
        return cylinder;
    }

    int head() {
        return head;
    }

    int track() {
        return cylinder * Geometry.HEADS + head;
    }

    long restsAt() {
        return restsAt;
    }
}
