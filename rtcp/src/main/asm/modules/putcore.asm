* PUTCORE  Puts a satellite's data in Core Common under the request's
*          name. With argument 1 it refuses a name that is in use.
PUTCORE  SMENTER WORK=BLOCK,TYPE=REENT
         CLC   SMRLEN,=A(BLOCK)
         BH    TOOLONG
         SMREAD (R13),BLOCK
         CLC   SMRARG,=F'1'
         BE    NEW
         CCSTORE SMRNAME,(R13),(R1)
         SMEXIT (R15)
NEW      CCSTORE SMRNAME,(R13),(R1),DUP=REFUSE
         SMEXIT (R15)
TOOLONG  SMEXIT SMCBADRQ
BLOCK    EQU   2048
         END
