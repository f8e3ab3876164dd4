package pcos.debug;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import pcos.core.channel.Csw;
import pcos.core.channel.UnitStatus;
import pcos.core.cpu.Interruption;
import pcos.core.script.Command;
import pcos.core.text.BadInputException;
import pcos.core.text.Words;
import pcos.core.time.Nanos;
import pcos.loadtest.LoadRun;
import pcos.tcu.Tcu;

/** Going back, and going to a given moment. */
final class BackwardVerbs {
    static final List<String> NAMES = List.of("reverse-step", "reverse-continue", "reverse-hop", "goto");

    private static final int MOST = 200_000;

    /** How many of the steps that a search has passed are remembered for the next step back. */
    private static final int REMEMBERED = 2_000;

    private static final int TOLD = 300;

    private final Session session;
    private final Timeline timeline;

    /** Every step's place from the first of these up to {@link #knownUpTo}, in one revision of the history. */
    private final NavigableSet<Position> known = new TreeSet<>();

    private Position knownUpTo = Position.at(0);
    private int knownRevision = -1;

    /** What there is to say at the steps just before the machine, so that stepping back over them needs no replay. */
    private final Map<Position, List<String>> told = new HashMap<>();

    /** Where the user has stepped back to among those, while the machine has not yet followed. */
    private @Nullable Position promised;

    BackwardVerbs(Session session) {
        this.session = session;
        timeline = session.timeline;
    }

    void addTo(Verbs verbs) {
        verbs.add("reverse-step rs rsi reverse-stepi", "[N]", "Undoes a step", this::step);
        verbs.add("reverse-continue rc", "", "Goes back to the last breakpoint or watched store", command -> {
            command.atMost(0);
            Goal goal = session.breakpoints.goal();
            goTo(goal == Goal.NONE ? List.of() : timeline.search(goal, 1, 1), 1, true);
        });
        verbs.add("reverse-hop rh", "[N]", "Goes back to the leg before", command -> {
            int times = Operands.times(command, MOST);
            goTo(timeline.search(Goal.when(ForwardVerbs::isLeg), times, times), times, true);
        });
        verbs.add(
                "goto",
                "TIME | +TIME | -TIME | COUNT | start | request N",
                "Goes to a time, an instruction count or a request's attention",
                this::jump);
    }

    private void goTo(@Nullable List<Timeline.Hit> hits, int nth, boolean inFull) {
        if (hits == null) {
            session.report(Halt.of(Halt.Cause.CANCELLED), false);
        } else if (hits.size() < nth) {
            arrive(timeline.back(timeline.beginning()), Halt.of(Halt.Cause.BEGINNING), false);
        } else {
            Timeline.Hit hit = hits.get(nth - 1);
            arrive(timeline.back(hit.position()), new Halt(Halt.Cause.GOAL, hit.lines()), inFull);
        }
    }

    private void arrive(boolean arrived, Halt halt, boolean inFull) {
        session.report(arrived ? halt : Halt.of(Halt.Cause.CANCELLED), inFull);
    }

    /** Brings the machine to where the user is. Returns false if that is cancelled. */
    boolean keepPromise() {
        Position place = promised;
        promised = null;
        told.clear();
        if (place != null && !timeline.back(place)) {
            session.report(Halt.of(Halt.Cause.CANCELLED), false);
            return false;
        }
        return true;
    }

    private void step(Command command) {
        int times = Operands.times(command, MOST);
        if (promised == null && !session.replica().isStep()) {
            session.landmarks.add(timeline.now());
        }
        Position now = promised == null ? timeline.now() : promised;
        boolean isKnown = knownRevision == timeline.revision()
                && !knownUpTo.isBefore(now)
                && known.headSet(now, false).size() >= times;
        if (!isKnown && !(keepPromise() && learn(times))) {
            return;
        }
        NavigableSet<Position> places = new TreeSet<>(known.headSet(now, false));
        places.addAll(session.landmarks.headSet(now, false));
        List<Position> back =
                places.descendingSet().stream().limit(times + TOLD).toList();
        List<String> lines = back.size() < times ? null : told.get(back.get(times - 1));
        if (lines != null) {
            promised = back.get(times - 1);
            session.say(lines);
            return;
        }
        promised = null;
        told.clear();
        if (back.size() < times) {
            goTo(List.of(), 1, false);
        } else {
            arrive(
                    timeline.back(back.get(times - 1), teller(back.get(back.size() - 1))),
                    Halt.of(Halt.Cause.GOAL),
                    false);
        }
    }

