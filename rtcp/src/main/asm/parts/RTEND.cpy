* The SM Termination Servicer and the Program Check Servicer.
*
* An SM that returns through R14 has done as SMEXIT does.
RETURNED BALR  R15,0
         L     R15,ASERVICE-*(,R15)
         SR    R0,R0
         BALR  R14,R15
         DC    H'0'
ASERVICE DC    A(SERVICE)
*
SVEXIT   CL    R0,=F'255'
         BH    DISORDER
         STC   R0,SLCODE
         LTR   R0,R0
         BNZ   FINISH
         BAL   R13,CLOSE
FINISH   OI    SLFLAGS,SLENDING
         BAL   R13,GIVEUP
         LA    R7,TCUEND*256
         IC    R7,SLCODE
         SR    R2,R2
         BAL   R8,LINEIO
         BE    RELEASE
         TM    SLFLAGS,SLFAILED    One report for a request
         BO    RELEASE
         MVC   RTFINFO+3(1),SLLINE+IOBSENS0-IOB
         MVI   RTFCAUSE,CZLINE
         BAL   R14,CALLER
         BAL   R8,LOG
RELEASE  XC    RTCURR,RTCURR
         LR    R1,R11
         LA    R0,RTGRELSE
         SVC   254
         TM    RTFLAGS,RTHELD+RTDRAIN
         BZ    INITIATE
         TM    RTFLAGS,RTHELD
         BZ    DRAINING
* The queue was full. Ask for the held attention again, but only when
* several slots are free, so that one EXCP serves several requests.
         L     R0,RTNFREE
         SLL   R0,2
         C     R0,RTSLOTS
         BL    INITIATE
         NI    RTFLAGS,255-RTHELD
         TM    RTKIKSET+SETECB-SET,POSTED
         BZ    INITIATE            The last such EXCP is still to run
         MVI   RTKIKSET+SETCCW1+4-SET,CCWSLI
         TM    RTFLAGS,RTDRAIN
         BZ    KICK
         MVI   RTKIKSET+SETCCW1+4-SET,CCWSLI+CCWCC
KICK     EXCP  RTKIKSET            Start polling, and perhaps stop it
         B     INITIATE
DRAINING CLC   RTNFREE,RTSLOTS
         BNE   INITIATE
         POST  RTOPECB
         B     INITIATE
*
* GIVEUP   Return the request's set and drop its named file.
*   Entry  R13 return. Alters R0-R3, R8, R14, R15
GIVEUP   CLI   SLFMODE,0
         BE    GIVEUP1
         BAL   R8,DISCARD
GIVEUP1  LR    R8,R13
         B     GIVEBACK
*
* Faults that a service finds. The place is the SM's call.
WAITED   MVI   RTFCAUSE,CZWAIT
         B     MISTAKE
LOOPED   MVI   RTFCAUSE,CZLOOP
         B     MISTAKE
OVERRAN  MVI   RTFCAUSE,CZOVERUN
         B     MISTAKE
DISORDER MVI   RTFCAUSE,CZORDER
MISTAKE  BAL   R14,CALLER
*
* FAULT    End the request for RTFCAUSE at RTFPLACE, and report it.
FAULT    TM    SLFLAGS,SLENDING    The SM has spoilt its own slot
         BO    RELEASE
         OI    SLFLAGS,SLFAILED
         BAL   R8,LOG
         SR    R1,R1
         IC    R1,RTFCAUSE
         IC    R1,CODES-1(R1)
         STC   R1,SLCODE
         L     R3,SLSMT
         LTR   R3,R3
         BZ    FINISH
         USING SMT,R3
         COUNT SMTNFAIL
         TM    SMTFLAGS,SMTREENT
         BO    FINISH
         CLI   SLREFUSE,0
         BNE   FINISH
         CLI   SLCODE,SMCLOOP      A serially reusable SM that broke
         BH    FINISH              off may be left in any state: the
         OI    SMTSTATE,SMTSTALE   next request gets a fresh copy
         B     FINISH
         DROP  R3
CODES    DC    AL1(SMCPGMCK,SMCABEND,SMCWAIT,SMCLOOP,SMCFULL,SMCLINE)
         DC    AL1(SMCDISK,SMCFETCH,SMCCANCL,SMCUNKN,SMCNOSTO)
         DC    5AL1(SMCMISUS)
