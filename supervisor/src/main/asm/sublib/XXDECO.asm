* XXDECO   Edit a number into 12 characters, for XDECO.
*   Entry  R0 number, R1 area, R14 the macro's words, R15 XXDECO
*   Exit   to 20(R14), with the caller's condition code
*   Alters R0 and R1, which the macro restores
XXDECO   CSECT
         USING XXDECO,R15
         CVD   R0,PACKED
         LR    R0,R1
         MVC   EDITED,PATTERN
         LA    R1,EDITED+11
         EDMK  EDITED,PACKED+2
         BNM   MOVE
         BCTR  R1,0
         MVI   0(R1),C'-'
MOVE     LR    R1,R0
         MVC   0(12,R1),EDITED
         SPM   R14
         B     20(,R14)
PATTERN  DC    C' ',9X'20',X'2120'
EDITED   DS    CL12
PACKED   DS    D
         REGEQU
         END
