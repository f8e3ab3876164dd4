* XXREGS   Print the general registers, for XDUMP with no operands.
*   Entry  R14 the macro's words, R15 XXREGS
*   Exit   to 20(R14), with the caller's condition code
*   Alters R0, R1 and R15, which the macro restores
XXREGS   CSECT
         USING XXREGS,R15
         STM   R2,R13,GPRS+8
         MVC   GPRS(8),12(R14)
         MVC   GPRS+56(8),4(R14)
         LR    R12,R15
         DROP  R15
         USING XXREGS,R12
         LA    R2,GPRS
         LA    R3,=C' REGS 0-7  REGS 8-15'
         LA    R4,2
NEXTLINE MVC   LINE(10),0(R3)
         LA    R5,LINE+11
         LA    R6,8
NEXTWORD L     R7,0(,R2)
         XHEXO R7,0(R5)
         LA    R2,4(,R2)
         LA    R5,9(,R5)
         BCT   R6,NEXTWORD
         XPRNT LINE,L'LINE
         LA    R3,10(,R3)
         BCT   R4,NEXTLINE
         LM    R2,R13,GPRS+8
         SPM   R14
         B     20(,R14)
GPRS     DS    16F
LINE     DC    CL82' '
         REGEQU
         END
