* DISKECHO ECHO's service, serially reusable and fetched every time.
DISKECHO SMENTER WORK=BLOCK,TYPE=SERIAL
         COPY  ECHOBODY
         END
