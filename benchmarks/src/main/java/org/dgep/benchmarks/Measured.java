package org.dgep.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.dgep.model.text.TextFiles;

/** A finished process, with its wall time, and its peak memory where GNU time is there to tell. */
record Measured(boolean succeeded, double seconds, double megabytes, String output) {
  private static final Path GNU_TIME = Path.of("/usr/bin/time");

  static Measured run(Path folder, int limitSeconds, List<String> command) {
    try {
      Path log = Files.createTempFile(folder, "output", ".log");
      Path memory = Files.createTempFile(folder, "memory", ".log").toAbsolutePath();
      List<String> timed =
          new ArrayList<>(
              Files.isExecutable(GNU_TIME)
                  ? List.of(GNU_TIME.toString(), "-q", "-f", "%M", "-o", memory.toString())
                  : List.of());
      timed.addAll(command);
      long start = System.nanoTime();
      Process process =
          new ProcessBuilder(timed)
              .directory(folder.toFile())
              .redirectErrorStream(true)
              .redirectOutput(log.toFile())
              .start();
      process.getOutputStream().close();
      if (!process.waitFor(limitSeconds, TimeUnit.SECONDS)) {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly();
        return new Measured(false, Double.NaN, Double.NaN, "Stopped after " + limitSeconds + " s");
      }
      double seconds = (System.nanoTime() - start) * 1e-9;
      String kilobytes = Files.readString(memory).strip();
      return new Measured(
          process.exitValue() == 0,
          seconds,
          kilobytes.isEmpty() ? Double.NaN : Double.parseDouble(kilobytes) / 1024,
          TextFiles.read(log));
    } catch (IOException e) {
      return new Measured(false, Double.NaN, Double.NaN, String.valueOf(e.getMessage()));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }

  /** The run of median time among several, or the only one if it is slow. */
  static Measured median(Supplier<Measured> run) {
    Measured first = run.get();
    if (!(first.seconds < 8)) {
      return first;
    }
    return Stream.concat(Stream.of(first), Stream.generate(run).limit(4))
        .sorted(Comparator.comparingDouble(Measured::seconds))
        .toList()
        .get(2);
  }

  /** The first line that looks like the reason for a failure. */
  String complaint() {
    return output
        .lines()
        .filter(line -> line.matches("(?i)(error|no |stopped|.*: no steady).*"))
        .map(line -> line.substring(0, Math.min(70, line.length())))
        .findFirst()
        .orElse("no answer");
  }
}
