* Two processes each hold one system variable and want the other's.
EXAMPLE  CMSTART
MAIN     ENTER
*
OTHER    PROC
         GRAB  2
         LETGO 3
         GRAB  1
         RETURNP
*
         GRAB  1
         GRAB  3
         CALLP OTHER,,TASK
         GRAB  3                   Until OTHER has 2
         GRAB  2
         EXIT
         END
