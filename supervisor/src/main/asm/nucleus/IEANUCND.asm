* IEANUCND is linked after the resident modules, to mark their end.
IEANUCND CSECT
         DC    D'0'
         END
