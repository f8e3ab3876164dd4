* XXDUMP   Print storage in hexadecimal and as text, for XDUMP.
*   Entry  R0 length, R1 address, R14 the macro's words, R15 XXDUMP
*   Exit   to 20(R14), with the caller's condition code
*   Alters R0, R1 and R15, which the macro restores
XXDUMP   CSECT
         USING XXDUMP,R15
         STM   R2,R14,KEPT
         LR    R12,R15
         DROP  R15
         USING XXDUMP,R12
         LA    R2,0(,R1)           The next byte
         LR    R3,R0
         AR    R3,R2               The end
NEXTLINE MVI   LINE,C' '
         MVC   LINE+1(L'LINE-1),LINE
         XHEXO R2,LINE
         MVC   LINE(2),=C'  '
         LA    R4,LINE+10
         LA    R5,LINE+84
         LA    R6,32
NEXTBYTE IC    R7,0(,R2)
         XHEXO R7,DIGITS
         MVC   0(2,R4),DIGITS+6
         STC   R7,0(,R5)
         LA    R4,2(,R4)
         LA    R5,1(,R5)
         LA    R2,1(,R2)
         CR    R2,R3
         BNL   PRINT
         LA    R0,3
         BCTR  R6,0
         NR    R0,R6
         BNZ   NEXTBYTE
         LA    R4,1(,R4)           A blank after each word
         LTR   R6,R6
         BNZ   NEXTBYTE
PRINT    XPRNT LINE,L'LINE
         CR    R2,R3
         BL    NEXTLINE
         LM    R2,R14,KEPT
         SPM   R14
         B     20(,R14)
KEPT     DS    13F
DIGITS   DS    CL8
LINE     DS    CL116
         REGEQU
         END
