* A disk-bound job: writes 300 blocks and reads them back.
DISK     CSECT
         SAVE  (14,12)
         BALR  R12,0
         USING *,R12
         ST    R13,AREA+4
         LA    R13,AREA
         OPEN  (WORK,OUTPUT)
         DO    FROM=(R2,300)
         PUT   WORK,RECORD
         ENDDO
         CLOSE WORK
         OPEN  (WORK,INPUT)
READ     GET   WORK,RECORD
         B     READ
DONE     CLOSE WORK
         L     R13,AREA+4
         RETURN (14,12),RC=0
WORK     DCB   DSORG=PS,MACRF=(GM,PM),DDNAME=WORK,RECFM=F,LRECL=800,   X
               EODAD=DONE
AREA     DS    18F
RECORD   DC    CL250' ',550X'00'
         REGEQU
         END
