* PUTDATA  Stores a satellite's data under the request's name.
PUTDATA  SMENTER WORK=BLOCK,TYPE=REENT
         SMOPEN SMRNAME,OUTPUT
         COPY  PUTBODY
         END
