package pcos.supervisor.kernel;

import java.util.ArrayList;
import java.util.List;
import pcos.core.storage.Storage;
import pcos.supervisor.SupervisorProbe;

/** Divides the storage above the nucleus: the queue areas, then the partitions with P0 at the top. */
public final class StorageLayout {
    private final Storage storage;
    private final Partition master;
    private final List<Partition> partitions = new ArrayList<>();
    private final List<Integer> generatedSizes = new ArrayList<>();
    private final int floor;

    public StorageLayout(Nucleus nucleus) {
        storage = nucleus.storage();
        int at = FreeStorage.rounded(nucleus.end());
        master = new Partition(storage, SupervisorProbe.MASTER, at, nucleus.masterQueueArea());
        at += nucleus.masterQueueArea();
        for (int entry = nucleus.partitionTable(); storage.word(entry) != 0; entry += 8) {
            generatedSizes.add(storage.word(entry));
            partitions.add(new Partition(storage, partitions.size(), at, storage.word(entry + 4)));
            at += storage.word(entry + 4);
        }
        floor = floorOf(nucleus);
    }

    /** The pseudo-partition of the supervisor's own tasks, which has a queue area and nothing else. */
    public Partition master() {
        return master;
    }

    public List<Partition> partitions() {
        return List.copyOf(partitions);
    }

    /** The first address that is not the supervisor's. */
    public int floor() {
        return floor;
    }

    /** What the partitions can share. */
    public int room() {
        return storage.size() - floor;
    }

    /** The last is the least that its partition may have. */
    public List<Integer> generatedSizes() {
        return List.copyOf(generatedSizes);
    }

    public boolean fits(List<Integer> sizes) {
        return sizes.stream().mapToLong(Integer::longValue).sum() <= room();
    }

    /** The partitions whose bounds these sizes would change. */
    public List<Partition> movedBy(List<Integer> sizes) {
        return partitions.stream()
                .filter(partition -> partition.free().high() != top(sizes, partition.number())
                        || partition.free().low() != top(sizes, partition.number() + 1))
                .toList();
    }

    /** Lays the partitions out. The last takes whatever is left. */
    public void define(List<Integer> sizes) {
        movedBy(sizes).forEach(moved -> moved.define(top(sizes, moved.number() + 1), top(sizes, moved.number())));
    }

    private int top(List<Integer> sizes, int number) {
        return number == sizes.size()
                ? floor
                : storage.size()
                        - sizes.subList(0, number).stream()
                                .mapToInt(Integer::intValue)
                                .sum();
    }

    /** The first block after a nucleus and its queue areas. */
    public static int floorOf(Nucleus nucleus) {
        int end = FreeStorage.rounded(nucleus.end()) + nucleus.masterQueueArea();
        for (int entry = nucleus.partitionTable(); nucleus.storage().word(entry) != 0; entry += 8) {
            end += nucleus.storage().word(entry + 4);
        }
        return (end + Storage.BLOCK - 1) / Storage.BLOCK * Storage.BLOCK;
    }
}
