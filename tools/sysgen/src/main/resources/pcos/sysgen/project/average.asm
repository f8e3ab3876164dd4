* AVERAGE  Takes a satellite's readings, which are halfwords, and
*          answers with their mean as a fullword. It also adds the mean
*          to the named file that the request names, from which the
*          standard module GETDATA can send it.
AVERAGE  SMENTER WORK=WORKLEN,TYPE=REENT
         USING WORK,R13
         SR    R3,R3               R3 the sum, R4 the count
         SR    R4,R4
*
* A satellite may send more than the work area holds: read until
* nothing is left.
READ     SMREAD READINGS,L'READINGS
         SRA   R1,1
         BZ    DIVIDE
         AR    R4,R1
         LA    R5,READINGS
ADD      AH    R3,0(,R5)
         LA    R5,2(,R5)
         BCT   R1,ADD
         B     READ
*
* With no readings this divides by zero. That would end the request
* with a message to the operator; SMONERR lets the module answer.
DIVIDE   SMONERR NOMEAN
         LR    R2,R3
         SRDA  R2,32
         DR    R2,R4
         ST    R3,MEAN
*
* SMREPLY closes the file, so the mean is on the disk before the
* satellite hears of it.
         SMOPEN SMRNAME,APPEND
         SMPUTF MEAN,4
         SMREPLY MEAN,4
*
* Codes 50 to 99 are the plant's own refusals.
NOMEAN   SMEXIT 50
*
WORK     DSECT
MEAN     DS    F
READINGS DS    XL512
WORKLEN  EQU   *-WORK
         END
