* Two urgent processes compute until a lowly one has run.  It does run,
* because nobody is passed over more than five times.
EXAMPLE  CMSTART SLICE=5
MAIN     ENTER
         DCL
DONE     DS    X
         DCLEND
*
URGENT   PROC
         GLOBAL MAIN,3
SPIN     CLI   DONE,1
         BNE   SPIN
         CMSAY 'AN URGENT PROCESS ENDS'
         DROP  3
         RETURNP
*
LOWLY    PROC
         CMSAY 'THE LOWLY PROCESS RUNS'
         GLOBAL MAIN,3
         MVI   DONE,1
         DROP  3
         RETURNP
*
         MVI   DONE,0
         CALLP LOWLY,,TASK,PRIORITY=9
         CALLP URGENT,,TASK
         CALLP URGENT,,TASK
         EXIT
         END
