* The macros from which the nucleus is generated.
         MACRO
&NAME    NUCGATE &NUMBER
.* A DIAGNOSE that enters Java.  Its operand tells the supervisor that
.* this nucleus is its own.
&NAME    DC    X'83',AL1(&NUMBER),S(NIPLIST)
         MEND
*
         MACRO
         NUCUNIT &CUU,&TYPE,&ATTN=
.* A UCB.  A disk's has room for a seek address and four CCWs.
         GBLA  &UNITS,&ATTNS
         GBLC  &UNIT(64),&ROUTINE(63)
         LCLA  &INDEX
&UNITS   SETA  &UNITS+1
&UNIT(&UNITS) SETC '&CUU'
         AIF   ('&ATTN' EQ '').UCB
&ATTNS   SETA  &ATTNS+1
&ROUTINE(&ATTNS) SETC '&ATTN'
&INDEX   SETA  4*&ATTNS
.UCB     DS    0D
UCB&CUU  DC    X'0000FF80',XL2'&CUU',5X'00',AL1(&INDEX,0),CL3'&CUU'
         DC    XL4'&TYPE',8X'00',CL6' '
         AIF   ('&TYPE'(5,2) NE '20').DONE
         DC    62X'00'
.DONE    MEND
*
         MACRO
         NUCLISTS
.* The list of UCBs and the attention table, after the last NUCUNIT.
         GBLA  &UNITS,&ATTNS
         GBLC  &UNIT(64),&ROUTINE(63)
         LCLA  &I,&J
UCBLIST  DS    0H
.UNIT    ANOP
&I       SETA  &I+1
         DC    AL2(UCB&UNIT(&I)-IEANUC01)
         AIF   (&I LT &UNITS).UNIT
         DC    X'FFFF'
ATTNTAB  DC    A(BRET)
.ATTN    AIF   (&J EQ &ATTNS).DONE
&J       SETA  &J+1
         DC    V(&ROUTINE(&J))
         AGO   .ATTN
.DONE    MEND
*
         MACRO
         NUCSVC &NUMBER,&TYPE,&ENTRY
         DC    AL1(&NUMBER,&TYPE),H'0',V(&ENTRY)
         MEND
*
         MACRO
         NUCPART &BYTES,&QUEUE
         DC    A(&BYTES,&QUEUE)
         MEND
