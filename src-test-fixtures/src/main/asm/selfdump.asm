* A program for BOS/360 that prints its own text in hexadecimal, so
* that two assemblers can be compared. It needs no macro library.
* BOS takes only one operand in a DC.
         MACRO
&L       EACH  &FORM,&ARGS
         LCLA  &I
&L       DS    0H
&I       SETA  3
.NEXT    AIF   (&FORM EQ 1).ONE
         AIF   (&FORM EQ 3).THREE
         &SYSLIST(&I) &ARGS(1),&ARGS(2)
         AGO   .STEP
.ONE     &SYSLIST(&I) &ARGS
         AGO   .STEP
.THREE   &SYSLIST(&I) &ARGS(1),&ARGS(2),&ARGS(3)
.STEP    ANOP
&I       SETA  &I+1
         AIF   (&I LE N'&SYSLIST).NEXT
         MEND
         MACRO
         DESCRIBE &FIELD,&TIMES=2
         GBLA  &CALLS
         LCLA  &N
         LCLB  &LONG
         LCLC  &TYPE,&PART
&CALLS   SETA  &CALLS+1
&TYPE    SETC  T'&FIELD
&N       SETA  L'&FIELD*&TIMES-K'&FIELD/2
&LONG    SETB  (L'&FIELD GT 4 AND NOT ('&TYPE' EQ 'D'))
&PART    SETC  '&FIELD'(2,2).'-'
         DC    C'&TYPE&N&LONG&PART&CALLS&SYSNDX&SYSECT'
         MEND
SELFDUMP START 0
BEGIN    BALR  12,0
         USING *,12
         L     2,=A(FIRST)
         ST    2,WORK
         BAL   9,PRINT
LINES    MVC   WORK(4),0(2)
         BAL   9,PRINT
         LA    2,4(0,2)
         C     2,=A(LAST)
         BL    LINES
         SVC   14                  End of job
* PRINT    Print WORK. R9 return; alters R1.
PRINT    UNPK  LINE(9),WORK(5)
         NC    LINE,=8X'0F'
         TR    LINE,DIGITS
         LA    1,CCB
         SVC   0
         TM    CCB+2,X'80'
         BO    *+6                 BOS expects just this sequence
         SVC   7
         BR    9
         LTORG
         DS    0F
CCB      DC    XL6'0'
         DC    X'0003'             For SYSLST
         DC    A(CCW,0)
CCW      CCW   9,LINE,X'20',8
DIGITS   DC    C'0123456789ABCDEF'
WORK     DS    CL5
LINE     DS    CL8
         DS    C
FIRST    DS    0D
         EACH  2,(2,4),BALR,BCTR,BCR,SSK,ISK,LPR,LNR,LTR,LCR,NR,CLR,   X
               OR,XR,LR,CR,AR,SR,MR,DR,ALR,SLR
         EACH  2,(6,2),LPDR,LNDR,LTDR,LCDR,HDR,LDR,CDR,ADR,SDR,MDR,    X
               DDR,AWR,SWR,LPER,LNER,LTER,LCER,HER,LER,CER,AER,SER
         EACH  2,(6,2),MER,DER,AUR,SUR
         EACH  2,(4,DOUBLE(5)),STH,LA,STC,IC,EX,BAL,BCT,BC,LH,CH,AH,   X
               SH,MH,CVD,CVB,ST,N,CL,O,X,L,C,A,S,M,D,AL,SL
         EACH  2,(2,8(7,9)),STD,LD,CD,AD,SD,MD,DD,AW,SW,STE,LE,CE,AE,  X
               SE,ME,DE,AU,SU
         EACH  2,(2,31(3)),SRL,SLL,SRA,SLA,SRDL,SLDL,SRDA,SLDA
         EACH  3,(1,14,DOUBLE),BXH,BXLE,STM,LM
         EACH  2,(TEXT+1,C'$'),TM,MVI,NI,CLI,OI,XI,WRD,RDD
         EACH  1,DOUBLE,SSM,LPSW,TS,SIO,TIO,HIO,TCH,B,NOP,BH,BL,BE,    X
               BNH,BNL,BNE,BO,BP,BM,BZ,BNP,BNM,BNZ,BNO
         EACH  1,7,SPM,SVC,BR,NOPR
         EACH  2,(TEXT,PACKED),MVN,MVC,MVZ,NC,CLC,OC,XC,TR,TRT,ED,     X
               EDMK,MVO,PACK,UNPK,ZAP,CP,AP,SP,MP,DP
         USING RECORD,3
         MVC   KEY+2(L'KEY-2),=C'LITERAL'
         AP    0(3,1),=P'-12.5'
         LM    0,1,=F'1,-2'
         LH    1,=H'7'
         L     1,=A(LAST-FIRST)
         LD    0,=D'2.5'
         CLI   KEY,B'1010'
         L     1,COUNT
         CNOP  6,8
         CNOP  0,8
         LTORG
         DC    0D'0'
DOUBLE   DC    D'0,1,-1,0.1,3.14159265358979,1E10,-2.5E-20,7E75'
         DC    E'1,0.1,-46.415,1E-70'
         DC    ES2'1'
         DC    EE2'1.5'
         DC    DL5'0.3'
         DC    F'2147483647,-2147483648'
         DC    H'-1,32767'
         DC    FL3'100000'
         DC    FS8'3.75'
         DC    HS6'-25.93'
         DC    FE2'1.5'
         DC    HL1'-5'
         DC    FS4'0.1'
TEXT     DC    C'IT''S A && B'
         DC    CL3'CUT OFF'
         DC    2CL4'AB'
PACKED   DC    P'123.45'
         DC    P'-1,+22'
         DC    PL4'7'
         DC    PL1'987'
         DC    Z'123'
         DC    Z'-4.5'
         DC    ZL4'6'
         DC    X'ABC'
         DC    XL3'1'
         DC    XL1'1234'
         DC    3X'F'
         DC    B'1'
         DC    B'100000001'
         DC    BL2'11'
         DC    A(FIRST,LAST-FIRST,*,3*(5-1)/7,C'AB',X'FFFF')
         DC    3AL1(*-TEXT)
         DC    AL3(TEXT+4)
         DC    Y(L'TEXT)
         DC    S(TEXT,4(5))
         DC    AL2(KEY-RECORD)
         CCW   2,TEXT,X'60',L'TEXT
         DC    C'ABCDEF'
         ORG   *-4
         DC    C'XY'
         ORG
         DESCRIBE TEXT
         DESCRIBE PACKED,TIMES=10
         DESCRIBE DOUBLE
         DC    F'0'
LAST     EQU   *
RECORD   DSECT
COUNT    DS    F
KEY      DS    CL9
         END   BEGIN
