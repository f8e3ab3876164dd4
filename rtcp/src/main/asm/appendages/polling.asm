* IGG019W2 The RTCP Channel End Appendage, on the TCU's first address.
*          It queues the code that the attention routine has read, and
*          keeps the one request that started polling open for ever.
*   Entry  R1 RQE, R2 IOB, R4 DCB, R7 UCB, R14 return, R15 entry
*   Exit   12(R14): no post, and the RQE is kept
*   Alters R10
IGG019W2 CSECT
         USING IGG019W2,R15
         USING RTCOMMON,R10
         OI    UCBFL1-UCB(R7),UCBBUSY+UCBPOST
         LA    R10,0(,R4)
         SH    R10,=Y(FDDCB-FDCOMMON)
         L     R10,0(,R10)
         TM    RTFLAGS,RTREAD
         BZ    12(,R14)            Polling has just started
         NI    RTFLAGS,255-RTREAD
         STM   R0,R15,RTDSAVE
         L     R15,RTVENQ
         BALR  R14,R15
         LM    R0,R15,RTDSAVE
         B     12(,R14)
         LTORG
         COPY  RTCPDEFS
         END
