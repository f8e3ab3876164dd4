package pcos.loadtest;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import pcos.asm.Source;
import pcos.core.text.TextFile;
import pcos.disk.volume.RecordFormat;

/**
 * A job for the batch partition.
 *
 * @param program assembled into the system as {@code member}, if the job needs that
 * @param repeats whether it is submitted again each time that it ends
 */
record BatchJob(List<String> cards, String member, @Nullable Source program, long at, boolean repeats) {
    static BatchJob of(Setting batch, int index, Path folder) {
        batch.allow(List.of("job", "program", "at", "repeat"));
        long at = batch.get("at", 0L).time();
        boolean repeats = batch.get("repeat", true).flag();
        String member = "BATCH" + index;
        if (batch.has("job")) {
            batch.forbid("and job both say what to run", "program");
            Setting job = batch.need("job");
            Path file = job.file(folder);
            List<String> cards = RecordFormat.lines(job.checked(() -> TextFile.read(file)));
            RecordFormat.CARDS.blocksOf(file.toString(), cards); // refuses a line that no card can hold
            BatchJob jcl = new BatchJob(cards, member, null, at, repeats);
            if (jcl.names().isEmpty()) {
                throw job.error(file + " has no JOB statement; begin it with //NAME JOB");
            }
            return jcl;
        }
        Source program = Source.resource("pcos/loadtest/asm/primes.asm");
        if (batch.has("program")) {
            Path file = batch.need("program").file(folder);
            program = batch.need("program").checked(() -> Source.read(file));
        }
        List<String> cards = List.of("//" + member + " JOB", "//GO EXEC PGM=" + member, "//SYSPRINT DD SYSOUT=A", "//");
        return new BatchJob(cards, member, program, at, repeats);
    }

    /** The names on its JOB statements. */
    List<String> names() {
        List<String> names = new ArrayList<>();
        boolean inData = false;
        for (String card : cards) {
            if (!inData && isJobCard(card)) {
                names.add(card.substring(2).split("\\s", 2)[0].toUpperCase(Locale.ROOT));
            }
            inData = inData ? !card.startsWith("/*") : card.matches("(?i)//(?!\\*)\\S*\\s+DD\\s+DATA([,\\s].*)?");
        }
        return names;
    }

    private static boolean isJobCard(String card) {
        return card.matches("(?i)//[^*\\s]\\S*\\s+JOB(\\s.*)?");
    }
}
