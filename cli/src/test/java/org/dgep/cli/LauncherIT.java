package org.dgep.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.dgep.catalog.Build;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * Starts the launchers in a small checkout, whose Maven only copies the built jar, in two parts.
 */
@Timeout(300)
class LauncherIT {
  @TempDir Path folder;

  @BeforeEach
  void checkOut() throws IOException {
    Files.writeString(
        Files.createDirectory(folder.resolve("bin")).resolve("mvn"),
        """
        #!/usr/bin/env bash
        echo build >>../builds
        name=$(sed 's/.*-Ddgep.jar.name=\\([a-z]*\\).*/\\1/' <<<"$*")
        mkdir -p cli/target/quick
        head -c 100000 "$BUILT" >"cli/target/quick/$name.jar"
        [[ -z $DIE ]] || kill -9 $$
        sleep 1
        tail -c +100001 "$BUILT" >>"cli/target/quick/$name.jar"
        """);
    shell(
            """
            chmod +x bin/mvn
            mkdir -p origin/cli/src/{dist,main} origin/models
            (cd "$ROOT" && cp --parents dgep .gitattributes cli/src/dist/dgep "$OLDPWD/origin")
            cd origin
            touch pom.xml cli/pom.xml cli/src/main/source models/equations
            git init -q && git add . && git -c user.name=a -c user.email=a@example.org commit -qm a
            git clone -q -c core.autocrlf=true . '../a clone'
            """)
        .succeeded();
  }

  private Ran shell(String script) {
    ProcessBuilder bash = new ProcessBuilder("bash", "-ec", script).directory(folder.toFile());
    bash.environment().put("PATH", folder.resolve("bin") + ":" + System.getenv("PATH"));
    bash.environment().put("ROOT", Path.of("..").toAbsolutePath().toString());
    bash.environment().put("BUILT", bash.environment().remove("DGEP_JAR"));
    // A file, so that no time goes on class archives.
    bash.environment().put("XDG_CACHE_HOME", folder.resolve("bin/mvn").toString());
    return Ran.process(bash);
  }

  private static String version() {
    return "dgep " + Build.version();
  }

  @Test
  void firstStartsAtOnceBuildOnceEvenAfterAKilledBuild() throws IOException {
    shell("DIE=1 'a clone/dgep' --version").failed(3, "building dgep failed");
    Ran ran = shell("for k in 1 2 3; do 'a clone/dgep' --version & sleep 0.3; done; wait");
    assertEquals(List.of(version(), version(), version()), ran.out().lines().toList(), ran.err());
    assertEquals(2, Files.readAllLines(folder.resolve("builds")).size());
  }

  @Test
  void anEditedModelIsBuiltAgain() throws IOException {
    shell("cd 'a clone'; ./dgep --version; touch models/equations; ./dgep --version").succeeded();
    assertEquals(2, Files.readAllLines(folder.resolve("builds")).size());
  }

  @Test
  void aFolderMayHaveAnyNameInAnyLocale() {
    shell(
            """
            name=$(printf 'Or\\303\\247amento')
            mkdir "$name" && cd "$name" && echo 'model = "hybrid"' >s.toml
            LC_ALL=C '../a clone/dgep' check s.toml
            LC_ALL= LANG=C.UTF-8 LC_TIME=xx_XX '../a clone/dgep' check s.toml
            cd .. && rm -r "$name"
            """)
        .succeeded();
  }

  @Test
  void theUsersCollectorIsTaken() {
    for (String variable :
        List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS", "DGEP_JAVA_OPTS")) {
      shell(variable + "=-XX:+UseParallelGC 'a clone/dgep' --version").succeeded();
    }
    shell("echo -XX:+UseG1GC >flags; JDK_JAVA_OPTIONS=@flags 'a clone/dgep' --version").succeeded();
  }

  @Test
  void linksAreFollowedWithAPlainReadlink() {
    Ran ran =
        shell(
            """
            printf '#!/bin/sh\\ncase $1 in -*) exit 1;; esac\\nexec %s "$1"' "$(command -v readlink)" >bin/readlink
            chmod +x bin/readlink
            mkdir links package
            cp "$BUILT" 'a clone/cli/src/dist/dgep' package
            ln -s '../a clone/dgep' links/near && ln -s "$PWD/links/near" far && ./far --version
            ln -s ../package/dgep links/packaged && links/packaged --version
            """);
    assertEquals(List.of(version(), version()), ran.out().lines().toList(), ran.err());
  }

  @Test
  @Tag("slow")
  void theClassArchiveIsMadeAgainIfItIsCutShortOrTheJarIsAnother() {
    String start = "XDG_CACHE_HOME=$PWD/cache package/dgep --version >&2; cd cache/dgep; ls *.jsa";
    String first =
        shell("mkdir package; cp \"$BUILT\" 'a clone/cli/src/dist/dgep' package; " + start).out();
    assertEquals(
        first,
        shell("chmod u+w cache/dgep/*; truncate -s -999999 cache/dgep/*.jsa; " + start)
            .succeeded()
            .out());
    String second = shell("touch -t 200101010000 package/dgep.jar; " + start).succeeded().out();
    assertTrue(second.matches("\\S+\\.jsa\n"), second);
    assertFalse(second.equals(first));
  }
}
