* ADDDATA  Adds a satellite's data to the file that the request names.
ADDDATA  SMENTER WORK=BLOCK,TYPE=REENT
         SMOPEN SMRNAME,APPEND
         COPY  PUTBODY
         END
