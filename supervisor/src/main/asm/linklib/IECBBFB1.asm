* IECBBFB1  BUILD: chain the buffers that follow a pool's header.
*   Entry  R0 count and length, a halfword each; R1 header; by LINK
*   Alters R1
*   Exit   The header heads the chain, and holds count and length
IECBBFB1 CSECT
         USING *,15
         STM   2,4,KEPT
         ST    0,4(,1)
         LH    2,4(,1)
         LH    3,6(,1)
         LA    3,3(,3)             Links must lie on word boundaries
         N     3,=F'-4'
         LA    4,8(,1)
         LA    2,1(,2)
         B     TEST
CHAIN    ST    4,0(,1)
         LR    1,4
         AR    4,3
TEST     BCT   2,CHAIN
         ST    2,0(,1)
         LM    2,4,KEPT
         BR    14
KEPT     DS    3F
         END
