* PRIMES   The standard batch job: counts the primes below 20,000 by
*          trial division. It computes, and does no I/O.
*   Entry  R14 return address, R15 entry point
*   Exit   R15 0 if the count is right, otherwise 8
*   Alters R2 to R6
PRIMES   CSECT
         REGEQU
         USING PRIMES,R15
         LA    R2,3                The candidate
         LA    R3,1                Primes so far: 2 is one
TRY      LA    R6,1                The divisor
NEXT     LA    R6,2(,R6)
         SR    R4,R4
         LR    R5,R2
         DR    R4,R6
         CR    R5,R6               Past the square root
         BL    PRIME
         LTR   R4,R4
         BNZ   NEXT
         B     ONWARD
PRIME    LA    R3,1(,R3)
ONWARD   LA    R2,2(,R2)
         C     R2,=F'20000'
         BL    TRY
         C     R3,=F'2262'
         LA    R15,0
         BER   R14
         LA    R15,8
         BR    R14
         END
