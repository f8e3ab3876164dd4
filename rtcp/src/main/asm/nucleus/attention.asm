* PCOSATTN The RTCP Attention Routine, for the TCU's first address.
*   Entry  R7 UCB, R10 stage 2 exit effector, R14 return, R15 entry
*   Exit   Express: the request code is in the first free slot, and
*          the CSW holds the read's channel end and device end.
*          Conventional: the exit that will read it is scheduled.
*   Alters R15; disabled, key 0
PCOSATTN CSECT
         USING PCOSATTN,R15
         STM   R0,R14,SAVE
         LR    R12,R15
         DROP  R15
         USING PCOSATTN,R12
         USING PSA,0
         TM    FLCCSW+4,X'80'      An unsolicited device end
         BZ    RETURN              comes here too
         L     R2,CVTPTR
         L     R2,CVTHEAD-CVT(,R2)
         USING TCB,R2
FIND     CLI   TCBUSER,RTTAG       The tag ends with the RTCP's task,
         BE    FOUND               so it is never out of date
         L     R2,TCBTCB
         LA    R2,0(,R2)
         LTR   R2,R2
         BNZ   FIND
         B     RETURN
FOUND    LR    R9,R10
         L     R10,TCBUSER
         LA    R10,0(,R10)
         DROP  R2
         USING RTCOMMON,R10
         CLI   RTINSM,0
         BE    ROUTE
         L     R15,RTVUNWT         Has that SM stopped in a WAIT?
         BALR  R14,R15
ROUTE    CLI   RTPATH,RTEXPRES
         BNE   SCHEDULE
         L     R1,RTFREEQ
         LTR   R1,R1
         BZ    HOLD
         ST    R1,RTCCW
         MVI   RTCCW,TCUCODE
         LA    R1,RTCCW
         ST    R1,FLCCAW
         LH    R2,UCBCHA-UCB(,R7)
         SIO   0(R2)               The channel has just interrupted,
         BC    7,HOLD              so it is free
TEST     TIO   0(R2)
         BC    2,TEST
         CLI   FLCCSW+4,X'0C'      Unit exception: there was no code
         BNE   RETURN
         OI    RTFLAGS,RTREAD
RETURN   LM    R0,R14,SAVE
         B     4(,R14)             UCBBUSY stays as it is
HOLD     OI    RTFLAGS,RTHELD      The TCU keeps the code, and the
         COUNT RTNHELD             satellites their requests
         B     RETURN
SCHEDULE TM    RTFLAGS,RTATTN
         BO    RETURN
         OI    RTFLAGS,RTATTN
         LA    R1,RTATTIQE
         LNR   R1,R1
         BALR  R14,R9
         B     RETURN
SAVE     DS    15F
         COPY  RTCPDEFS
         END
