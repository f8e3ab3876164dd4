* Echo a block at a time. R13 is a work area of BLOCK bytes.
ECHONEXT SMREAD (R13),BLOCK
         BZ    ECHOLAST            The satellite has sent it all
         SMWRITE (R13),(R1)
         B     ECHONEXT
ECHOLAST SMREPLY (R13),(R1)
BLOCK    EQU   2048
