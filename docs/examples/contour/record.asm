* Retention: each record is the contour of a block that has been left.
* It stays as long as a pointer leads to it.
EXAMPLE  CMSTART
MAIN     ENTER
         DCL
FIRST    DPTR
         DCLEND
         LA    2,3
MORE     ENTER
         DCL
NEXT     DPTR  ,                   The record: a link and a number
NUMBER   DS    F
         DCLEND
         GLOBAL MAIN,3
         ST    2,NUMBER
         L     4,FIRST
         SETP  NEXT,(4)
         SETP  FIRST,NEXT
         DROP  3
         EXIT
         BCT   2,MORE
*
         L     4,FIRST
WALK     L     2,4(,4)
         CMSAY 'STUDENT',(2)
         L     4,0(,4)
         LTR   4,4
         BNZ   WALK
FORGET   SETP  FIRST,0             The whole list goes
GONE     EXIT
         END
