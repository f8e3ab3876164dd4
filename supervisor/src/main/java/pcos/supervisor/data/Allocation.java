package pcos.supervisor.data;

import org.jspecify.annotations.Nullable;
import pcos.disk.volume.Attributes;
import pcos.supervisor.block.Ucb;

/**
 * What one DD statement of the running step stands for: nothing (DUMMY), a unit, or a data set on a volume.
 *
 * @param dcb the DCB parameter, with zero in the fields that it leaves out
 * @param member empty if none is named
 * @param appends whether output goes on after what is there, as for DISP=MOD and SYSOUT
 */
public record Allocation(
        String ddName,
        @Nullable Ucb unit,
        @Nullable MountedVolume volume,
        String dataSet,
        String member,
        Attributes dcb,
        boolean appends,
        boolean isSysout) {
    public boolean isDummy() {
        return unit == null;
    }
}
