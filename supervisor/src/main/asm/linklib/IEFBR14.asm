* IEFBR14  Do nothing, so that a step can allocate or delete data sets.
*   Exit   R15 0
IEFBR14  CSECT
         SR    15,15
         BR    14
         END
