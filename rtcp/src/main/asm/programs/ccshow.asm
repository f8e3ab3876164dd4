* CCSHOW   A batch job that types what Core Common has under a label:
*          its length and its first 40 bytes, in hex.
*   Entry  R1 the PARM list (the label), R14 return, R15 entry point
*   Exit   R15 0, or CCFETCH's code
CCSHOW   CSECT
         USING CCSHOW,R12
         LR    R12,R15
         LR    R11,R14
         L     R1,0(,R1)
         LH    R2,0(,R1)
         BCTR  R2,0
         CL    R2,=F'7'
         BH    FETCH
         EX    R2,MOVE
FETCH    MVC   TEXT+12(8),LABEL
         CCFETCH LABEL,0,0         With no room, it gives the length
         BZ    SHOW
         CH    R15,=Y(SMCROOM)
         BNE   MISSING
         LR    R2,R1
         GETMAIN R,LV=(R2)
         LR    R3,R1
         CCFETCH LABEL,(R3),(R2)
         BNZ   MISSING
SHOW     CVD   R1,PACKED
         UNPK  TEXT+21(5),PACKED
         OI    TEXT+25,X'F0'
         LA    R4,TEXT+33
         LTR   R2,R1
         BZ    TYPE
         CH    R2,=H'40'
         BNH   HEX
         LA    R2,40
HEX      MVC   PACKED(1),0(R3)
         UNPK  0(3,R4),PACKED(2)
         NC    0(2,R4),=X'0F0F'
         TR    0(2,R4),=C'0123456789ABCDEF'
         LA    R3,1(,R3)
         LA    R4,2(,R4)
         BCT   R2,HEX
TYPE     LA    R1,TEXT
         SR    R4,R1
         STH   R4,TEXT
         SVC   35
         SR    R15,R15
         BR    R11
MISSING  LR    R2,R15
         MVC   NONE+12(8),LABEL
         WTO   MF=(E,NONE)
         LR    R15,R2
         BR    R11
MOVE     MVC   LABEL(1),2(R1)
PACKED   DS    D
TEXT     DC    H'0,0',C'PCS210I ........ ..... BYTES ',CL81' '
LABEL    DC    CL8' '
NONE     WTO   'PCS211E ........ IS NOT IN CORE COMMON',MF=L
         LTORG
         REGEQU
         END
