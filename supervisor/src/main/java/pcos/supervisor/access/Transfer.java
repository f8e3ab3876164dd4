package pcos.supervisor.access;

import pcos.supervisor.io.ChannelProgram;

/** How the reading or writing of a block ended. The fault is empty unless there was one. */
record Transfer(int length, boolean endOfFile, String fault) {
    static final Transfer END = new Transfer(0, true, "");

    static Transfer of(int length) {
        return new Transfer(length, false, "");
    }

    static Transfer failed(String fault) {
        return new Transfer(0, false, fault);
    }

    static Transfer failed(ChannelProgram.Result result) {
        return failed("code %02X, sense %04X".formatted(result.code(), result.sense()));
    }

    boolean isNormal() {
        return !endOfFile && fault.isEmpty();
    }
}
