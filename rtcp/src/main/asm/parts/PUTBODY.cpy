* Copy the satellite's bytes to the open named file, which SMEXIT
* closes. R13 is a work area of BLOCK bytes.
PUTNEXT  SMREAD (R13),BLOCK
         LR    R2,R15              Bytes still to come
         SMPUTF (R13),(R1)
         LTR   R2,R2
         BNZ   PUTNEXT
         SMEXIT
BLOCK    EQU   2048
