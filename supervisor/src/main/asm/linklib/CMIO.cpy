* Input and output.  A subtask does each request, so that only the
* process that asked for it waits.
REQUEST  DSECT
RQNEXT   DS    A
RQPROC   DS    A
RQTCB    DS    A                   0 until it is started
RQECB    DS    F                   Posted when the subtask ends
RQDECB   DS    F
RQTYPE   DS    H                   0 for GET and PUT
         DS    H
RQDCB    DS    A
RQAREA   DS    A
         DS    A
RQLIST   DS    3F                  For ENQ and DEQ
RQSIZE   EQU   *-REQUEST
CONTOUR  CSECT
         USING REQUEST,R5
*
* IO       R0 the area, R1 the DCB, R15 the type of a READ or WRITE.
IO       STM   R14,R12,12(R13)
         L     R4,CURRENT
         GETMAIN R,LV=RQSIZE
         LR    R5,R1
         XC    REQUEST(RQSIZE),REQUEST
         ST    R4,RQPROC
         MVC   RQTYPE,18(R13)
         MVC   RQAREA,20(R13)
         MVC   RQDCB+1(3),25(R13)
         MVI   PBSTATE,PBIO
         MVC   PBNEXT,12(R13)
         MVC   PBTIME,SLICE
         LA    R1,REQUESTS
IOLAST   LR    R2,R1
         L     R1,0(,R2)
         LTR   R1,R1
         BNZ   IOLAST
         ST    R5,0(,R2)
         B     DISPATCH
*
* POLL     Make ready the processes whose requests have ended, and
*          start others.  Three run at once: each needs a TCB.
*   Alters R0-R2, R4-R7, R10, R14, R15; returns by R9
POLL     LA    R6,REQUESTS
         LA    R7,3
POLLNEXT L     R5,0(,R6)
         LTR   R5,R5
         BZR   R9
         TM    RQECB,X'40'
         BO    POLLDONE
         OC    RQTCB,RQTCB
         BNZ   POLLBUSY
         LR    R1,R5
         LA    R2,RQECB
         ATTACH EP=CONTOURI,ECB=(2),ETXR=IOENDED,DPMOD=1
         ST    R1,RQTCB
POLLBUSY LR    R6,R5
         BCT   R7,POLLNEXT
         BR    R9
POLLDONE DETACH RQTCB
         L     R1,RQECB
         LA    R1,0(,R1)
         C     R1,=F'4'
         BH    POLLFAIL
         L     R4,RQPROC
         L     R2,PBCONT
         ST    R1,16(,R2)          Its R15
         BAL   R10,MAKERDY
         MVC   0(4,R6),RQNEXT
         FREEMAIN R,LV=RQSIZE,A=(5)
         B     POLLNEXT
POLLFAIL ABEND (1)                 With the subtask's code
*
* IOENDED  The subtasks' end-of-task exit: wake the dispatcher.
         PUSH  USING
         DROP  R12
         USING IOENDED,R15
IOENDED  POST  IOEVENT
         BR    R14
IOEVENT  DC    F'0'
*
* SUBTASK  Do one request.  Those for one DCB take turns.
*   Entry  R1 the request, R13 a save area, R15 SUBTASK
*   Exit   R15 0, or 4 at the end of the data
         USING SUBTASK,R15
SUBTASK  L     R12,SUBBASE
         B     SUBSTART
SUBBASE  DC    A(CONTOUR)
         POP   USING
SUBSTART LR    R5,R1
         L     R2,RQDCB
         LA    R3,RQDCB
         MVC   RQLIST(12),SUBLIST
         ST    R3,RQLIST+8
         ENQ   MF=(E,RQLIST)
         L     R6,32(,R2)          Its own EODAD
         MVC   33(3,R2),=AL3(SUBEND)
         SR    R7,R7
         L     R15,48(,R2)
         CLI   RQTYPE+1,0
         BNE   SUBBASIC
         LR    R1,R2
         L     R0,RQAREA
         BALR  R14,R15
         B     SUBDONE
SUBBASIC MVI   RQTYPE,X'80'        The length is the DCB's
         LA    R1,RQDECB
         BALR  R14,R15
         CHECK RQDECB
         B     SUBDONE
SUBEND   LA    R7,4
SUBDONE  ST    R6,32(,R2)
         DEQ   MF=(E,RQLIST)
         LR    R15,R7
         SVC   3
SUBLIST  ENQ   (SUBNAME,SUBNAME,E,4),MF=L
SUBNAME  DC    CL8'CONTOUR'
         DROP  R5
