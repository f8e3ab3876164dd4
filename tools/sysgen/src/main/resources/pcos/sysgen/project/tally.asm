* TALLY    Counts each satellite's requests and bytes in the file
*          COUNTS, and answers with the two totals as fullwords. The
*          grand total of bytes goes to Core Common, where a job in any
*          partition can read it under the label TALLY.
*
* TYPE=SERIAL gives the module one request at a time, in order. So it
* may store in itself, and nobody else changes a block between its
* SMGET and its SMPUT.
TALLY    SMENTER TYPE=SERIAL
         SR    R2,R2
         IC    R2,SMRSAT           The satellite's number is its block
         SMGET COUNTS,(R2),BLOCK   A new file holds zeros
         LM    R3,R4,BLOCK
         LA    R3,1(,R3)
         AL    R4,SMRLEN           The bytes need not be read
         STM   R3,R4,BLOCK
         SMPUT COUNTS,(R2),BLOCK
*
* The RTCP may drop an idle module and fetch it again, so a total that
* must last cannot stay in the module.
         XC    TOTAL,TOTAL         It stays 0 if the label is new
         CCFETCH LABEL,TOTAL,4
         L     R3,TOTAL
         AL    R3,SMRLEN
         ST    R3,TOTAL
         CCSTORE LABEL,TOTAL,4
         BNZ   NOROOM              R15 is in the condition code too
         SMREPLY BLOCK,8
NOROOM   SMEXIT (R15)              The satellite gets the code
*
BLOCK    DS    2F
TOTAL    DS    F
LABEL    DC    CL8'TALLY'
         END
