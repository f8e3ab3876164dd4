package pcos.supervisor.data;

/** What a new data set is given, in tracks. It is partitioned if it has directory blocks. */
public record Space(int primary, int secondary, int directoryBlocks) {}
