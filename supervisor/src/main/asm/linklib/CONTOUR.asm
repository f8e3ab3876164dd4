         TITLE 'CONTOUR: processes and contours inside one partition'
* After Allen's report of 1973.  It is an ordinary problem program.
* Throughout: R12 is its base, R13 the running process's contour, R4
* a processor block.  A call from a macro saves R14-R12 in the contour.
         REGEQU
         CMDEFS
CONTOUR  CSECT
         USING CONTOUR,R15
         B     START
         DROP  R15
         USING CONTOUR,R12
         USING CMPROC,R4
         B     ENTER               In the order of CMDEFS
         B     EXIT
         B     CALL
         B     TASK
         B     RETURNP
         B     GLOBAL
         B     SETP
         B     GRAB
         B     LETGO
         B     SETPR
         B     IO
         B     SAY
* The debugger finds these by their offsets.
         DC    CL8'CONTOUR'        +52
PROCS    DC    A(0)                +60 All processes, by PBOTHER
CONTOURS DC    A(0)                +64 All contours, newest first
CURRENT  DC    A(0)                +68
READY    DC    A(0)                +72
VALUES   DC    10F'1'              +76 The system variables
WAITING  DC    10A(0)              and the queue of each
REQUESTS DC    A(0)                I/O, oldest first
ROOT     DC    20F'0'              The first process starts from here
SLICE    DS    F
OURRB    DS    A
CALLER   DS    A                   The program's own save area
PROGRAM  DS    A
OLDPICA  DS    A
LASTNUM  DC    F'0'
OWED     DC    X'00'               The slice ended in the monitor
*
* START    Run a program's processes until all have ended.
*   Entry  R2 the first instruction, R3 the slice in hundredths of a
*          second, R11 the program's base; by LINK
*   Exit   R15 0, or 4 if a ring of pointers kept some contours
         DROP  R12
         USING CONTOUR,R15
START    LA    R12,0(,R15)
         DROP  R15
         USING CONTOUR,R12
         ST    R13,CALLER
         ST    R11,PROGRAM
         LA    R13,ROOT
         STM   R14,R12,CTREGS-CMCONT(R13)
         ST    R2,CTREGS-CMCONT(,R13)
         MH    R3,=H'384'
         ST    R3,SLICE
         L     R1,16               CVT
         L     R1,0(,R1)
         L     R1,4(,R1)           The current TCB
         MVC   OURRB,0(R1)
         SPIE  CHECK,((1,7),9,11,12,15)
         ST    R1,OLDPICA
         LA    R1,SUBTASK
         IDENTIFY EP=CONTOURI,ENTRY=(1)
         CHAP  -1                  so that I/O goes before computing
FIRST    SR    R7,R7
         BAL   R10,NEWPROC
         MVI   PBPRTY+1,1
         ST    R13,PBCONT
         B     REQUEUE
*
* FINISH   Nothing is ready and no I/O is under way.
FINISH   TTIMER CANCEL
         L     R4,PROCS
         LTR   R4,R4
         BNZ   DEADLOCK
         SR    R7,R7
SWEEP    L     R3,CONTOURS
         LTR   R3,R3
         BZ    SWEPT
         BAL   R10,DISCARD
         LA    R7,1(,R7)
         B     SWEEP
SWEPT    LTR   R0,R7
         BZ    LEAVE
         BAL   R10,TELL
         DC    AL1(1,L'RINGTEXT)
RINGTEXT DC    C'CONTOURS KEPT BY A RING OF POINTERS:'
         LA    R7,4
LEAVE    CHAP  1
         L     R1,OLDPICA
         SPIE  MF=(E,(1))
         LR    R15,R7
         L     R13,CALLER
         SVC   3
DEADLOCK L     R0,PBNUMBER
         BAL   R10,TELL
         DC    AL1(1,L'DEADTEXT)
DEADTEXT DC    C'DEADLOCK: PROCESS'
         SR    R0,R0
         IC    R0,PBVAR
         BAL   R10,TELL
         DC    AL1(1,L'WAITTEXT)
WAITTEXT DC    C'  WAITS FOR SYSTEM VARIABLE'
         L     R4,PBOTHER
         LTR   R4,R4
         BNZ   DEADLOCK
         ABEND 16,DUMP
*
* SAY      CMSAY.  R14 addresses the text as TELL wants it.
SAY      STM   R14,R12,12(R13)
         LR    R10,R14
         SR    R1,R1
         IC    R1,1(,R10)
         LA    R1,3(R1,R10)
         N     R1,=F'-2'
         ST    R1,12(,R13)
         LA    R9,RESUME
         B     TYPE
*
* TELL     Type a text and perhaps a number.
*   Entry  R0 the number; R10 addresses a byte that says whether there
*          is one, the text's length, and the text; return is after it
*   Alters R0-R3, R9, R14, R15
TELL     SR    R9,R9
         IC    R9,1(,R10)
         LA    R9,3(R9,R10)
         N     R9,=F'-2'
TYPE     SR    R2,R2
         IC    R2,1(,R10)
         BCTR  R2,0
         EX    R2,TYPEMVC
         LA    R3,LINE+5(R2)       After the text
         CLI   0(R10),0
         BE    TYPEWTO
         CVD   R0,DECIMAL
         MVC   DIGITS,=X'402020202020202020202120'
         LA    R1,DIGITS+11
         EDMK  DIGITS,DECIMAL+2
         BNM   TYPEGAP
         BCTR  R1,0
         MVI   0(R1),C'-'
TYPEGAP  MVI   0(R3),C' '
         MVC   1(12,R3),0(R1)
         LA    R3,DIGITS+13-CONTOUR(R3,R12)
         SR    R3,R1
TYPEWTO  LA    R1,LINE
         SR    R3,R1
         STH   R3,LINE
         WTO   MF=(E,(1))
         BR    R9
TYPEMVC  MVC   LINE+4(0),2(R10)
DECIMAL  DS    D
DIGITS   DS    CL12
LINE     DC    F'0',CL256' ',CL16' '
         COPY  CMBLOCKS
         COPY  CMQUEUES
         COPY  CMIO
         LTORG
LIMIT    DS    0D
         END
