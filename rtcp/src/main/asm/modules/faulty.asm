* FAULTY   Goes wrong as its argument says, to show that an SM ends
*          alone. With argument 0 it echoes.
FAULTY   SMENTER WORK=BLOCK,TYPE=REENT
         L     R2,SMRARG
         CL    R2,=F'6'
         BH    UNKNOWN
         SLL   R2,2
         SR    R3,R3
         B     *+4(R2)
         B     ECHONEXT
         B     DIVIDE
         B     STORE
         B     WAIT
         B     FILL
         B     LOOP
         ABEND 42
DIVIDE   DR    R4,R3
STORE    L     R2,16               Into Core Common, through the CVT
         L     R2,204(,R2)
         ST    R3,0(,R2)
WAIT     ST    R3,0(,R13)
         WAIT  ECB=(R13)
FILL     SMPUT SCRATCH,(R3),(R13)
         LA    R3,1(,R3)
         B     FILL
LOOP     B     LOOP
UNKNOWN  SMEXIT SMCBADRQ
         COPY  ECHOBODY
         END
