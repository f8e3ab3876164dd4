package pcos.debug;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import pcos.core.Machine;
import pcos.core.script.Operator;
import pcos.core.text.BadInputException;
import pcos.core.timing.Timing;
import pcos.supervisor.Supervisor;
import pcos.sysgen.batch.BatchJob;
import pcos.sysgen.batch.BatchRun;

/** A batch job, as {@code pcos run} runs it. It shows what the job prints and writes, and not the console's paper. */
final class JobRig implements Rig, BatchRun.Listener {
    private final BatchRun run;
    private Consumer<String> out = line -> {};

    JobRig(BatchJob job, Timing timing, int storageBytes) {
        run = new BatchRun(job, timing, storageBytes, this);
    }

    @Override
    public Machine machine() {
        return run.machine();
    }

    @Override
    public Supervisor supervisor() {
        return run.supervisor();
    }

    @Override
    public boolean showsConsole() {
        return false;
    }

    @Override
    public void start(Operator operator, Consumer<String> lines) {
        out = lines;
        operator.add("mount", "", "", command -> {
            throw new BadInputException("a job's media are fixed; give its files with --dd");
        });
    }

    @Override
    public boolean isOver() {
        return run.isFinished();
    }

    @Override
    public List<Path> save() {
        throw new BadInputException(
                "pcos run writes a job's files; here, save 190 FILE writes the disk that holds them");
    }

    @Override
    public void output(String line) {
        out.accept(line);
    }

    @Override
    public void trouble(String line) {
        out.accept(line);
    }
}