*
* CALLER   Set RTFPLACE to the SM's last call. R14 return; alters R1
CALLER   L     R1,SLSMREGS+14*4
         BCTR  R1,0
         BCTR  R1,0
         ST    R1,RTFPLACE
         BR    R14
*
* LOG      Hand RTFCAUSE, RTFPLACE and RTFINFO to the operator's
*          subtask. No request ever waits for the typewriter.
*   Entry  R8 return. Alters R0-R3, R14, R15
LOG      L     R2,RTLOGIN
         LR    R1,R2
         SL    R1,RTLOGOUT
         CH    R1,=Y(RTLOGN)
         BL    LOGROOM
         COUNT RTLOGLST
         BR    R8
LOGROOM  N     R2,=A(RTLOGN-1)
         SLL   R2,4
         LA    R2,RTLOG(R2)
         USING REPORT,R2
         MVC   RPINFO,RTFINFO
         MVC   RPCAUSE,RTFCAUSE
         MVC   RPSAT,SLSAT
         MVC   RPCODE,SLREQ+SMRCODE-SMREQ
         L     R3,SLSMT
         ST    R3,RPSMT
         MVC   RPPLACE,RTFPLACE
         MVI   RPPLACE,X'80'       Outside the module, unless...
         LTR   R3,R3
         BZ    LOGPOST
         L     R1,RTFPLACE
         LA    R1,0(,R1)
         C     R1,SMTAREA+EXHIGH-EXTENT-SMT(,R3)
         BNL   LOGPOST
         S     R1,SMTAREA+EXLOW-EXTENT-SMT(,R3)
         BM    LOGPOST
         ST    R1,RPPLACE
         DROP  R2
LOGPOST  COUNT RTLOGIN
         XC    RTFINFO,RTFINFO
         POST  RTOPECB
         BR    R8
*
* RTGUARD  Issue SPIE, STAE and the timer that catches a loop.
*   Entry  R14 return, R15 entry. Alters R0-R2, R9-R12, R15
RTGUARD  LM    R9,R12,BASES-RTGUARD(R15)
         LR    R2,R14
         SPIE  PGMCHECK,((1,12),15)
         STAE  ABENDED,PURGE=NONE
         STIMER TASK,TICK,BINTVL=RTLIMIT
         BR    R2
*
* RTFAULT  Where an SM is sent once RTFCAUSE and RTFPLACE are set. No
*          register can be trusted.
         DROP  R9,R12
RTFAULT  BALR  R15,0
         USING *,R15
         LM    R9,R12,BASES
         DROP  R15
         USING RTSERV,R12,R9
         MVI   RTINSM,0
         L     R11,RTCURR
         LTR   R11,R11
         BNZ   FAULT
         STAE  0
         WTO   'PCS099E RTCP FAILED; AN SM MAY HAVE OVERWRITTEN IT'
         ABEND 99,DUMP
         DROP  R9,R10,R12
*
* PGMCHECK The SPIE exit. An arithmetic error goes to the SM's own
*          routine if it has one; all else ends the SM.
*   Entry  R1 PIE, R14 return, R15 entry. Alters R0, R2
         USING PGMCHECK,R15
         USING PIE,R1
         USING RTCOMMON,R2
PGMCHECK L     R2,BASES+4
         CLI   RTINSM,0
         BE    PGMFATAL
         CLI   PIEPSW+3,7          Data exception and above
         BL    PGMFATAL
         L     R2,RTCURR
         L     R0,SLONERR-SLOT(,R2)
         LTR   R0,R0
         BZ    PGMFATAL
         XC    SLONERR-SLOT(4,R2),SLONERR-SLOT(R2)
         MVC   PIEPSW+8(4),PIEPSW+4 Its R14
         LH    R2,PIEPSW+2
         ST    R2,PIEPSW+12        and R15
         ST    R0,PIEPSW+4
         MVC   PIEPSW+4(1),PIEPSW+8
         BR    R14
