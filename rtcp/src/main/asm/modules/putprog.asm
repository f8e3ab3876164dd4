* PUTPROG  Stores a satellite's program under the request's name.
PUTPROG  SMENTER WORK=BLOCK,TYPE=REENT
         SMOPEN SMRNAME,OUTPUT,KIND=P
         COPY  PUTBODY
         END
