* XXREAD   Read a card of SYSIN, for XREAD.
*   Entry  R0 length, R1 area, R14 the macro's words, R15 XXREAD
*   Exit   to 20(R14); condition code 0, or 1 if no card was left
*   Alters R0, R1 and R15, which the macro restores
XXREAD   CSECT
         USING XXREAD,R15
         STM   R2,R14,KEPT
         LR    R12,R15
         DROP  R15
         USING XXREAD,R12
         LA    R13,SAVEAREA
         LR    R2,R1
         LR    R3,R0
         BCTR  R3,0
         CLI   ENDED,0
         BNE   END
         TM    READER+DCBOFLGS-IHADCB,DCBOFOPN
         BO    READ
         OPEN  (READER,INPUT)
         TM    READER+DCBOFLGS-IHADCB,DCBOFOPN
         BNO   END
READ     GET   READER
         CL    R3,=F'79'
         BNH   MOVE
         LA    R3,79
MOVE     EX    R3,MOVECARD
         SR    R0,R0
         B     RETURN
END      MVI   ENDED,1
         LNR   R0,R12
RETURN   LM    R2,R14,KEPT
         B     20(,R14)
MOVECARD MVC   0(0,R2),0(R1)
READER   DCB   DSORG=PS,MACRF=GL,DDNAME=SYSIN,RECFM=FB,LRECL=80,       X
               EODAD=END
ENDED    DC    X'00'
KEPT     DS    13F
SAVEAREA DS    18F
         REGEQU
         DCBD
         END
