package pcos.supervisor.jcl;

import java.util.List;
import pcos.disk.volume.Attributes;
import pcos.supervisor.data.Space;

/**
 * A DD statement, with its references to others resolved.
 *
 * @param name empty in a concatenation
 * @param dataSet empty if the system is to name it; a temporary name starts with an ampersand
 * @param unit the address or type of a unit, or the class of SYSOUT
 * @param normal what becomes of the data set at the end of the step; empty to leave things as they were
 * @param abnormal the same after an ABEND
 */
public record Dd(
        int card,
        String name,
        Kind kind,
        String dataSet,
        String member,
        String volume,
        String unit,
        String status,
        String normal,
        String abnormal,
        Space space,
        Attributes dcb,
        List<String> data) {
    public enum Kind {
        DUMMY,
        INSTREAM,
        SYSOUT,
        DATA_SET,
        UNIT
    }

    public boolean isTemporary() {
        return dataSet.startsWith("&");
    }

    Dd named(String other) {
        return new Dd(card, other, kind, dataSet, member, volume, unit, status, normal, abnormal, space, dcb, data);
    }
}
