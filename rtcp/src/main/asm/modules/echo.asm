* ECHO     Reads the satellite's bytes and writes them back.
ECHO     SMENTER WORK=BLOCK,TYPE=REENT
         COPY  ECHOBODY
         END
