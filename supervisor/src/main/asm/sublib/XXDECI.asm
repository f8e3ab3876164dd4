* XXDECI   Scan blanks, a sign and up to nine digits, for XDECI.
*   Entry  R0 the register's old value, R1 text, R14 the macro's
*          words, R15 XXDECI
*   Exit   to 24(R14); 16(R14) addresses what follows, and 20(R14)
*          holds the number. Condition code 0 zero, 1 negative,
*          2 positive, 3 no number, with the old value in its place
*   Alters R0 and R1, which the macro restores
XXDECI   CSECT
         USING XXDECI,R15
         STM   R2,R4,KEPT
         ST    R0,20(,R14)
         BCTR  R1,0
BLANKS   LA    R1,1(,R1)
         CLI   0(R1),C' '
         BE    BLANKS
         MVC   SIGN,0(R1)
         CLI   SIGN,C'+'
         BE    SIGNED
         CLI   SIGN,C'-'
         BNE   DIGITS
SIGNED   LA    R1,1(,R1)
DIGITS   SR    R2,R2               The value
         SR    R3,R3               Its digits, less one
         BCTR  R3,0
NEXT     CLI   0(R1),C'0'
         BL    SCANNED
         CLI   0(R1),C'9'
         BH    SCANNED
         IC    R4,0(,R1)
         N     R4,=F'15'
         MH    R2,=H'10'
         ALR   R2,R4
         AL    R3,=F'1'
         LA    R1,1(,R1)
         B     NEXT
SCANNED  ST    R1,16(,R14)
         CL    R3,=F'8'
         BH    NONE
         CLI   SIGN,C'-'
         BNE   STORE
         LCR   R2,R2
STORE    ST    R2,20(,R14)
         LTR   R2,R2
         B     RETURN
NONE     TM    =X'FF',X'FF'
RETURN   LM    R2,R4,KEPT
         B     24(,R14)
KEPT     DS    3F
SIGN     DS    C
         REGEQU
         END
