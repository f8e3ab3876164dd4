package pcos.supervisor.access;

import pcos.disk.volume.Dscb;
import pcos.supervisor.data.MountedVolume;
import pcos.supervisor.io.DiskArea;

/** A data set that OPEN has found in a VTOC. */
record OnDisk(MountedVolume volume, Dscb dscb, boolean isSysout) {
    DiskArea area() {
        return volume.area(dscb);
    }
}
