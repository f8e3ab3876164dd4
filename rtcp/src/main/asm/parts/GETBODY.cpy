* Send the satellite the file that SMOPEN has just looked for. R13 is a
* work area of BLOCK bytes.
         BZ    GETNEXT
         SMEXIT (R15)
GETNEXT  SMGETF (R13),BLOCK
         BZ    GETLAST
         SMWRITE (R13),(R1)
         B     GETNEXT
GETLAST  SMREPLY (R13),(R1)
BLOCK    EQU   2048
