package pcos.sysgen;

/**
 * The {@code [named_files]} table, and the index and data files that follow from it.
 *
 * @param directory the entries that are kept in storage
 */
record NamedFiles(int files, int blocks, int directory, Place place) {
    static final String INDEX = "INDEX";
    static final String DATA = "DATA";

    private static final int BLOCK = 1024;
    private static final int ENTRIES_PER_BLOCK = 64;
    private static final int BLOCKS_PER_TRACK = 3;

    /** The index keeps this many blocks for the map, so that the data file can grow. */
    private static final int MAP_ROOM = 12;

    static NamedFiles read(TomlSection table) {
        table.only("files", "blocks", "directory");
        return new NamedFiles(
                table.number("files", 1, 10_000, 768),
                wholeTracks(table.number("blocks", 1, 5400, 1500)),
                table.number("directory", 0, 200, 32),
                table.place("blocks"));
    }

    /** The blocks of the index that hold a halfword link for each block of data, from 1. */
    int mapBlocks() {
        return (2 * (blocks + 1) + BLOCK - 1) / BLOCK;
    }

    int entryBlocks() {
        return wholeTracks((files + ENTRIES_PER_BLOCK - 1) / ENTRIES_PER_BLOCK);
    }

    /** Its one set is also the lock on both files. */
    FileSpec index() {
        return new FileSpec(INDEX, BLOCK, MAP_ROOM + entryBlocks(), 1, place);
    }

    FileSpec data() {
        return new FileSpec(DATA, BLOCK, blocks, 0, place);
    }

    /** So that the size of a data set tells the RTCP's use of it. */
    private static int wholeTracks(int blocks) {
        return (blocks + BLOCKS_PER_TRACK - 1) / BLOCKS_PER_TRACK * BLOCKS_PER_TRACK;
    }
}
