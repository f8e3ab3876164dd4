* IEBGENER Copy SYSUT1 to SYSUT2.  What SYSUT2's DD statement and label
*          leave out of its format is SYSUT1's.  It does no editing, so
*          SYSIN must be empty or absent.
*   Exit   R15 0, or 12 with a message to the operator
IEBGENER CSECT
         STM   14,12,12(13)
         BALR  12,0
         USING *,12
         ST    13,SAVEAREA+4
         LA    13,SAVEAREA
         DEVTYPE SYSIN+40,DEVICE
         LTR   15,15
         BNZ   COPY
         OPEN  (SYSIN)
         GET   SYSIN
         WTO   'IEBGENER: THIS ONE ONLY COPIES; MAKE SYSIN DUMMY'
         B     FAIL
COPY     OPEN  (IN,,OUT,OUTPUT)
         TM    IN+48,X'10'
         BZ    FAIL                OPEN has named the missing DD
         TM    OUT+48,X'10'
         BZ    FAIL
         MVC   KINDS(1),IN+36
         MVC   KINDS+1(1),OUT+36
         NC    KINDS,=X'C0C0'
         CLC   KINDS(1),KINDS+1
         BNE   UNLIKE
         CLI   KINDS,X'80'
         BNE   NEXT
         CLC   IN+82(2),OUT+82
         BNE   UNLIKE
NEXT     GET   IN
         LR    0,1
         MVC   OUT+82(2),IN+82     Format U has each length there
         PUT   OUT,(0)
         B     NEXT
UNLIKE   WTO   'IEBGENER: SYSUT1 AND SYSUT2 DIFFER IN RECFM OR LRECL'
FAIL     LA    15,12
         B     LEAVE
DONE     CLOSE (IN,,OUT)
         SR    15,15
LEAVE    L     13,SAVEAREA+4
         RETURN (14,12),RC=(15)
*
* LIKEIN   The DCB exit of SYSUT2.
*   Entry  R12 the base, R14 return
LIKEIN   CLI   OUT+36,0
         BNE   LIKELEN
         MVC   OUT+36(1),IN+36
LIKELEN  OC    OUT+82(2),OUT+82
         BNZ   LIKEBLK
         MVC   OUT+82(2),IN+82
LIKEBLK  OC    OUT+62(2),OUT+62
         BNZR  14
         MVC   OUT+62(2),IN+62
         BR    14
EXITS    DC    0F'0',X'85',AL3(LIKEIN)
SAVEAREA DS    18F
DEVICE   DS    2F
KINDS    DS    XL2
SYSIN    DCB   DSORG=PS,MACRF=GL,DDNAME=SYSIN,EODAD=COPY
IN       DCB   DSORG=PS,MACRF=GL,DDNAME=SYSUT1,EODAD=DONE
OUT      DCB   DSORG=PS,MACRF=PM,DDNAME=SYSUT2,EXLST=EXITS
         END
