* XXHEXO   Edit a word into 8 hexadecimal digits, for XHEXO.
*   Entry  R0 word, R1 area, R14 the macro's words, R15 XXHEXO
*   Exit   to 20(R14), with the caller's condition code
*   Alters nothing
XXHEXO   CSECT
         USING XXHEXO,R15
         ST    R0,WORD
         UNPK  ZONED(9),WORD(5)
         NC    ZONED,=8X'0F'
         TR    ZONED,=C'0123456789ABCDEF'
         MVC   0(8,R1),ZONED
         SPM   R14
         B     20(,R14)
WORD     DS    F
ZONED    DS    CL8,C
         REGEQU
         END
