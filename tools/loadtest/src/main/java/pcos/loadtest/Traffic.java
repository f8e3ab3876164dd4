package pcos.loadtest;

import pcos.core.time.Nanos;

/** Has each group's satellites make their requests. */
final class Traffic {
    /** How long a looping satellite waits to begin again after a request has not completed. */
    private static final long PAUSE = Nanos.SECOND;

    private final Agenda agenda;
    private final Requests requests;
    private final Group group;
    private final long duration;
    private final Dice choices;
    private final Dice sizes;
    private final Dice thoughts;
    private int turn;

    private Traffic(Plan plan, int index, Agenda agenda, Requests requests) {
        this.agenda = agenda;
        this.requests = requests;
        group = plan.groups().get(index);
        duration = plan.duration();
        choices = new Dice(plan.seed(), "satellite " + index);
        sizes = new Dice(plan.seed(), "bytes " + index);
        thoughts = new Dice(plan.seed(), "think " + index);
    }

    static void begin(Plan plan, Agenda agenda, Requests requests) {
        for (int index = 0; index < plan.groups().size(); index++) {
            new Traffic(plan, index, agenda, requests).begin(new Dice(plan.seed(), "arrivals " + index));
        }
    }

    private void begin(Dice dice) {
        Arrivals arrivals = group.arrivals();
        if (!loops()) {
            agenda.atEach(arrivals.times(dice), () -> step(nextSatellite(), 0));
            return;
        }
        for (int satellite = group.first(); satellite <= group.last(); satellite++) {
            long round = group.steps().stream()
                    .mapToLong(step -> Math.min(duration, step.think().draw(thoughts)))
                    .reduce(0, (sum, think) -> Math.min(duration, sum + think));
            schedule(arrivals.from() + (long) (dice.uniform() * round), satellite, 0); // or all would begin together
        }
    }

    private boolean loops() {
        return group.arrivals().kind() == Arrivals.Kind.LOOP;
    }

    private int nextSatellite() {
        int index = group.arrivals().isRandom() ? choices.below(group.count()) : turn;
        turn = (turn + 1) % group.count();
        return group.first() + index;
    }

    private void step(int satellite, int index) {
        Step step = group.steps().get(index);
        requests.offer(step, satellite, sizes, visit -> {
            if (visit.code() != 0) {
                if (loops()) {
                    schedule(agenda.now() + PAUSE, satellite, 0);
                }
            } else if (index + 1 < group.steps().size() || loops()) {
                schedule(
                        agenda.now() + step.think().draw(thoughts),
                        satellite,
                        (index + 1) % group.steps().size());
            }
        });
    }

    private void schedule(long time, int satellite, int index) {
        if (time < (index == 0 ? group.arrivals().until() : duration)) {
            agenda.at(time, () -> step(satellite, index));
        }
    }
}
