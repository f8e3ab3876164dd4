* GETDATA  Sends a satellite the data that the request names.
GETDATA  SMENTER WORK=BLOCK,TYPE=REENT
         SMOPEN SMRNAME,INPUT
         COPY  GETBODY
         END
