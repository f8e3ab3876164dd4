package pcos.supervisor.io;

import pcos.core.channel.Ccw;
import pcos.core.channel.Csw;
import pcos.core.storage.Storage;
import pcos.disk.Geometry;
import pcos.disk.Track;
import pcos.supervisor.block.Deb;
import pcos.supervisor.block.Iob;
import pcos.supervisor.block.Rqe;
import pcos.supervisor.block.Ucb;

/** Puts the arm where a disk request asks, and fences the request in with a file mask. */
final class Seeks {
    private static final int SEEK = 0x07;
    private static final int SET_FILE_MASK = 0x1F;
    private static final int READ_HOME_ADDRESS = 0x1A;
    private static final int TIC = 0x08;
    private static final int MULTI_TRACK = 0x80;
    private static final int END_OF_CYLINDER = 0x20;
    private static final int FILE_PROTECTED = 0x04;

    private Seeks() {}

    static boolean isInExtent(Rqe rqe) {
        Iob iob = rqe.iob();
        Deb deb = rqe.deb();
        int cchh = iob.track();
        return iob.extent() < deb.extentCount()
                && deb.ucb(iob.extent()).equals(rqe.ucb())
                && (cchh & 0xFFFF) < Geometry.HEADS
                && cchh >= deb.firstTrack(iob.extent())
                && cchh <= deb.lastTrack(iob.extent());
    }

    static boolean mustMove(Rqe rqe) {
        Ucb ucb = rqe.ucb();
        return Track.cylinderOf(ucb.storage().word(ucb.seekArea() + 3))
                != Track.cylinderOf(rqe.iob().track());
    }

    /** A seek by itself, which frees the channel while the arm moves. */
    static int standAlone(Rqe rqe) {
        Ucb ucb = rqe.ucb();
        ucb.storage().setWord(ucb.seekArea() + 3, rqe.iob().track());
        return write(ucb, Ccw.of(SEEK, ucb.seekArea() + 1, 0, 6));
    }

    /** For a seek that did not start. */
    static void forgetArm(Ucb ucb) {
        ucb.storage().setWord(ucb.seekArea() + 3, -1);
    }

    /** Seek, file mask and a transfer to the program. One that goes on from another track starts at the index. */
    static int prefix(Rqe rqe, int program) {
        Ucb ucb = rqe.ucb();
        int maskAddress = ucb.seekArea() + 8;
        ucb.storage().setWord(ucb.seekArea() + 3, rqe.iob().track());
        ucb.storage().setByte(maskAddress, rqe.deb().fileMask(rqe.iob().extent()));
        Ccw seek = Ccw.of(SEEK, ucb.seekArea() + 1, Ccw.CHAIN_COMMAND, 6);
        Ccw mask = Ccw.of(SET_FILE_MASK, maskAddress, Ccw.CHAIN_COMMAND, 1);
        Ccw index = Ccw.of(READ_HOME_ADDRESS, 0, Ccw.CHAIN_COMMAND | Ccw.SKIP, 5);
        Ccw transfer = Ccw.of(TIC, program, 0, 1);
        return rqe.iob().has(Iob.RESTART) ? write(ucb, seek, mask, index, transfer) : write(ucb, seek, mask, transfer);
    }

    /** If a multi-track command ran into the fence, points the IOB at the next track and that command. */
    static boolean goOnAtNextTrack(Rqe rqe, Csw csw) {
        Storage storage = rqe.storage();
        Iob iob = rqe.iob();
        Deb deb = rqe.deb();
        int ccw = csw.commandAddress() - 8;
        boolean endOfCylinder = (iob.sense() & END_OF_CYLINDER) != 0;
        if (!(endOfCylinder || iob.sense() == FILE_PROTECTED)
                || !storage.contains(ccw, 8)
                || (storage.byteAt(ccw) & MULTI_TRACK) == 0
                || !isInExtent(rqe)) {
            return false;
        }
        int track =
                endOfCylinder ? (Track.cylinderOf(iob.track()) + 1) * Geometry.HEADS : Track.numberOf(iob.track()) + 1;
        iob.setTrack(Track.cchh(track));
        if (!isInExtent(rqe) && iob.extent() + 1 < deb.extentCount()) {
            iob.setExtent(iob.extent() + 1);
            iob.setTrack(deb.firstTrack(iob.extent()));
        }
        iob.restartAt(ccw);
        return true;
    }

    private static int write(Ucb ucb, Ccw... ccws) {
        for (int i = 0; i < ccws.length; i++) {
            ucb.storage().setDoubleword(ucb.prefixCcws() + 8 * i, ccws[i].bits());
        }
        return ucb.prefixCcws();
    }
}
