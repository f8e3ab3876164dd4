* COPY member of the structured macros: the structures that are open.
         GBLA  &IHBTOP,&IHBPART(64)
         GBLC  &IHBKIND(64),&IHBID(64),&IHBKEPT(64),&IHBSTEP(64)
