package pcos.supervisor.task;

import java.util.HashMap;
import java.util.Map;
import pcos.supervisor.kernel.Holdings;
import pcos.supervisor.kernel.Kernel;
import pcos.supervisor.kernel.PathLength;
import pcos.supervisor.kernel.Routine;
import pcos.supervisor.kernel.Task;

/** TIME, STIMER and TTIMER. Programs count in timer units of 26.04 microseconds, which are two ticks. */
public final class TimeServices {
    private static final long TICKS_PER_HUNDREDTH = Timers.TICKS_PER_SECOND / 100;
    private static final int TASK = 0;
    private static final int WAIT = 1;

    private record Pending(Timers.Interval interval, Holdings.Held held) {}

    private final Kernel kernel;
    private final Timers timers;
    private final Map<Task, Pending> pending = new HashMap<>();

    private TimeServices(Kernel kernel, Timers timers) {
        this.kernel = kernel;
        this.timers = timers;
    }

    public static void install(Kernel kernel, Timers timers) {
        TimeServices services = new TimeServices(kernel, timers);
        kernel.svcs().type1(11, "TIME", services::time);
        kernel.svcs().type1(46, "TTIMER", services::ttimer);
        kernel.svcs().type2(47, "STIMER", services::stimer);
    }

    /** As HHMMSSth. */
    public static String digits(long ticks) {
        long hundredths = ticks / TICKS_PER_HUNDREDTH;
        return "%02d%02d%02d%02d"
                .formatted(hundredths / 360_000, hundredths / 6000 % 60, hundredths / 100 % 60, hundredths % 100);
    }

    /** SVC 11: R1 chooses timer units, hundredths or decimal for R0, and gets the date. */
    private void time(Task task) {
        long now = timers.timeOfDay();
        task.setGpr(
                0,
                switch (task.gpr(1) & 3) {
                    case 0 -> (int) (now / 2);
                    case 1 -> (int) (now / TICKS_PER_HUNDREDTH);
                    default -> Integer.parseUnsignedInt(digits(now), 16);
                });
        task.setGpr(1, kernel.cvt().date());
        task.setGpr(15, 0);
    }

    /** SVC 46: R0 gets the timer units that are left; R1 = 1 cancels. */
    private void ttimer(Task task) {
        kernel.meter().charge(PathLength.QUEUE);
        Pending one = pending.get(task);
        task.setGpr(0, one == null ? 0 : (int) (one.interval().ticksLeft() / 2));
        if ((task.gpr(1) & 1) != 0) {
            cancel(task);
        }
        task.setGpr(15, 0);
    }

    /** SVC 47: R0 holds the options and the exit, and R1 addresses the interval. It replaces the task's last one. */
    private void stimer(Routine routine) {
        Task task = routine.task();
        int options = routine.gpr(0) >>> 24;
        int exit = routine.address(0);
        long ticks = ticks(options >> 4 & 7, routine.address(1));
        kernel.meter().charge(PathLength.QUEUE);
        cancel(task);
        if ((options & 3) == WAIT) {
            routine.hold(timers.after(ticks, routine::wake)::cancel);
            routine.suspend(() -> routine.exit(0));
            return;
        }
        Runnable expiry = () -> {
            cancel(task);
            if (exit != 0 && !task.tcb().isEnding()) {
                kernel.exits().runOnce(task, exit, 0);
            }
        };
        Timers.Interval interval =
                (options & 3) == TASK ? timers.afterCpuTime(ticks, task::equals, expiry) : timers.after(ticks, expiry);
        pending.put(task, new Pending(interval, task.holdings().hold(() -> {
            pending.remove(task);
            interval.cancel();
        })));
        routine.exit(0);
    }

    private void cancel(Task task) {
        Pending one = pending.get(task);
        if (one != null) {
            one.held().release();
        }
    }

    private long ticks(int form, int address) {
        if (form < 3) {
            return Integer.toUnsignedLong(kernel.storage().word(address)) * (form == 0 ? 2 : TICKS_PER_HUNDREDTH);
        }
        long hundredths = 0;
        int[] scale = {1, 60, 60, 100};
        for (int field = 0; field < scale.length; field++) {
            int pair = kernel.storage().halfword(address + 2 * field);
            hundredths = hundredths * scale[field] + (pair >> 8 & 15) * 10 + (pair & 15);
        }
        long ticks = hundredths * TICKS_PER_HUNDREDTH;
        return form == 3 ? ticks : Math.max(0, ticks - timers.timeOfDay());
    }
}