    /** Finds the places of at least so many steps before the present. */
    private boolean learn(int steps) {
        List<Timeline.Hit> hits = timeline.search(Goal.stepping(Replica::isStep), steps, steps + REMEMBERED);
        if (hits == null) {
            session.report(Halt.of(Halt.Cause.CANCELLED), false);
            return false;
        }
        known.clear();
        hits.forEach(hit -> known.add(hit.position()));
        knownUpTo = timeline.now();
        knownRevision = timeline.revision();
        return true;
    }

    /** Fills {@link #told} from this place on. */
    private Goal teller(Position from) {
        return new Goal() {
            @Override
            public @Nullable List<String> at(Replica replica) {
                if (!replica.position().isBefore(from) && replica.isStep()) {
                    told.put(
                            replica.position(),
                            new Narrator(new Scope(session.programs, replica), session.expands()).stop(false));
                }
                return null;
            }

            @Override
            public long stride(Replica replica) {
                return Math.max(1, from.time() - replica.position().time());
            }
        };
    }

    private void jump(Command command) {
        String text = String.join("", Operands.words(command)).toLowerCase(Locale.ROOT);
        command.word(1);
        if (text.equals("start")) {
            goTo(List.of(), 1, false);
        } else if (text.startsWith("request")) {
            toRequest(Operands.number(text.substring("request".length()), 1, Integer.MAX_VALUE));
        } else if (Words.isNumber(text, 10, 18)) {
            toCount(Long.parseLong(text));
        } else if (text.startsWith("+") || text.startsWith("-")) {
            toTime(timeline.now().time() + (text.startsWith("+") ? 1 : -1) * Nanos.parse(text.substring(1)));
        } else {
            toTime(Nanos.parse(text));
        }
    }

    private void toTime(long time) {
        Halt there = Halt.of(Halt.Cause.LIMIT);
        if (time < timeline.beginning().time()) {
            goTo(List.of(), 1, false);
        } else if (time > timeline.now().time()) {
            session.report(session.forward(Goal.NONE, Position.at(time), false), false);
        } else {
            arrive(timeline.back(spare -> spare.time() <= time, Goal.NONE, Position.at(time)), there, false);
        }
    }

    /** To the first place at which so many instructions have been executed. */
    private void toCount(long count) {
        Goal goal = new Goal() {
            @Override
            public @Nullable List<String> at(Replica replica) {
                Position position = replica.position();
                return position.count() >= count && !position.isInSupervisor() ? List.of() : null;
            }

            /** No instruction takes less than a nanosecond. */
            @Override
            public long stride(Replica replica) {
                return Math.max(
                        1, Math.min(Nanos.DAY, count - replica.position().count()));
            }
        };
        if (count <= timeline.beginning().count()) {
            goTo(List.of(), 1, false);
        } else if (count > timeline.now().count()
                || count == timeline.now().count() && timeline.now().isInSupervisor()) {
            session.report(session.forward(goal, session.after(ForwardVerbs.PATIENCE), true), false);
        } else {
            arrive(
                    timeline.back(spare -> spare.count() < count, goal, timeline.now()),
                    Halt.of(Halt.Cause.GOAL),
                    false);
        }
    }

    /** To the first attention for a request of the scenario's. */
    void toRequest(long number) {
        if (session.replica().rig().load() == null) {
            throw new BadInputException("only a scenario's requests have numbers; start with pcos debug scenario.toml");
        }
        Position start = timeline.now();
        Goal goal = Goal.when(
                replica -> isAttentionFor(number, replica) || replica.rig().isOver());
        boolean arrived = timeline.beginning().equals(start) || timeline.back(timeline.beginning());
        Halt halt = arrived ? session.forward(goal, Position.at(Nanos.NEVER - 1), true) : Halt.of(Halt.Cause.CANCELLED);
        if (halt.cause() != Halt.Cause.CANCELLED && !isAttentionFor(number, session.replica())) {
            timeline.back(spare -> spare.isBefore(start), Goal.NONE, start);
            throw new BadInputException(
                    "no attention comes for request " + number + "; take a number that pcos load prints");
        }
        session.report(halt, true);
    }

    private static boolean isAttentionFor(long number, Replica replica) {
        LoadRun load = replica.rig().load();
        return load != null
                && replica.events().stream()
                        .anyMatch(event -> event instanceof Event.Interrupted taken
                                && taken.kind() == Interruption.IO
                                && taken.code() == Tcu.STANDARD_ADDRESS)
                && (new Csw(replica.storage().doubleword(Csw.LOCATION)).unitStatus() & UnitStatus.ATTENTION) != 0
                && load.numberOf(load.plant().tcu().buffered()) == number;
    }
}
