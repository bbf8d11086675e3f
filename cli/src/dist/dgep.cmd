@echo off
rem Starts dgep.jar on Windows. DGEP_JAVA_OPTS adds JVM options, such as -Xmx16g.
setlocal
set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java.exe"
"%java%" -version >nul 2>&1 || (
  echo Error: dgep needs Java 17 or later. Install it, or set JAVA_HOME. 1>&2
  exit /b 2
)
"%java%" -XX:MaxRAMPercentage=75 -XX:-UsePerfData -Xss8m -XX:MaxInlineLevel=4 -XX:FreqInlineSize=60 -XX:InlineSmallCode=600 %DGEP_JAVA_OPTS% -jar "%~dp0dgep.jar" %*
exit /b %ERRORLEVEL%
