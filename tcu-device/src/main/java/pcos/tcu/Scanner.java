package pcos.tcu;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import pcos.core.time.Alarm;

/**
 * Automatic polling. The scanner spends one poll time on each line of the polling list, in turn. Its place is worked
 * out from the clock, so polls that find nothing cost the host nothing.
 */
final class Scanner {
    private final Tcu tcu;
    private final Alarm answer;
    private final BitSet list = new BitSet();
    private final BitSet latches = new BitSet();
    private int[] lines = {};
    private boolean started;
    private @Nullable Request buffered;

    /** The scan goes on from this time, at the first listed line after {@link #lastLine}. */
    private long since;

    private int lastLine;
    private int answering;

    Scanner(Tcu tcu) {
        this.tcu = tcu;
        answer = tcu.clock().newAlarm(() -> take(tcu.satellite(answering)));
    }

    boolean isStarted() {
        return started;
    }

    boolean willFindRequest() {
        return answer.isSet();
    }

    boolean isListed(int line) {
        return list.get(line);
    }

    boolean isLatched(int line) {
        return latches.get(line);
    }

    @Nullable
    Request buffered() {
        return buffered;
    }

    /** A code that was left unread raises attention again, so a program with no room for it can come back later. */
    void start() {
        if (!started) {
            started = true;
            resume();
        }
        if (buffered != null) {
            tcu.raiseAttention();
        }
    }

    void stop() {
        started = false;
        update();
    }

    void mask(int line, boolean enabled) {
        list.set(line, enabled);
        latches.set(line, enabled);
    }

    /** Follows changes to the list. */
    void listChanged() {
        lines = list.stream().toArray();
        resume();
    }

    void setLatch(int line) {
        if (!latches.get(line)) {
            latches.set(line);
            update();
        }
    }

    /** Buffers the code of a satellite that wants service. */
    void take(Satellite satellite) {
        Request request = satellite.answerPoll();
        buffered = request;
        lastLine = satellite.number();
        latches.clear(lastLine);
        answer.cancel();
        tcu.report(probe -> probe.polled(request));
        tcu.raiseAttention();
    }

    void codeRead() {
        buffered = null;
        resume();
    }

    void reset() {
        started = false;
        buffered = null;
        lastLine = 0;
        list.clear();
        latches.clear();
        listChanged();
    }

    /** Sets the alarm for the end of the first poll that will find a request. */
    void update() {
        answer.cancel();
        if (!started || buffered != null || lines.length == 0) {
            return;
        }
        long pollTime = tcu.settings().pollTime();
        long done = Math.max(0, tcu.clock().eventTime() - since - 1) / pollTime;
        int first = 0;
        while (first < lines.length && lines[first] <= lastLine) {
            first++;
        }
        int at = (int) ((first + done) % lines.length);
        for (int ahead = 1; ahead <= lines.length; ahead++) {
            if (latches.get(lines[at]) && tcu.satellite(lines[at]).wantsService()) {
                answering = lines[at];
                answer.setAt(since + (done + ahead) * pollTime);
                return;
            }
            at = at + 1 == lines.length ? 0 : at + 1;
        }
    }

    private void resume() {
        since = tcu.clock().eventTime();
        update();
    }
}
