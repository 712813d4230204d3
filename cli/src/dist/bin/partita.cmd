@echo off
rem Runs Partita on the JDK in JAVA_HOME, or on the PATH. JAVA_OPTS holds JVM flags, such as -Xmx4g.
setlocal
set "PARTITA_JAVA=java"
set "PARTITA_COMPILER=-XX:Tier4InvocationThreshold=100000 -XX:Tier4MinInvocationThreshold=20000 -XX:Tier4CompileThreshold=200000 -XX:Tier4BackEdgeThreshold=400000"
rem JAVA_HOME is often set with quotes, which must not end up inside the path.
if not defined JAVA_HOME goto run
set "PARTITA_JAVA=%JAVA_HOME:"=%\bin\java.exe"
:run
"%PARTITA_JAVA%" -Xlog:disable -XX:+DisplayVMOutputToStderr -Dsun.misc.unsafe.memory.access=allow %PARTITA_COMPILER% %JAVA_OPTS% -jar "%~dp0..\lib\partita.jar" %*
exit /b %ERRORLEVEL%
