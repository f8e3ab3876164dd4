package pcos.supervisor.console;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import pcos.core.storage.Storage;
import pcos.core.text.CodePage;
import pcos.supervisor.block.Chain;
import pcos.supervisor.block.Ecb;
import pcos.supervisor.kernel.FreeStorage;
import pcos.supervisor.kernel.Holdings;
import pcos.supervisor.kernel.Kernel;
import pcos.supervisor.kernel.Partition;
import pcos.supervisor.kernel.PathLength;
import pcos.supervisor.kernel.Task;

/** Passes the operator's MODIFY and STOP to programs in command input buffers, and takes those back through QEDIT. */
public final class CommandInput {
    public static final int MODIFY = 0x44;
    public static final int STOP = 0x40;

    /** The list that EXTRACT gives (the ECB's address and the first CIB) and, in the partition, the ECB. */
    private static final int LIST_SIZE = 8;

    private static final int TEXT = 16;
    private static final int MOST_QUEUED = 4;

    private final Kernel kernel;
    private final Storage storage;
    private final Map<Integer, Holdings.Held> buffers = new HashMap<>();

    public CommandInput(Kernel kernel) {
        this.kernel = kernel;
        storage = kernel.storage();
        kernel.svcs().type1(34, "QEDIT", this::qedit);
    }

    /** For a job step that is starting. */
    public void open(Task task) {
        Partition partition = task.partition();
        int list = partition.getBlock(LIST_SIZE);
        task.tcb().setCommunications(list);
        task.holdings().hold(() -> {
            task.tcb().setCommunications(0);
            partition.freeBlock(list, LIST_SIZE);
        });
        int ecb = partition.getArea(8);
        task.holdings().hold(() -> partition.freeArea(ecb, 8));
        storage.setWord(list, ecb);
    }

    /** Returns false if the step is not running or has not taken its earlier commands. */
    public boolean send(Task task, int verb, String text) {
        int list = task.tcb().communications();
        int size = TEXT + Math.max(8, text.length());
        Partition partition = task.partition();
        if (list == 0
                || chain(list).blocks().size() >= MOST_QUEUED
                || partition.queueArea().largest() < size + 8) {
            return false;
        }
        int cib = partition.getBlock(size);
        storage.setByte(cib + 4, verb);
        storage.setByte(cib + 5, FreeStorage.rounded(size) / 8);
        storage.setHalfword(cib + 14, text.length());
        storage.write(cib + TEXT, CodePage.CP037.encode(text, size - TEXT));
        chain(list).append(cib);
        buffers.put(cib, task.holdings().hold(() -> {
            buffers.remove(cib);
            chain(list).remove(cib);
            partition.freeBlock(cib, size);
        }));
        kernel.events().post(ecb(list), 0);
        return true;
    }

    /** SVC 34: R1 holds the negated address of the CIB to free. Anything else, such as a limit, changes nothing. */
    private void qedit(Task task) {
        kernel.meter().charge(PathLength.QUEUE);
        int list = task.jobStep().tcb().communications();
        int cib = -task.gpr(1);
        boolean known = list != 0 && chain(list).blocks().contains(cib);
        if (known) {
            Objects.requireNonNull(buffers.get(cib)).release();
            if (chain(list).first() == 0 && !ecb(list).hasWaiter()) {
                ecb(list).clear();
            }
        }
        task.setGpr(15, known || cib <= 0 ? 0 : 4);
    }

    private Chain chain(int list) {
        return new Chain(storage, list + 4, 0);
    }

    private Ecb ecb(int list) {
        return new Ecb(storage, storage.word(list));
    }
}
