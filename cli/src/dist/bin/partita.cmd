@echo off
rem Runs Partita on the JDK in JAVA_HOME, or on the PATH. JAVA_OPTS holds JVM flags, such as -Xmx4g.
setlocal
set "PARTITA_JAVA=java"
if defined JAVA_HOME set "PARTITA_JAVA=%JAVA_HOME%\bin\java.exe"
"%PARTITA_JAVA%" -Xlog:disable -XX:+DisplayVMOutputToStderr -Dsun.misc.unsafe.memory.access=allow %JAVA_OPTS% -jar "%~dp0..\lib\partita.jar" %*
exit /b %ERRORLEVEL%
