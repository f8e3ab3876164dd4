* Adds up three readings, with a fault that docs/debugging.md finds.
OVERRUN  CSECT
         SAVE  (14,12)
         LR    12,15
         USING OVERRUN,12
         LA    2,READINGS
         LA    3,3
NEXT     MVC   STATION(10),0(2)
         AP    TOTAL,8(2,2)
         LA    2,10(,2)
         BCT   3,NEXT
         RETURN (14,12),RC=0
STATION  DS    CL8
TOTAL    DC    PL4'0'
READINGS DC    CL8'LATHE',PL2'120'
         DC    CL8'PRESS',PL2'75'
         DC    CL8'OVEN',PL2'310'
         END
