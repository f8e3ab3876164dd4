* The Core Common buffer, which CVTUSER addresses.
CCHEAD   DSECT
CCFIRST  DS    A                   First record
CCFREE   DS    A                   First free piece
CCSPARE  DS    F                   How many are free
CCPIECES DS    F                   How many there are
CCHEADL  EQU   *-CCHEAD
* A piece. The first of a record begins its data with a heading.
CCPIECE  DSECT
CCLINK   DS    A                   The record's next piece
CCDATA   DS    0XL60
CCNEXT   DS    A                   Next record
CCLABEL  DS    CL8
CCLENGTH DS    F
CCHEADNG EQU   *-CCDATA
CCPIECEL EQU   64
* TCBUSER of Core Common's task holds this and the buffer's address.
CCTAG    EQU   C'C'
