* Processes: their queues, the system variables, and time slices.
*
* NEWPROC  R4 gets a new processor block with the priority in R7.
*   Alters R0, R1, R14, R15; returns by R10
NEWPROC  GETMAIN R,LV=PBSIZE
         LR    R4,R1
         XC    CMPROC(PBSIZE),CMPROC
         STH   R7,PBMAX
         STH   R7,PBPRTY
         MVC   PBTIME,SLICE
         L     R1,LASTNUM
         LA    R1,1(,R1)
         ST    R1,LASTNUM
         ST    R1,PBNUMBER
         MVC   PBOTHER,PROCS
         ST    R4,PROCS
         BR    R10
*
* ENDPROC  The process in R4 has left its outermost contour, in R3.  It
*          lets go of that and of those in which it was created.
ENDPROC  L     R8,CTPREV
         BAL   R9,RELEASE
         LR    R3,R8
         C     R3,=A(ROOT)
         BNE   ENDPROC
         L     R1,=A(PROCS-(PBOTHER-CMPROC))
ENDFIND  LR    R2,R1
         L     R1,PBOTHER-CMPROC(,R2)
         CR    R1,R4
         BNE   ENDFIND
         MVC   PBOTHER-CMPROC(4,R2),PBOTHER
         FREEMAIN R,LV=PBSIZE,A=(1)
         B     DISPATCH
*
* GRAB and LETGO.  R1 holds the system variable's number.
GRAB     STM   R14,R12,12(R13)
         BAL   R10,VARIABLE
         S     R0,=F'1'
         ST    R0,VALUES-4(R7)
         BNM   RESUME
         L     R4,CURRENT
         STC   R1,PBVAR
         MVI   PBSTATE,PBGRAB
         MVC   PBNEXT,12(R13)
         TTIMER CANCEL
         ST    R0,PBTIME           It goes on with what it has left
         LA    R1,WAITING-4(R7)
         BAL   R10,ENQUEUE
         B     DISPATCH
LETGO    STM   R14,R12,12(R13)
         BAL   R10,VARIABLE
         A     R0,=F'1'
         ST    R0,VALUES-4(R7)
         BP    RESUME
         L     R4,WAITING-4(R7)
         L     R0,PBLINK
         ST    R0,WAITING-4(R7)
         BAL   R10,MAKERDY
         B     RESUME
*
* VARIABLE R7 gets four times the number in R1, and R0 the value.
VARIABLE LR    R7,R1
         BCTR  R7,0
         CL    R7,=F'10'
         BNL   BADVAR
         LR    R7,R1
         SLL   R7,2
         L     R0,VALUES-4(R7)
         BR    R10
