//REPORT   JOB
//* A batch job for P3. It runs beside the RTCP when operator.txt puts
//* it in the reader, and alone with: pcos run job.jcl
//SHOW     EXEC PGM=REPORT
