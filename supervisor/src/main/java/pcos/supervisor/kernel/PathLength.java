package pcos.supervisor.kernel;

/**
 * How many instructions each of the supervisor's Java paths stands for. No MFT counts survive, so all come from counts
 * measured on OS/VS1, by this rule and never by a result:
 *
 * <ol>
 *   <li>A path is a measured count, or the difference of two that isolates it.
 *   <li>The two counts that are known to include paging work, which MFT lacks, are halved.
 *   <li>A path that was not measured takes the length of the measured one that does the same kind of work.
 * </ol>
 */
public enum PathLength {
    SVC(53, "TIME: a type 1 SVC's entry and exit"),
    INTERRUPTION(53, "as SVC: entry and exit of a program or external interruption"),
    WAIT(70 - 53, "WAIT on a posted ECB, less SVC"),
    POST(71 - 53, "POST with no waiter, less SVC"),
    POST_WAITER(132 - 71, "POST with a waiter, less POST without"),
    TASK_SWITCH(257 - 132, "POST that switches tasks, less POST that does not"),
    WAIT_BLOCKS(486 - 70 - 125, "WAIT that blocks, less WAIT that does not and TASK_SWITCH"),
    GETMAIN(146 - 53, "GETMAIN R, less SVC"),
    FREEMAIN(191 - 53, "FREEMAIN R, less SVC"),
    EXCP((909 - 53) / 2, "EXCP less SVC, halved"),
    IO_INTERRUPTION((574 - 79) / 2, "I/O interruption less its POST, halved"),
    STAGE_2(10, "counted in the listing"),
    STAGE_3(125, "as TASK_SWITCH"),
    EXIT(138, "as FREEMAIN: it releases an RB"),
    SVRB(93 + 138, "as GETMAIN and FREEMAIN, for an SVC of type 2, 3 or 4"),
    QUEUE(93, "as GETMAIN: a service that queues or removes one element"),
    BLDL((9932 - 2 * (909 + 574)) / 2, "half of LOAD without its two I/O requests"),
    FETCH((9932 - 2 * (909 + 574)) / 2, "the other half"),
    DELETE(1533 - 53, "DELETE, less SVC"),
    SERVICE(1533 - 53, "as DELETE: a service that builds or ends a task, a message or a label"),
    OPEN_EXCP(15_231, "OPEN of an EXCP DCB"),
    CLOSE_EXCP(13_136, "CLOSE of an EXCP DCB"),
    OPEN_ACCESS_METHOD(27_505, "OPEN of a QSAM DCB"),
    CLOSE_ACCESS_METHOD(26_848, "CLOSE of a QSAM DCB"),
    SCHEDULER(27_505, "as OPEN of a QSAM DCB: the start or the end of a job step"),
    SIMULATION(35, "as RECORD: a simulated System/370 instruction, or each 256 bytes of it"),
    RECORD(35, "QSAM PUT: the reader's or writer's work for one record");

    private final int instructions;
    private final String basis;

    PathLength(int instructions, String basis) {
        this.instructions = instructions;
        this.basis = basis;
    }

    public int instructions() {
        return instructions;
    }

    public String basis() {
        return basis;
    }
}
