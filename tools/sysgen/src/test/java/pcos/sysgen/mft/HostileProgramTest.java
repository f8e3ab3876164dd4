package pcos.sysgen.mft;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import pcos.core.storage.Storage;
import pcos.supervisor.SupervisorProbe;

/** Whatever a problem program passes to the supervisor, only that program suffers. */
class HostileProgramTest {
    private static final int[] SVCS = {
        0, 1, 2, 4, 5, 6, 7, 8, 9, 10, 11, 12, 14, 16, 18, 19, 20, 21, 22, 23, 24, 25, 33, 34, 35, 37, 40, 41, 42, 43,
        44, 45, 46, 47, 48, 51, 56, 60, 62, 64, 68, 69
    };
    private static final int JOBS = 12;

    /** Set the property to go through more. */
    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("fuzz.seeds", 3));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void randomSvcArgumentsHarmNoOtherPartitionAndLeakNothing(int seed) {
        Random random = new Random(seed);
        Mft mft = new Mft();
        for (int job = 0; job < JOBS; job++) {
            mft.module("P" + job, program(random));
        }
        mft.boot();
        List<String> routines = new ArrayList<>();
        mft.supervisor.addProbe(new SupervisorProbe() {
            @Override
            public void routine(String name) {
                if (name.equals("STAE")) {
                    routines.add(name);
                }
            }
        });
        Storage storage = mft.machine.storage();
        byte[] others = storage.read(96 << 10, 32 << 10);
        int queueArea = mft.supervisor.freeQueueArea(3);
        int rqes = mft.supervisor.rqesInUse();
        for (int job = 0; job < JOBS; job++) {
            int ended = mft.steps.size();
            mft.submit(
                    "//J JOB\n// EXEC PGM=P%d,TIME=(,8)\n//A DD SYSOUT=A\n//B DD SPACE=(TRK,(1,1,1))\n//C DD UNIT=SYSDA"
                            .formatted(job));
            long limit = mft.machine.clock().now() + 40_000_000_000L;
            mft.until(() -> mft.steps.size() > ended || mft.machine.clock().now() > limit)
                    .command("CANCEL J")
                    .finish();
            assertThat(mft.steps).hasSize(ended + 1);
            assertThat(mft.supervisor.freeQueueArea(3)).as("job %d", job).isEqualTo(queueArea);
            assertThat(mft.supervisor.rqesInUse()).isEqualTo(rqes);
        }
        assertThat(routines).as("the programs got far enough to fail often").hasSizeGreaterThan(5 * JOBS);
        assertThat(storage.read(96 << 10, 32 << 10)).isEqualTo(others);
    }

    /** It recovers from each ABEND and goes on to its next SVC, with words that often point at one another. */
    private static String program(Random random) {
        StringBuilder data = new StringBuilder();
        for (int call = 0; call < 60; call++) {
            data.append(word(random))
                    .append(word(random))
                    .append(random.nextBoolean() ? word(random) : " DC F'" + random.nextInt(9) + "'\n");
            data.append(" SVC %d\n DC H'0'\n".formatted(SVCS[random.nextInt(SVCS.length)]));
        }
        data.append("LAST DS 0F\nPOOL DS 0D\n");
        for (int i = 0; i < 64; i++) {
            data.append(word(random));
        }
        return """
                MAIN     CSECT
                         USING MAIN,12
                         LR    12,15
                         OPEN  (A,OUTPUT,B,OUTPUT,C,OUTPUT)
                         B     GUARD
                RECOVER  LA    0,RETRY-RECOVER(,15)
                         LA    15,4
                         BR    14
                RETRY    BALR  12,0
                         S     12,OFFSET-*(,12)
                         FREEMAIN R,LV=104,A=(1)
                GUARD    STAE  RECOVER
                AGAIN    L     2,NEXT
                         LA    3,16(,2)
                         ST    3,NEXT
                         C     2,=A(LAST)
                         BNL   STOP
                         LM    0,1,0(2)
                         L     15,8(,2)
                         EX    0,12(,2)
                         B     AGAIN
                STOP     SVC   3
                OFFSET   DC    A(RETRY+2-MAIN)
                NEXT     DC    A(CALLS)
                         LTORG
                A        DCB   DSORG=PS,MACRF=PM,DDNAME=A,RECFM=V,LRECL=99
                B        DCB   DSORG=PO,MACRF=W,DDNAME=B,BLKSIZE=99
                C        DCB   DSORG=PS,MACRF=E,DDNAME=C
                CALLS    DS    0F
                %s
                         END
                """.formatted(data);
    }

    private static String word(Random random) {
        String target = random.nextInt(3) == 0
                ? "ABC".substring(random.nextInt(3)).substring(0, 1)
                : "POOL+" + 4 * random.nextInt(60);
        return switch (random.nextInt(9)) {
            case 0 -> " DC F'%d'\n".formatted(random.nextInt());
            case 1 -> " DC F'%d'\n".formatted(random.nextInt(128 << 10) & ~3);
            case 2 -> " DC F'%d'\n".formatted(random.nextInt(12));
            case 3 -> " DC AL1(%d),AL3(%s)\n".formatted(random.nextInt(256), target);
            case 4 -> " DC A(0-(%s))\n".formatted(target);
            default -> " DC A(%s)\n".formatted(target);
        };
    }
}
