@echo off
rem Starts Vornet's command line.
rem   JAVA_HOME    the Java to use, 17 or newer; without it, the java on PATH
rem   JAVA_OPTS    options for the JVM, which override the ones chosen here
setlocal DisableDelayedExpansion

set "VORNET_JAVA=java.exe"
if not defined JAVA_HOME goto version
set "VORNET_HOME_OF_JAVA=%JAVA_HOME:"=%"
set "VORNET_JAVA=%VORNET_HOME_OF_JAVA%\bin\java.exe"

:version
set "VORNET_JAVA_VERSION="
for /f "tokens=3" %%v in ('call "%VORNET_JAVA%" -version 2^>^&1 ^| findstr /c:" version "') do set "VORNET_JAVA_VERSION=%%~v"
if not defined VORNET_JAVA_VERSION goto missing
for /f "delims=.-+" %%m in ("%VORNET_JAVA_VERSION%") do if %%m LSS 17 goto old

rem Standard output carries results, so the JVM's own messages go to standard error.
set "VORNET_OPTS=-Xlog:disable -Xlog:all=warning:stderr -XX:+DisplayVMOutputToStderr -XX:MaxRAMPercentage=75 -XX:-UsePerfData"

rem The JVM refuses to start with two collectors.
set | findstr /r /i "^[_A-Z]*JAVA[_A-Z]*=.*-XX:+Use[A-Z0-9]*GC\>" >nul || set "VORNET_OPTS=%VORNET_OPTS% -XX:+UseParallelGC"

"%VORNET_JAVA%" %VORNET_OPTS% --add-modules=jdk.incubator.vector -Dsun.misc.unsafe.memory.access=allow %JAVA_OPTS% -cp "%~dp0..\lib\*" org.vornet.cli.Vornet %*
exit /b %ERRORLEVEL%

:missing
echo vornet: Java was not found at "%VORNET_JAVA%". Install Java 17 or newer, or set JAVA_HOME. 1>&2
exit /b 2

:old
echo vornet: Java 17 or newer is needed, but "%VORNET_JAVA%" is Java %VORNET_JAVA_VERSION%. Set JAVA_HOME to a newer one. 1>&2
exit /b 2
