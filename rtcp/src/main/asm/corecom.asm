* CORECOM  Core Common: gives the SVC a buffer in P0, whose size is
*          SYSPARM, and lies dormant. Its task does the RTCP's fetches.
*   Entry  R14 return, R15 entry point
*   Exit   Only with return code 8, if the buffer is refused
CORECOM  CSECT
         USING CORECOM,R12
         LR    R12,R15
         LR    R11,R14
         L     R0,SIZE
         GETMAIN R,LV=(0)
         L     R0,SIZE
         SR    R15,R15
         SVC   255
         LTR   R15,R15
         BNZ   REFUSED
         WAIT  ECB=NEVER
REFUSED  WTO   'PCS090E CORE COMMON MUST RUN IN P0'
         LA    R15,8
         BR    R11
NEVER    DC    F'0'
SIZE     DC    F'&SYSPARM'
         REGEQU
         END