BADVAR   LR    R0,R1
         BAL   R10,TELL
         DC    AL1(1,L'VARTEXT)
VARTEXT  DC    C'THE SYSTEM VARIABLES ARE 1 TO 10, NOT'
         ABEND 17,DUMP
*
* SETPR    R0 holds the priority that is wanted.
SETPR    L     R1,CURRENT
         CH    R0,PBMAX-CMPROC(,R1)
         BNL   SETPROK
         LH    R0,PBMAX-CMPROC(,R1)
SETPROK  STH   R0,PBPRTY-CMPROC(,R1)
         BR    R14
*
* MAKERDY  Put the process in R4 on the ready queue.
* ENQUEUE  Put it on the queue whose head R1 addresses: behind the last
*          that is as urgent or has been passed over five times.
*   Alters R0-R2; returns by R10
MAKERDY  NI    PBSTATE,PBSEIZED
         OI    PBSTATE,PBREADY
         LA    R1,READY
ENQUEUE  XC    PBPASSED,PBPASSED
         LR    R2,R1
ENQSCAN  L     R2,0(,R2)
         LTR   R2,R2
         BZ    ENQHERE
         CLC   PBPRTY-CMPROC(2,R2),PBPRTY-CMPROC(R4)
         BNH   ENQAFTER
         CLI   PBPASSED+1-CMPROC(R2),5
         BL    ENQSTEP
ENQAFTER LA    R1,PBLINK-CMPROC(,R2)
ENQSTEP  LA    R2,PBLINK-CMPROC(,R2)
         B     ENQSCAN
ENQHERE  L     R2,0(,R1)
         ST    R2,PBLINK
         ST    R4,0(,R1)
ENQPASS  LTR   R2,R2
         BZR   R10
         LH    R1,PBPASSED-CMPROC(,R2)
         LA    R1,1(,R1)
         STH   R1,PBPASSED-CMPROC(,R2)
         L     R2,PBLINK-CMPROC(,R2)
         B     ENQPASS
*
* RESUME   Go back to the process, unless its slice ended meanwhile.
RESUME   CLI   OWED,0
         BNE   YIELD
GOON     LM    R14,R12,12(R13)
         BR    R14
YIELD    L     R4,CURRENT
         MVC   PBNEXT,12(R13)
         B     SPENT
*
* SEIZED   The timer exit has sent the process here, with all of its
*          registers.  They must not go in the contour: a subroutine
*          may be using it as its save area.
SEIZED   STM   R0,R15,SCRATCH
         L     R4,CURRENT
         MVC   PBREGS(64),SCRATCH
         OI    PBSTATE,PBSEIZED
SPENT    MVC   PBTIME,SLICE
         BAL   R9,POLL             Those whose I/O has ended go first
         L     R4,CURRENT
REQUEUE  BAL   R10,MAKERDY
*
* DISPATCH Give the CPU to the first process that is ready.
DISPATCH XC    CURRENT,CURRENT
         XC    IOEVENT,IOEVENT
         BAL   R9,POLL
         L     R4,READY
         LTR   R4,R4
         BNZ   RUN
         OC    REQUESTS,REQUESTS
         BZ    FINISH
         WAIT  ECB=IOEVENT
         B     DISPATCH
RUN      MVC   READY,PBLINK
         ST    R4,CURRENT
         L     R13,PBCONT
         STIMER TASK,TICK,TUINTVL=PBTIME
         MVI   OWED,0
         TM    PBSTATE,PBSEIZED
         MVI   PBSTATE,PBRUN
         BZ    GOON
* No register is free to branch by, and LPSW is privileged.  A program
* check gets the SPIE exit to put the PSW back, condition code and all.
         LM    R0,R15,PBREGS
TRAP     DC    H'0'
*
* CHECK    The SPIE exit.
*   Entry  R1 PIE, R14 return, R15 CHECK; it must keep R3-R13
         PUSH  USING
         DROP  R12
         USING CHECK,R15
CHECK    L     R2,BASE
         CLC   9(3,R1),AFTRAP
         BNE   FAILED
         L     R2,CURRENT-CONTOUR(,R2)
         MVC   8(4,R1),PBNEXT-CMPROC(R2)
         BR    R14
BASE     DC    A(CONTOUR)
AFTRAP   DC    AL3(TRAP+2),X'00'
FAILED   LR    R12,R2
         POP   USING
         LR    R5,R1
         L     R6,8(,R5)
         LR    R0,R6
         SRL   R0,30               Instruction length in halfwords
         SR    R6,R0
         SR    R6,R0
         S     R6,PROGRAM
         ST    R6,SCRATCH
         UNPK  WHERE(7),SCRATCH+1(4)
         TR    WHERE,HEX-C'0'
         MVI   WHERE+6,C','
         LH    R0,6(,R5)
         BAL   R10,TELL
         DC    AL1(1,L'PGMTEXT+12)
PGMTEXT  DC    C'PROGRAM CHECK AT OFFSET '
WHERE    DC    CL6' ',C', CODE'
         ABEND 18,DUMP
HEX      DC    C'0123456789ABCDEF'
*
* TICK     The timer exit.  It finds the interrupted request block by
*          way of the CVT, the TCB and its own IRB, and changes the PSW
*          there.  It leaves alone the monitor, the access methods, a
*          program that was LINKed to, and code with another R12.
*   Entry  R14 return, R15 TICK
         PUSH  USING
         DROP  R12
         USING TICK,R15
TICK     L     R12,TICKBASE
         B     TICKED
TICKBASE DC    A(CONTOUR)
         POP   USING
TICKED   LR    R10,R14
         L     R6,16               CVT
         L     R2,0(,R6)
         L     R2,4(,R2)           TCB
         L     R2,0(,R2)           IRB
         CLC   29(3,R2),OURRB+1
         BNE   TICKWAIT
         C     R12,32+4*R12(,R2)
         BNE   TICKWAIT
         L     R3,OURRB
         L     R5,20(,R3)
         LA    R5,0(,R5)
         C     R5,128(,R6)         CVTNUCB
         BL    TICKWAIT
         SR    R5,R12
         CL    R5,=A(LIMIT-CONTOUR)
         BL    TICKWAIT
         L     R4,CURRENT
         MVC   PBNEXT,20(R3)
         MVC   21(3,R3),=AL3(SEIZED)
         BR    R10
TICKWAIT MVI   OWED,1
         STIMER TASK,TICK,BINTVL=MOMENT
         BR    R10
MOMENT   DC    F'2'
