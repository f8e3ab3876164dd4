* IGC254   Lets the RTCP call its scheduler disabled, which is how it
*          shares the queues with the appendage and the Fetch Module.
*   Entry  R0 order, R1 operand, R4 TCB, R14 return; type 1
*   Exit   R15 0, or 4 if the caller is not the RTCP or its subtask
IGC254   CSECT
         BALR  R12,0
         USING *,R12
         USING TCB,R4
         CLI   TCBUSER,RTTAG
         BE    ENTER
         L     R4,TCBOTC
         LA    R4,0(,R4)
         LTR   R4,R4
         BZ    REFUSE
         CLI   TCBUSER,RTTAG
         BNE   REFUSE
ENTER    L     R10,TCBUSER
         LA    R10,0(,R10)
         L     R15,RTVGATE-RTCOMMON(,R10)
         BR    R15
REFUSE   LA    R15,4
         BR    R14
         COPY  RTCPDEFS
         END
