* Contours: block entry and exit, procedures, and pointers.
         USING CMCONT,R3
*
* ENTER    R14 addresses the rest of the CMBLOCK.
ENTER    STM   R14,R12,12(R13)
         LA    R2,0(,R14)
         S     R2,=F'4'
         L     R4,CURRENT
         BAL   R10,NEWCONT
         LR    R13,R3
         B     RESUME
*
* CALL     R1 the procedure, R14 a count and an LA for each argument.
CALL     STM   R14,R12,12(R13)
         LA    R2,0(,R1)
         L     R4,CURRENT
         BAL   R10,NEWCONT
         BAL   R10,PASS
         LR    R13,R3
         B     RESUME
*
* TASK     As CALL, for a new process whose priority is in R0.  All the
*          contours around it stay until it ends.  The caller goes on.
TASK     STM   R14,R12,12(R13)
         LA    R2,0(,R1)
         L     R4,CURRENT
         LR    R7,R0
         CH    R7,PBPRTY
         BNL   TASKPRTY
         LH    R7,PBPRTY           No child outranks its parent
TASKPRTY BAL   R10,NEWPROC
         LR    R3,R13
TASKHOLD L     R1,CTREFS
         LA    R1,1(,R1)
         ST    R1,CTREFS
         L     R3,CTPREV
         LTR   R3,R3
         BNZ   TASKHOLD
         BAL   R10,NEWCONT
         BAL   R10,PASS
         MVC   PBNEXT,CTREGS
         BAL   R10,MAKERDY
         B     RESUME
*
* PASS     Put the arguments' addresses in a new contour, and step the
*          caller's return address past them.
*   Entry  R2 CMBLOCK, R3 the new contour, R13 the caller's, R10 return
*   Alters R0, R1, R14, R15
PASS     L     R14,12(,R13)
         LH    R1,0(,R14)
         CH    R1,BKPARMS-CMBLOCK(,R2)
         BNE   BADCALL
         LA    R14,2(,R14)
         LA    R15,CTVARS
         STM   R2,R10,SCRATCH
         LM    R2,R11,28(R13)      The LAs need the caller's registers
         LA    R1,1(,R1)
         B     PASSTEST
PASSNEXT EX    0,0(,R14)
         ST    R0,0(,R15)
         LA    R14,4(,R14)
         LA    R15,4(,R15)
PASSTEST BCT   R1,PASSNEXT
         LM    R2,R10,SCRATCH
         ST    R14,12(,R13)
         BR    R10
