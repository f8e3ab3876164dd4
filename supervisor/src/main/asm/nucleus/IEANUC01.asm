         TITLE 'IEANUC01: the resident part of MFT'
* Low core, the CVT, the UCBs and the gates through which the machine
* enters the supervisor's Java.  IPL reads this at location 0.  System
* generation writes the members NUCUNITS, NUCSVCS and NUCPARTS.
         COPY  NUCMACS
IEANUC01 CSECT
         USING IEANUC01,0
IPLPSW   DC    X'00000000',A(GATENIP)
         DC    2F'0'               The IPL CCW has been used
         DC    A(IEACVT),F'0'      Location 16
         DC    5XL8'00'            Old PSWs
         DC    XL8'00',F'0'        CSW and CAW
         DC    A(IEACVT)           Location 76
         DC    X'7FFFFFFF',F'0'    Interval timer; no trace table
         DC    X'00000000',A(GATEEXT)
         DC    X'00000000',A(GATESVC)
         DC    X'00000000',A(GATEPGM)
         DC    X'00020000',X'00000E02'  A machine check stops
         DC    X'00000000',A(GATEIO)
         DC    32XL8'00'           Diagnostic scan-out area
*
* The gates, in the order of kernel.Gate.  Volumes store their numbers.
GATES    DS    0F
GATENIP  NUCGATE 0
GATEEXT  NUCGATE 1
GATESVC  NUCGATE 2
GATEPGM  NUCGATE 3
GATEIO   NUCGATE 4
GATERSUM NUCGATE 5                 A supervisor routine goes on
GATERET  NUCGATE 6                 0(14) of an appendage
         NUCGATE 7                 4(14)
         NUCGATE 8                 8(14)
         NUCGATE 9                 12(14)
IEA0EF00 NUCGATE 10                Stage 2 exit effector
IEA0PT01 NUCGATE 11                POST
IEA0AB00 NUCGATE 12                ABTERM
IEWFBOSV NUCGATE 13                Program fetch
IEA0DS   NUCGATE 14                Dispatcher
*
* What initialization is handed: see kernel.Nucleus.
         DS    0D
NIPLIST  DC    CL8'IEANIP0'
         DC    F'1'                Format of the system volume
         DC    A(GATES,RQEPOOL,RQECOUNT,ATTNTAB,SVCTAB,PARTTAB)
         DC    A(TRANAREA),V(IEANUCND)
         DC    F'2560'             Queue area of the master's tasks
         DC    A(0)                IQEs between stages 2 and 3
         DC    2H'-1'              Waiting RQEs and free RQEs
         DC    XL8'00'             The CCW for sense
         DC    A(SAMTAB)
*
         DS    0F
         DC    H'0',X'0040',C'19.0'  Model and release
IEACVT   DC    A(IEATCBP)          0   CVTTCBP
         DC    A(IEA0EF00)         4   CVT0EF00
         DC    A(LINKDCB)          8   CVTLINK
         DC    2A(0)
         DC    A(APPTAB)           20  CVTXAPG
         DC    A(0)
         DC    A(IECPCNVT)         28  CVTPCNVT
         DC    A(IECPRLTV)         32  CVTPRLTV
         DC    A(0)
         DC    A(UCBLIST)          40  CVTILK2
         DC    A(0)
         DC    A(0)                48  CVTSYSAD
         DC    A(IEA0AB00)         52  CVTBTERM
         DC    F'0'                56  CVTDATE
         DC    A(0)
         DC    A(DEVTAB)           64  CVTZDTAB
         DC    3A(0)
         SVC   3                   80  CVTEXIT
BRET     BR    14                  82  CVTBRET
         DC    8A(0)
         DC    X'20',AL3(0)        116 CVTDCB: MFT
         DC    2A(0)
         DC    A(0)                128 CVTNUCB
         DC    A(IEWFBOSV)         132 CVTFBOSV
         DC    A(IEA0DS)           136 CVT0DS
         DC    3A(0)
         DC    A(IEA0PT01)         152 CVT0PT01
         DC    A(0)
         DC    A(0)                160 CVTHEAD
         DC    A(0)                164 CVTMZ00
         DC    9A(0)
         DC    A(0)                204 CVTUSER
IEATCBP  DC    2A(0)               NEW and OLD
APPTAB   DC    5A(BRET)            The default appendages
LINKDCB  DC    12F'0'              Stands for SYS1.LINKLIB
         DC    X'10',AL3(0)        and is always open
DEVTAB   DC    AL1(0,4),H'0'       Offset of each disk type's entry
         DC    H'203,10,3625'      2311: cylinders, heads, bytes,
         DC    AL1(81,20,20,1),H'537'  gaps and tolerance
*
* IECPCNVT  Convert a TTR to a disk address.
*   Entry  R0 TTR0, R1 DEB, R2 address of 8 bytes, R14 return
*   Exit   MBBCCHHR stored; R15 0, or 4 if outside the extents
*   Alters R9-R12
IECPCNVT LR    10,0
         SRL   10,8
         STC   10,7(,2)            R
         SRL   10,8                Tracks still to pass
         SR    11,11               M
         SR    12,12
         IC    12,16(,1)           Number of extents
         LA    9,32(,1)
         LA    15,4
CNVTNEXT CR    11,12
         BCR   11,14               No extent holds it
         CH    10,14(,9)
         BL    CNVTHERE
         SH    10,14(,9)
         LA    9,16(,9)
         LA    11,1(,11)
         B     CNVTNEXT
CNVTHERE STC   11,0(,2)
         XC    1(6,2),1(2)
         AH    10,8(,9)            Count from head 0
         SRDL  10,32
         D     10,HEADS
         AH    11,6(,9)
         STC   11,4(,2)            A 2311's cylinder fits a byte
         STC   10,6(,2)
         SR    15,15
         BR    14
*
* IECPRLTV  Convert a disk address to a TTR.
*   Entry  R1 DEB, R2 address of MBBCCHHR, R14 return
*   Exit   R0 TTR0, R15 0
*   Alters R9-R11
IECPRLTV SR    0,0
         SR    11,11
         IC    11,0(,2)            Extents to pass
         LA    11,1(,11)
         LA    9,32(,1)
         B     RLTVTEST
RLTVNEXT AH    0,14(,9)
         LA    9,16(,9)
RLTVTEST BCT   11,RLTVNEXT
         IC    11,4(,2)
         SH    11,6(,9)
         M     10,HEADS
         AR    0,11
         SR    11,11
         IC    11,6(,2)
         AR    0,11
         SH    0,8(,9)
         SLL   0,8
         IC    0,7(,2)
         SLL   0,8
         SR    15,15
         BR    14
HEADS    DC    F'10'
*
         COPY  NUCSAM
         COPY  NUCUNITS
         NUCLISTS
SVCTAB   DS    0F
         COPY  NUCSVCS
         DC    F'0'
PARTTAB  DS    0F
         COPY  NUCPARTS
         DC    F'0'
RQECOUNT EQU   80
         DS    0D
RQEPOOL  DC    (RQECOUNT)XL16'00'
TRANAREA DC    128XL8'00'
         END
