package org.dgep.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.dgep.model.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/**
 * A command that succeeds unless it throws. Results go to standard output, and all else to standard
 * error.
 */
abstract class BaseCommand implements Callable<Integer> {
  @Spec private @Nullable CommandSpec spec;
  private @Nullable PrintWriter resultWriter;
  private @Nullable PrintWriter messageWriter;

  abstract void execute() throws IOException, InterruptedException;

  @Override
  public final Integer call() throws IOException, InterruptedException {
    CommandLine line = Objects.requireNonNull(spec).commandLine();
    execute(line.getOut(), line.getErr());
    return 0;
  }

  final void execute(PrintWriter results, PrintWriter messages)
      throws IOException, InterruptedException {
    resultWriter = results;
    messageWriter = messages;
    execute();
  }

  final PrintWriter out() {
    return Objects.requireNonNull(resultWriter);
  }

  final PrintWriter err() {
    return Objects.requireNonNull(messageWriter);
  }

  final void warn(String warning) {
    err().println("Warning: " + Main.printable(warning));
  }

  /** The folder asked for, or else out/NAME. */
  static Path outputFolder(@Nullable Path asked, String name) {
    Path folder = asked != null ? asked : Path.of("out", name.matches("\\.*") ? "results" : name);
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new InputException("The output folder " + folder + " is a file");
    }
    return folder;
  }
}
