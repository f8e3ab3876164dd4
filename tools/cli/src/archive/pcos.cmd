@echo off
rem Runs pcos from an unpacked archive.
setlocal
set "PCOS_JAVA=java"
if defined JAVA_HOME set "PCOS_JAVA=%JAVA_HOME%\bin\java"
"%PCOS_JAVA%" "@%~dp0..\lib\jvm.options" -jar "%~dp0..\lib\pcos.jar" %*
exit /b %ERRORLEVEL%
