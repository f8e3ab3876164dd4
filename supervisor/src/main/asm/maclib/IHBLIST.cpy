* COPY member of the structured macros: &LIST gets all the operands.
&I       SETA  1
&LIST    SETC  '&SYSLIST(1)'
.JOIN    AIF   (&I GE N'&SYSLIST).JOINED
&I       SETA  &I+1
&LIST    SETC  '&LIST,&SYSLIST(&I)'
         AGO   .JOIN
.JOINED  ANOP
