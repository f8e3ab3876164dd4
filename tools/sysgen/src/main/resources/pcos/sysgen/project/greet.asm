* GREET    Answers a satellite with a greeting and the text it sent.
*
* SMENTER begins every Service Module. From there on R12 is the base,
* R11 addresses the request (SMRSAT, SMRLEN, SMRNAME, SMRARG) and R13
* a work area that belongs to this request alone. Leave those three as
* they are. The SM macros change only R0, R1, R14 and R15.
*
* TYPE=REENT promises that the module stores only in its work area, so
* one copy can serve many satellites at once.
GREET    SMENTER WORK=WORKLEN,TYPE=REENT
         USING WORK,R13
         MVC   OPENING,HELLO
         SMREAD TEXT,L'TEXT        Other requests run meanwhile
         LA    R2,L'OPENING(,R1)   R1 says how many bytes came
         SMREPLY OPENING,(R2)      Send the answer and end
*
* Change this line, and the satellites get another greeting.
HELLO    DC    C'HELLO, '
*
WORK     DSECT
OPENING  DS    CL(L'HELLO)
TEXT     DS    CL2000
WORKLEN  EQU   *-WORK
         END
