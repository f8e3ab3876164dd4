//DIAGNOSE JOB
//* Tests every satellite on the TCU's third address, while the RTCP
//* goes on serving them. operator.txt puts this job in the reader.
//TEST     EXEC PGM=TCUDIAG
//TCU      DD UNIT=262