PGMFATAL L     R2,BASES+4
         MVI   RTINSM,0
         MVI   RTFCAUSE,CZPGMCK
         MVC   RTFINFO+2(2),PIEPSW+2
         MVC   RTFPLACE,PIEPSW+4
         L     R0,PIEPSW+4
         SRL   R0,30               The instruction's length
         AR    R0,R0
         LCR   R0,R0
         AL    R0,RTFPLACE
         ST    R0,RTFPLACE
         MVC   PIEPSW+5(3),RTVFAULT+1
         BR    R14
         DROP  R1,R15
*
* ABENDED  The STAE exit, which always asks for a retry.
*   Entry  R0 12 and R1 the code, or R1 the work area; R14, R15
         USING ABENDED,R15
ABENDED  L     R2,BASES+4
         MVI   RTINSM,0
         MVI   RTFCAUSE,CZABEND
         ST    R1,RTFINFO
         XC    RTFPLACE,RTFPLACE
         CH    R0,=H'12'
         BE    ABRETRY
         MVC   RTFINFO,4(R1)
         L     R0,20(,R1)          The last problem-state PSW
         BCTR  R0,0
         BCTR  R0,0
         ST    R0,RTFPLACE
ABRETRY  LA    R0,RETRY
         LA    R15,4
         BR    R14
         DROP  R15
RETRY    BALR  R3,0
         USING *,R3
         LTR   R0,R0
         BNZ   RETRY1
         FREEMAIN R,LV=104,A=(1)
RETRY1   L     R15,=A(RTGUARD)     The retry has cancelled the STAE
         L     R14,=A(RTFAULT)
         BR    R15
         DROP  R3
CODES    DC    AL1(SMCPGMCK,SMCABEND,SMCWAIT,SMCLOOP,SMCFULL,SMCLINE)
         DC    AL1(SMCDISK,SMCFETCH,SMCCANCL,SMCUNKN,SMCNOSTO)
         DC    5AL1(SMCMISUS)
*
* CALLER   Set RTFPLACE to the SM's last call. R14 return; alters R1
CALLER   L     R1,SLSMREGS+14*4
         BCTR  R1,0
         BCTR  R1,0
         ST    R1,RTFPLACE
         BR    R14
*
* LOG      Hand RTFCAUSE, RTFPLACE and RTFINFO to the operator's
*          subtask. No request ever waits for the typewriter.
*   Entry  R8 return. Alters R0-R3, R14, R15
LOG      L     R2,RTLOGIN
         LR    R1,R2
         SL    R1,RTLOGOUT
         CH    R1,=Y(RTLOGN)
         BL    LOGROOM
         COUNT RTLOGLST
         BR    R8
LOGROOM  N     R2,=A(RTLOGN-1)
         SLL   R2,4
         LA    R2,RTLOG(R2)
         USING REPORT,R2
         MVC   RPINFO,RTFINFO
         MVC   RPCAUSE,RTFCAUSE
         MVC   RPSAT,SLSAT
         MVC   RPCODE,SLREQ+SMRCODE-SMREQ
         L     R3,SLSMT
         ST    R3,RPSMT
         MVC   RPPLACE,RTFPLACE
         MVI   RPPLACE,X'80'       Outside the module, unless...
         LTR   R3,R3
         BZ    LOGPOST
         L     R1,RTFPLACE
         LA    R1,0(,R1)
         C     R1,SMTAREA+EXHIGH-EXTENT-SMT(,R3)
         BNL   LOGPOST
         S     R1,SMTAREA+EXLOW-EXTENT-SMT(,R3)
         BM    LOGPOST
         ST    R1,RPPLACE
         DROP  R2
LOGPOST  COUNT RTLOGIN
         XC    RTFINFO,RTFINFO
         POST  RTOPECB
         BR    R8
*
* RTGUARD  Issue SPIE, STAE and the timer that catches a loop.
*   Entry  R14 return, R15 entry. Alters R0-R2, R9-R12, R15
RTGUARD  LM    R9,R12,BASES-RTGUARD(R15)
         LR    R2,R14
         SPIE  PGMCHECK,((1,12),15)
         STAE  ABENDED,PURGE=NONE
         STIMER TASK,TICK,BINTVL=RTLIMIT
         BR    R2
*
* RTFAULT  Where an SM is sent once RTFCAUSE and RTFPLACE are set. No
*          register can be trusted.
         DROP  R9,R12
