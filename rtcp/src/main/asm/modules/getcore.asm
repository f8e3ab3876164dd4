* GETCORE  Sends a satellite what Core Common has under the request's
*          name. With argument 1 it also deletes it.
GETCORE  SMENTER WORK=BLOCK,TYPE=REENT
         CCFETCH SMRNAME,(R13),BLOCK
         BZ    FOUND
         SMEXIT (R15)
FOUND    LR    R2,R1
         CLC   SMRARG,=F'1'
         BNE   REPLY
         CCDELETE SMRNAME
REPLY    SMREPLY (R13),(R2)
BLOCK    EQU   2048
         END
