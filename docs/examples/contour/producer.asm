* A producer and a consumer that share one slot.
EMPTY    EQU   1
FULL     EQU   2
EXAMPLE  CMSTART
MAIN     ENTER
         DCL
SLOT     DS    F
         DCLEND
*
PRODUCE  PROC
         GLOBAL MAIN,3
         LA    2,5
SQUARE   LR    5,2
         MR    4,2
         GRAB  EMPTY
         ST    5,SLOT
         LETGO FULL
         BCT   2,SQUARE
         DROP  3
         RETURNP
*
CONSUME  PROC
         GLOBAL MAIN,3
         LA    2,5
TAKE     GRAB  FULL
         L     5,SLOT
         LETGO EMPTY
         CMSAY 'TOOK',(5)
         BCT   2,TAKE
         DROP  3
         RETURNP
*
         GRAB  FULL                The slot starts empty
         CALLP CONSUME,,TASK
         CALLP PRODUCE,,TASK
         EXIT  ,                   SLOT outlives this process
         END
