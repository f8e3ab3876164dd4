package pcos.sysgen;

import java.util.ArrayList;
import java.util.List;
import pcos.asm.Source;
import pcos.core.time.Nanos;

/** Writes what system.toml says as the assembler source of the RTCP's tables, and as the JCL that starts it. */
final class RtcpTable {
    static final String LIBRARY = FileSpec.PREFIX + "SMLIB";

    private RtcpTable() {}

    /** The index and the data file first, as the RTCP expects. */
    static List<FileSpec> diskFiles(SystemConfig config) {
        List<FileSpec> files = new ArrayList<>(
                List.of(config.namedFiles().index(), config.namedFiles().data()));
        files.addAll(config.files());
        return files;
    }

    static ProgramSource source(SystemConfig config, List<ServiceModule> modules) {
        SystemConfig.RtcpSettings rtcp = config.rtcp();
        NamedFiles named = config.namedFiles();
        boolean express = rtcp.path() == SystemConfig.RequestPath.EXPRESS;
        List<String> cards = new ArrayList<>(List.of("* The RTCP's tables, written by system generation."));
        cards.add("         RTCPGEN %s,%s,%d,%d,%d,%d,%d,%d"
                .formatted(
                        express ? "E" : "C",
                        rtcp.hasPolicyOf1970() ? "1" : "W",
                        rtcp.retries(),
                        rtcp.slots(),
                        rtcp.timeLimit() / (10 * Nanos.MILLISECOND),
                        named.entryBlocks(),
                        named.mapBlocks(),
                        named.directory()));
        cards.add("RTFD1    RTFILE RTFD2,TCUPOLL,0,0,0,0,CE=" + (express ? "W2" : "NONE"));
        cards.add("RTFD2    RTFILE RTFD3,TCU,1,0,0,0,CE=W3");
        cards.add("RTFD3    RTFILE RTFD4,SMLIB,0,0,0,0,ORG=PO");
        List<FileSpec> files = diskFiles(config);
        for (int i = 0; i < files.size(); i++) {
            FileSpec file = files.get(i);
            String next = i + 1 < files.size() ? "RTFD" + (i + 5) : "0";
            cards.add("RTFD%-4d RTFILE %s,%s,%d,%d,%d,%d"
                    .formatted(
                            i + 4,
                            next,
                            file.name(),
                            file.sets(),
                            file.blocks(),
                            file.blockSize(),
                            file.blocksPerTrack()));
        }
        List<ServiceModule> served =
                modules.stream().filter(module -> !module.spec().isSpare()).toList();
        for (int i = 0; i < served.size(); i++) {
            ServiceModule module = served.get(i);
            ModuleSpec spec = module.spec();
            String flags = (spec.resident() ? "SMTRES" : spec.keep() ? "SMTKEEP" : "0")
                    + (module.reentrant() ? "+SMTREENT" : "");
            String next = i + 1 < served.size() ? "RTSM" + (i + 2) : "0";
            cards.add("RTSM%-4d RTMODULE %s,%s,%d,%s,%d"
                    .formatted(i + 1, next, spec.name(), spec.code(), flags, module.workBytes()));
        }
        cards.add("         END");
        return new ProgramSource(new Source("rtcptab.asm", String.join("\n", cards)), null);
    }

    static List<String> procedure(SystemConfig config) {
        List<String> cards = new ArrayList<>(List.of(
                "//RTCP     EXEC PGM=RTCP",
                "//TCUPOLL  DD UNIT=260",
                "//TCU      DD UNIT=261",
                "//SMLIB    DD DSN=" + LIBRARY + ",DISP=SHR"));
        for (FileSpec file : diskFiles(config)) {
            cards.add("//%-8s DD DSN=%s,DISP=SHR".formatted(file.name(), file.dataSetName()));
        }
        return cards;
    }
}
