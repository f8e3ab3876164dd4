* The example of Allen's report: two factorials, computed by two
* processes that each call the same recursive procedure.
EXAMPLE  CMSTART
MAIN     ENTER
         DCL
F1       DS    F
F2       DS    F
         DCLEND
*
FACT     PROC  ,                   R := N!
N        DPARM
R        DPARM
FLAG     DPARM ,                   1: signal when done
         DCL
LESS     DS    F
X        DS    F
         DCLEND
         LA    5,1
         L     2,N
         L     3,0(,2)
         LTR   3,3
         BZ    RESULT
         SR    3,5
         ST    3,LESS
         CALLP FACT,(LESS,X,=F'0')
         L     5,X
         M     4,0(,2)
RESULT   L     2,R
         ST    5,0(,2)
         L     2,FLAG
         CLI   3(2),1
         BNE   BACK
         LETGO 1
BACK     RETURNP
*
         GRAB  1                   A system variable starts at 1
         CALLP FACT,(=F'5',F1,=F'1'),TASK
         CALLP FACT,(=F'7',F2,=F'1'),TASK
         GRAB  1                   Wait for one,
         GRAB  1                   and for the other
         L     2,F1
         CMSAY '5! =',(2)
         L     2,F2
         CMSAY '7! =',(2)
         EXIT
         END