BADCALL  LH    R0,BKPARMS-CMBLOCK(,R2)
         BAL   R10,TELL
         DC    AL1(1,L'CALLTEXT)
CALLTEXT DC    C'CALLP MUST GIVE THIS MANY ARGUMENTS:'
         ABEND 17,DUMP
*
* NEWCONT  Make a contour and enter it in a process's display.  It has
*          the registers of R13's, and goes on at the block's code.
*   Entry  R2 CMBLOCK, R4 process, R13 the outer contour, R10 return
*   Exit   R3 the contour
*   Alters R0, R1, R5, R6, R14, R15
         USING CMBLOCK,R2
NEWCONT  LH    R5,BKLENGTH
         LA    R0,8(,R5)
         GETMAIN R,LV=(0)
         LA    R3,8(,R1)
         MVC   0(4,R1),CONTOURS
         ST    R3,CONTOURS
         MVC   CTREFS(12),=F'1,0,0'
         ST    R13,CTPREV
         ST    R3,CTNEXT-CMCONT(,R13)
         MVC   CTREGS(60),12(R13)
         LA    R0,BKCODE
         ST    R0,CTREGS
         ST    R2,CTNAME
         ST    R5,CTLENGTH
         ST    R3,PBCONT
         L     R1,PBDEPTH
         LA    R1,1(,R1)
         ST    R1,PBDEPTH
         C     R1,=F'10'
         BH    NEWPTRS
         BCTR  R1,0
         SLL   R1,3
         ST    R3,PBDISPLY(R1)
         AR    R5,R3
         ST    R5,PBDISPLY+4(R1)
NEWPTRS  LA    R5,BKPTRS
         AH    R5,BKPTRS
NEWGROUP LH    R1,0(,R5)           Offset of some pointers; 0 ends
         LTR   R1,R1
         BZR   R10
         LH    R6,2(,R5)
         AR    R1,R3
NEWZERO  XC    0(4,R1),0(R1)
         LA    R1,4(,R1)
         BCT   R6,NEWZERO
         LA    R5,4(,R5)
         B     NEWGROUP
         DROP  R2
*
* EXIT     The registers stay as they are.  Those at the block's entry
*          are still in the contour that it returns to.
EXIT     STM   R14,R12,SCRATCH
         BAL   R8,OUTWARD
         LM    R14,R12,SCRATCH
         BR    R14
RETURNP  LA    R8,RESUME
*
* OUTWARD  Leave the current contour; a process's last ends it.
*   Exit   to R8, with R13 the contour around it
OUTWARD  L     R4,CURRENT
         LR    R3,R13
         L     R1,PBDEPTH
         BCT   R1,OUTINNER
         B     ENDPROC
OUTINNER ST    R1,PBDEPTH
         C     R1,=F'10'
         BNL   OUTFREE
         SLL   R1,3
         LA    R1,PBDISPLY(R1)
         XC    0(8,R1),0(R1)
OUTFREE  L     R13,CTPREV
         ST    R13,PBCONT
         XC    CTNEXT-CMCONT(4,R13),CTNEXT-CMCONT(R13)
         LR    R9,R8
*
* RELEASE  Drop one reference.  A contour that has none left goes, and
*          so do the references of its pointers.  CTNEXT chains those
*          that are still to go, so that a long list needs no stack.
*   Entry  R3 the contour, R9 return
*   Alters R0-R3, R5-R7, R10, R11, R14, R15
RELEASE  L     R0,CTREFS
         S     R0,=F'1'
         ST    R0,CTREFS
         BPR   R9
         SR    R11,R11
RELDEAD  L     R5,CTNAME
         AH    R5,BKPTRS-CMBLOCK(,R5)
         LA    R5,BKPTRS-CMBLOCK(,R5)
RELGROUP LH    R7,0(,R5)
         LTR   R7,R7
         BZ    RELFREE
         LH    R6,2(,R5)
RELPTR   L     R1,0(R7,R3)
         BAL   R14,LOCATE
         BZ    RELNEXT
         CR    R15,R3
         BE    RELNEXT
         L     R0,CTREFS-CMCONT(,R15)
         S     R0,=F'1'
         ST    R0,CTREFS-CMCONT(,R15)
         BNZ   RELNEXT
         ST    R11,CTNEXT-CMCONT(,R15)
         LR    R11,R15
RELNEXT  LA    R7,4(,R7)
         BCT   R6,RELPTR
         LA    R5,4(,R5)
         B     RELGROUP
RELFREE  BAL   R10,DISCARD
         LTR   R3,R11
         BZR   R9
         L     R11,CTNEXT
         B     RELDEAD
*
* DISCARD  Take the contour in R3 off the list of all, and free it.
*   Alters R0-R2, R14, R15; returns by R10
DISCARD  LA    R1,CONTOURS+8
DISFIND  LR    R2,R1
         S     R2,=F'8'
         L     R1,0(,R2)
         CR    R1,R3
         BNE   DISFIND
         S     R1,=F'8'
         MVC   0(4,R2),0(R1)
         L     R2,CTLENGTH
         LA    R0,8(,R2)
         FREEMAIN R,LV=(0),A=(1)
         BR    R10
*
* LOCATE   R15 gets the contour that holds the address in R1, or 0, and
*          the condition code says which.
*   Alters R0, R1; returns by R14
LOCATE   LA    R15,0(,R1)
         LTR   R1,R15
         BZR   R14
         LA    R15,CONTOURS+8
LOCNEXT  S     R15,=F'8'
         L     R15,0(,R15)
         LTR   R15,R15
         BZR   R14
         LR    R0,R1
         SR    R0,R15
         CL    R0,CTLENGTH-CMCONT(,R15)
         BNL   LOCNEXT
         LTR   R15,R15
         BR    R14
*
* SETP     R1 addresses a pointer, and R0 is its new value.  A pointer
*          into its own contour keeps nothing.
SETP     STM   R14,R12,12(R13)
         LR    R5,R0
         L     R6,0(,R1)
         ST    R5,0(,R1)
         BAL   R14,LOCATE
         LR    R7,R15              The pointer's own contour
         LR    R1,R5
         BAL   R14,LOCATE
         BZ    SETPOLD
         CR    R15,R7
         BE    SETPOLD
         L     R1,CTREFS-CMCONT(,R15)
         LA    R1,1(,R1)
         ST    R1,CTREFS-CMCONT(,R15)
SETPOLD  LR    R1,R6
         BAL   R14,LOCATE
         BZ    RESUME
         LR    R3,R15
         CR    R3,R7
         BE    RESUME
         LA    R9,RESUME
         B     RELEASE
*
* GLOBAL   R15 gets the nearest contour of the block in R1.
GLOBAL   LR    R15,R13
GLONEXT  C     R1,CTNAME-CMCONT(,R15)
         BER   R14
         L     R15,CTPREV-CMCONT(,R15)
         LTR   R15,R15
         BNZ   GLONEXT
         MVC   GLONAME,BKNAME-CMBLOCK(R1)
         BAL   R10,TELL
         DC    AL1(0,L'GLOTEXT+8)
GLOTEXT  DC    C'THE PROCESS IS NOT INSIDE BLOCK '
GLONAME  DS    CL8
         ABEND 19,DUMP
SCRATCH  DS    16F
