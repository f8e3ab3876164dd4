* RELAY    Passes a message to the satellite that the argument names.
RELAY    SMENTER WORK=BLOCK,TYPE=REENT
         CLC   SMRLEN,=A(BLOCK)
         BH    TOOLONG
         SMREAD (R13),BLOCK
         L     R2,SMRARG
         SMSEND (R2),(R13),(R1)
         SMEXIT (R15)
TOOLONG  SMEXIT SMCBADRQ
BLOCK    EQU   2048
         END