RTFAULT  BALR  R15,0
         USING *,R15
         LM    R9,R12,BASES
         DROP  R15
         USING RTSERV,R12,R9
         MVI   RTINSM,0
         L     R11,RTCURR
         LTR   R11,R11
         BNZ   FAULT
         STAE  0
         WTO   'PCS099E RTCP FAILED; AN SM MAY HAVE OVERWRITTEN IT'
         ABEND 99,DUMP
         DROP  R9,R10,R12
*
* PGMCHECK The SPIE exit. An arithmetic error goes to the SM's own
*          routine if it has one; all else ends the SM.
*   Entry  R1 PIE, R14 return, R15 entry. Alters R0, R2
         USING PGMCHECK,R15
         USING PIE,R1
         USING RTCOMMON,R2
PGMCHECK L     R2,BASES+4
         CLI   RTINSM,0
         BE    PGMFATAL
         CLI   PIEPSW+3,7          Data exception and above
         BL    PGMFATAL
         L     R2,RTCURR
         L     R0,SLONERR-SLOT(,R2)
         LTR   R0,R0
         BZ    PGMFATAL
         XC    SLONERR-SLOT(4,R2),SLONERR-SLOT(R2)
         MVC   PIEPSW+8(4),PIEPSW+4 Its R14
         LH    R2,PIEPSW+2
         ST    R2,PIEPSW+12        and R15
         ST    R0,PIEPSW+4
         MVC   PIEPSW+4(1),PIEPSW+8
         BR    R14
PGMFATAL L     R2,BASES+4
         MVI   RTINSM,0
         MVI   RTFCAUSE,CZPGMCK
         MVC   RTFINFO+2(2),PIEPSW+2
         MVC   RTFPLACE,PIEPSW+4
         L     R0,PIEPSW+4
         SRL   R0,30               The instruction's length
         AR    R0,R0
         LCR   R0,R0
         AL    R0,RTFPLACE
         ST    R0,RTFPLACE
         MVC   PIEPSW+5(3),RTVFAULT+1
         BR    R14
         DROP  R1,R15
*
* ABENDED  The STAE exit, which always asks for a retry.
*   Entry  R0 12 and R1 the code, or R1 the work area; R14, R15
         USING ABENDED,R15
ABENDED  L     R2,BASES+4
         MVI   RTINSM,0
         MVI   RTFCAUSE,CZABEND
         ST    R1,RTFINFO
         XC    RTFPLACE,RTFPLACE
         CH    R0,=H'12'
         BE    ABRETRY
         MVC   RTFINFO,4(R1)
         L     R0,20(,R1)          The last problem-state PSW
         BCTR  R0,0
         BCTR  R0,0
         ST    R0,RTFPLACE
ABRETRY  LA    R0,RETRY
         LA    R15,4
         BR    R14
         DROP  R15
RETRY    BALR  R3,0
         USING *,R3
         LTR   R0,R0
         BNZ   RETRY1
         FREEMAIN R,LV=104,A=(1)
RETRY1   LA    R15,RTGUARD         The SM may have left any of them
         BALR  R14,R15             cancelled
         B     RTFAULT
         DROP  R3
*
* TICK     The timer exit. An SM that has kept the CPU from one tick to
*          the next is in a loop. Only the task's own time counts, so
*          an idle RTCP has no ticks.
*   Entry  R13 save area, R14 return, R15 entry
         USING TICK,R15
TICK     STM   R14,R12,12(R13)
         LR    R3,R15
         DROP  R15
         USING TICK,R3
         L     R2,BASES+4
         CLC   RTSEEN,RTTURN
         MVC   RTSEEN,RTTURN
         BNE   TICKNEXT
         CLI   RTINSM,1
         BL    TICKNEXT
         BH    TICKSTOP
         MVI   RTINSM,2
         L     R1,RTPRB
         MVI   RTFCAUSE,CZLOOP
         MVC   RTFPLACE,XRBPSW+4-RB(R1)
         MVC   XRBPSW+5-RB(3,R1),RTVFAULT+1
TICKNEXT STIMER TASK,TICK,BINTVL=RTLIMIT
         LM    R14,R12,12(R13)
         BR    R14
TICKSTOP ABEND 103                 It loops in a program that it LINKed
         DROP  R2,R3
         LTORG
         USING RTSERV,R12,R9
         USING RTCOMMON,R10
