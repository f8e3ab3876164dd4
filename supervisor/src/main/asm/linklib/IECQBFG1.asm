* IECQBFG1  GETPOOL: get a pool of buffers in subpool 0 for a DCB.
*   Entry  R0 count and length, a halfword each; R1 DCB; by LINK
*   Alters R0, R1, R14, R15
*   Exit   The DCB has the pool, its count and its length
IECQBFG1 CSECT
         USING IECQBFG1,12
         STM   2,12,KEPT-IECQBFG1(15)
         LR    12,15
         LR    2,1
         LR    4,0
         SRDL  4,16                R4 count
         SRL   5,16
         LA    5,7(,5)
         N     5,=F'-8'            R5 length, in doublewords
         LR    7,4
         MR    6,5
         LA    0,8(,7)
         GETMAIN R,LV=(0)
         ST    1,20(,2)
         STC   4,20(,2)
         STH   5,24(,2)
         LR    0,4
         SLL   0,16
         OR    0,5
         LINK  EP=IECBBFB1
         LM    2,12,KEPT
         SVC   3
KEPT     DS    11F
         END
