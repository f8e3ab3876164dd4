package pcos.cli;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pcos.core.config.Configuration;
import pcos.core.script.GuestFailure;
import pcos.core.text.BadInputException;
import pcos.core.text.TextFile;
import pcos.core.timing.Model;
import pcos.core.timing.Timing;
import pcos.debug.Debugger;
import pcos.debug.Subject;
import pcos.loadtest.Scenario;
import pcos.sysgen.GeneratedSystem;
import pcos.sysgen.Sysgen;
import pcos.sysgen.SystemConfig;
import pcos.sysgen.batch.BatchJob;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "debug",
        description =
                "Debugs by symbol and source line, forwards and backwards. No medium is changed unless it is saved.",
        footer = {
            "%nExamples:",
            "  pcos debug",
            "  pcos debug scenario.toml --request 17",
            "  pcos debug hello.asm --script steps.txt"
        })
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class DebugCommand implements Callable<Integer> {
    private static final List<String> JOBS = List.of(".asm", ".s", ".mlc", ".bal", ".obj", ".lmod", ".jcl", ".job");

    /** Tables that only a system's file has. */
    private static final Pattern SYSTEM_TABLE =
            Pattern.compile("(?im)^\\s*\\[+\\s*(modules|files|partitions|rtcp)\\s*]");

    @Spec
    CommandSpec spec;

    @Parameters(
            paramLabel = "FILE",
            arity = "0..*",
            description =
                    "A scenario, a system.toml, a machine file, a disk, tape or deck, or a program or job as for pcos run; by default the standard system, booted and polling.")
    List<Path> files = new ArrayList<>();

    @Option(names = "--script", paramLabel = "FILE", description = "The commands; by default the terminal.")
    @Nullable
    Path script;

    @Option(names = "--echo", description = "Prints each command of the script before its output.")
    boolean echo;

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Changes a key of the scenario, as for pcos load.")
    List<String> assignments = new ArrayList<>();

    @Option(
            names = "--request",
            paramLabel = "N",
            description = "Opens at the attention interruption of the scenario's request N.")
    @Nullable
    Long request;

    @Option(names = "--path", paramLabel = "PATH", description = "express or conventional, for a system or a scenario.")
    @Nullable
    String path;

    @Option(names = "--model", paramLabel = "N", description = "30, 40, 50 or 65; by default 40.")
    @Nullable
    Integer model;

    @Option(
            names = "--ipl",
            paramLabel = "CUU",
            description = "A machine file's unit to load from; by default the first disk, tape or deck.")
    @Nullable
    String ipl;

    @Mixin
    JobOptions jobOptions = new JobOptions();

    @Override
    public Integer call() {
        PrintWriter out = spec.commandLine().getOut();
        List<pcos.core.script.Command> commands = script == null ? null : pcos.core.script.Command.read(script);
        try (Debugger debugger = new Debugger(subject(commands), out::println)) {
            if (commands == null) {
                debugger.prepareToGoBack();
            }
            if (request != null) {
                debugger.goToRequest(request);
            }
            if (commands == null) {
                DebugPrompt.attend(debugger);
            } else {
                debugger.execute(
                        commands,
                        command -> out.print(echo ? DebugPrompt.PROMPT + command.text() + System.lineSeparator() : ""));
            }
            return 0;
        } catch (GuestFailure e) {
            spec.commandLine().getErr().println(e.getMessage());
            return Main.GUEST_FAILED;
        }
    }

    private Subject subject(@Nullable List<pcos.core.script.Command> commands) {
        Timing timing = Timing.of(Model.of(model == null ? 40 : model));
        Path file = files.isEmpty() ? null : files.get(0);
        if (file != null && JOBS.stream().anyMatch(suffix -> HostFiles.hasSuffix(file, suffix))) {
            refuse("--set", "--path", "--ipl");
            BatchJob job = jobOptions.job(files, spec.commandLine().getErr());
            return Subject.of(job, timing, jobOptions.storageFor(job));
        }
        refuse("--dd", "--parm", "--module", "--storage");
        if (files.size() > 1) {
            throw new BadInputException(
                    "pcos debug: " + files.get(1) + " is a file too many; only a program has several");
        } else if (file == null || isSystem(file)) {
            refuse("--set", "--ipl");
            SystemConfig config = file == null ? SystemConfig.standard() : SystemConfig.read(file);
            return Subject.of(Sysgen.generate(path == null ? config : config.withPath(requestPath(path))), timing);
        } else if (HostFiles.hasSuffix(file, ".toml") || !Files.exists(file) && Scenario.isShipped(file.toString())) {
            refuse("--ipl");
            List<String> all = new ArrayList<>(assignments);
            Stream.ofNullable(model).forEach(number -> all.add("model=" + number));
            Stream.ofNullable(path).forEach(name -> all.add("path=" + name));
            return Subject.of(Scenario.read(file, all));
        }
        refuse("--set", "--path");
        boolean scriptLoads = commands != null
                && commands.stream().anyMatch(command -> command.verb().equals("ipl"));
        Configuration machine = Configuration.of(file);
        boolean hasTcu =
                machine.devices().stream().anyMatch(device -> device.type().equals("TCU"));
        return Subject.of(
                machine, timing, ipl != null ? ipl : scriptLoads ? null : "", hasTcu ? systemNear(file) : null);
    }

    /** What pcos sysgen has probably made the machine file from. */
    private GeneratedSystem systemNear(Path machineFile) {
        for (String name : List.of("system.toml", "../system.toml")) {
            Path file = machineFile.resolveSibling(name);
            try {
                if (Files.isRegularFile(file)) {
                    return Sysgen.generate(SystemConfig.read(file));
                }
            } catch (BadInputException e) {
                spec.commandLine()
                        .getErr()
                        .println("pcos debug: no symbols are taken from " + file + ": " + e.getMessage());
            }
        }
        return Sysgen.generate(SystemConfig.standard());
    }

    private static boolean isSystem(Path file) {
        return HostFiles.hasSuffix(file, ".toml")
                && Files.isRegularFile(file)
                && (file.endsWith("system.toml")
                        || SYSTEM_TABLE.matcher(TextFile.read(file)).find());
    }

    private static SystemConfig.RequestPath requestPath(String name) {
        for (SystemConfig.RequestPath each : SystemConfig.RequestPath.values()) {
            if (each.name().equalsIgnoreCase(name)) {
                return each;
            }
        }
        throw new BadInputException("pcos debug: --path cannot be '" + name + "'; write express or conventional");
    }

    private void refuse(String... options) {
        for (String option : options) {
            if (spec.commandLine().getParseResult().hasMatchedOption(option)) {
                throw new BadInputException("pcos debug: " + option + " means nothing for "
                        + (files.isEmpty() ? "the standard system" : files.get(0)) + "; see pcos debug --help");
            }
        }
    }
}
