package pcos.core.script;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pcos.core.Machine;
import pcos.core.Stop;
import pcos.core.device.Console1052;
import pcos.core.text.BadInputException;
import pcos.core.time.Nanos;

/** The verbs that every machine has. */
final class OperatorVerbs {
    private final Operator operator;
    private final Machine machine;
    private final Paper paper;
    private final List<Console1052> consoles = new ArrayList<>();
    private boolean awaitsRead;

    OperatorVerbs(Operator operator, Paper paper) {
        this.operator = operator;
        this.paper = paper;
        machine = operator.machine();
    }

    void addAll() {
        Console1052.Listener proceedLight = new Console1052.Listener() {
            @Override
            public void typed(char character) {}

            @Override
            public void reading() {
                if (awaitsRead) {
                    machine.requestStop();
                }
            }
        };
        for (int cuu : machine.channels().addresses()) {
            if (machine.channels().device(cuu) instanceof Console1052 console) {
                consoles.add(console);
                console.addListener(paper);
                console.addListener(proceedLight);
            }
        }
        operator.add(
                "ipl",
                "CUU",
                "Presses LOAD",
                command -> machine.ipl(operator.unit(command.atMost(1).word(1))));
        operator.add("request", "[CUU]", "Presses a console's REQUEST key", this::request);
        operator.add("interrupt", "", "Presses the INTERRUPT key", this::interrupt);
        operator.add("idle", "", "Runs until the CPU waits with no I/O in progress", this::idle);
        operator.add("expect", "\"TEXT\"", "Runs until a console has typed TEXT", this::expect);
        operator.add("reply", "\"TEXT\"", "Runs until a console reads, then types a line", this::reply);
        operator.add("run", "TIME", "Runs for a time, such as 250ms or 10s", this::run);
        operator.add("help", "", "Lists the commands", command -> operator.help());
        operator.add("quit", "", "Ends", command -> operator.quit());
    }

    private void request(Command command) {
        if (command.atMost(1).words().size() == 1) {
            requireConsole();
            consoles.get(0).request();
        } else if (machine.channels().device(operator.unit(command.word(1))) instanceof Console1052 console) {
            console.request();
        } else {
            throw new BadInputException("unit " + command.word(1) + " has no REQUEST key; name a 1052");
        }
    }

    private void interrupt(Command command) {
        command.atMost(0);
        machine.cpu().interruptKey();
    }

    private void run(Command command) {
        long nanos =
                Nanos.parse(command.word(1).concat(command.atMost(2).words().size() > 2 ? command.word(2) : ""));
        operator.run(machine.clock().now() + nanos, false);
    }

    private void idle(Command command) {
        command.atMost(0);
        if (new Vigil(operator).keep(true) == Stop.TIME_UP) {
            throw failure("the machine did not become idle", Stop.TIME_UP);
        }
    }

    private void expect(Command command) {
        String text = command.atMost(1).word(1);
        requireConsole();
        paper.seek(text);
        try {
            Stop stop = paper.hasFound() ? Stop.REQUESTED : new Vigil(operator).keep(false);
            if (stop != Stop.REQUESTED) {
                throw failure("the console did not type \"" + text + "\"", stop);
            }
        } finally {
            paper.seek(null);
        }
    }

    private void reply(Command command) {
        reply(command.atMost(1).words().size() == 1 ? "" : command.word(1));
    }

    void type(String text) {
        requireConsole();
        if (reader() == null) {
            consoles.get(0).request();
        }
        reply(text);
    }

    private void reply(String text) {
        requireConsole();
        awaitsRead = true;
        try {
            Stop stop = reader() != null ? Stop.REQUESTED : new Vigil(operator).keep(false);
            if (stop != Stop.REQUESTED) {
                throw failure("the console did not read", stop);
            }
        } finally {
            awaitsRead = false;
        }
        Console1052 console = reader();
        if (console != null) {
            console.reply(text);
        }
    }

    private @Nullable Console1052 reader() {
        for (Console1052 console : consoles) {
            if (console.isReading()) {
                return console;
            }
        }
        return null;
    }

    private void requireConsole() {
        if (consoles.isEmpty()) {
            throw new BadInputException("this machine has no console; add a line such as 0009 1052");
        }
    }

    private GuestFailure failure(String what, Stop stop) {
        String why;
        if (stop == Stop.DISABLED_WAIT) {
            why = "the CPU is in a disabled wait";
        } else if (operator.isAtLimit()) {
            why = "the time limit came first";
        } else if (reader() != null) {
            why = "it waits for a reply";
        } else {
            why = machine.cpu().isWaiting()
                    ? "the CPU waits, and nothing more happens"
                    : "the CPU is in a loop, or still busy after a simulated day";
        }
        operator.flush();
        return new GuestFailure(what + "; " + why);
    }
}
