* REPORT   A batch program that types the total that TALLY keeps in
*          Core Common.
*   Entry  R14 return, R15 entry point
*   Exit   R15 0
REPORT   CSECT
         USING REPORT,R12
         LR    R12,R15
         LR    R11,R14
         L     R1,CVTPTR           A system without PCOS has no buffer
         CLC   CVTUSER-CVT(4,R1),=F'0'
         BE    TYPE
         CCFETCH LABEL,TOTAL,4     TOTAL stays 0 if there is none
TYPE     L     R0,TOTAL
         CVD   R0,PACKED
         UNPK  MESSAGE+4(10),PACKED
         OI    MESSAGE+13,X'F0'
         WTO   MF=(E,MESSAGE)
         SR    R15,R15
         BR    R11
PACKED   DS    D
TOTAL    DC    F'0'
LABEL    DC    CL8'TALLY'
MESSAGE  WTO   '.......... BYTES TALLIED',MF=L
         LTORG
         REGEQU
         CVT
         END
