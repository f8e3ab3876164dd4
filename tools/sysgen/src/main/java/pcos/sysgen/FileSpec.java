package pcos.sysgen;

import pcos.disk.Geometry;
import pcos.disk.volume.Attributes;

/** A file of equal blocks that the DCB servicer opens, with its number of control block sets. The name is its DD's. */
record FileSpec(String name, int blockSize, int blocks, int sets, Place place) {
    static final String PREFIX = "PCOS.";

    static FileSpec read(TomlSection entry) {
        entry.only("name", "block_size", "blocks", "sets");
        return new FileSpec(
                entry.name("name"),
                entry.number("block_size", 1, Geometry.TRACK_CAPACITY),
                entry.number("blocks", 1, 100_000),
                entry.number("sets", 1, 16, 1),
                entry.place("name"));
    }

    String dataSetName() {
        return PREFIX + name;
    }

    Attributes attributes() {
        return Attributes.fixed(Attributes.DA, blockSize, blockSize);
    }

    int blocksPerTrack() {
        return Geometry.recordsPerTrack(0, blockSize);
    }

    int tracks() {
        return (blocks + blocksPerTrack() - 1) / blocksPerTrack();
    }
}
