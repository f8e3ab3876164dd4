* One process copies cards to the printer while another counts.  The
* count shows that I/O holds up only the process that asked for it.
EXAMPLE  CMSTART
         OPEN  (CARDS,,LINES,OUTPUT)
MAIN     ENTER
         DCL
DONE     DS    X
         DCLEND
*
COPY     PROC
         DCL
CARD     DS    CL80
         DCLEND
NEXT     IO    G,CARDS,CARD
         LTR   15,15
         BNZ   LAST
         IO    W,LINES,CARD
         B     NEXT
LAST     GLOBAL MAIN,3
         MVI   DONE,1
         DROP  3
         RETURNP
*
         MVI   DONE,0
         CALLP COPY,,TASK
         SR    2,2
COUNT    LA    2,1(,2)
         CLI   DONE,1
         BNE   COUNT
         CMSAY 'COUNTED MEANWHILE TO',(2)
         EXIT
CARDS    DCB   DSORG=PS,MACRF=GM,DDNAME=SYSIN
LINES    DCB   DSORG=PS,MACRF=W,DDNAME=SYSPRINT,RECFM=F,BLKSIZE=80
         END
