package pcos.core.timing;

import java.util.List;
import pcos.core.cpu.Opcode;

/** What an instruction's time may depend on. */
enum Variable {
    /** Bytes; for CLC and TRT, bytes examined. */
    N(256),
    /** Bytes in the first operand. */
    N1(16),
    /** Bytes in the second operand. */
    N2(16),
    /** N2 times (N1 - N2). */
    K(64),
    /** Registers moved. */
    R(16),
    /** Bits shifted. */
    S(63),
    /** 1 if the branch is taken. */
    T(1),
    /** 1 on the multiplexor channel. */
    X(1),
    /** The time of the subject of EX. */
    E(0);

    final int most;

    Variable(int most) {
        this.most = most;
    }

    static List<Variable> of(Opcode opcode) {
        return switch (opcode) {
            case BALR, BCTR, BCR, BAL, BCT, BC, BXH, BXLE -> List.of(T);
            case STM, LM -> List.of(R);
            case SIO, TIO, HIO, TCH -> List.of(X);
            case EX -> List.of(E);
            case MP, DP -> List.of(N1, N2, K);
            default ->
                switch (opcode.format()) {
                    case SHIFT -> List.of(S);
                    case SS -> List.of(N);
                    case SS2 -> List.of(N1, N2);
                    default -> List.of();
                };
        };
    }
}
