* GETPROG  Sends a satellite the program that the request names.
GETPROG  SMENTER WORK=BLOCK,TYPE=REENT
         SMOPEN SMRNAME,INPUT,KIND=P
         COPY  GETBODY
         END
