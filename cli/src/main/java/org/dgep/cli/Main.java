package org.dgep.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.dgep.catalog.Build;
import org.dgep.model.InputException;
import org.dgep.stacking.NoSolutionException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** Parses the command line, and turns failures into messages and exit codes. */
@Command(
    name = "dgep",
    description =
        "Solves economic equilibrium models: of one country, of regions and sectors, and Dynare files.",
    footer = {
      "",
      "Exit status: 0 solved, 1 no solution found, 2 bad input or usage, 3 a fault in dgep."
    },
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT)
public final class Main {
  private static final int NO_SOLUTION = 1;
  private static final int BAD_INPUT = 2;
  static final int OWN_FAULT = 3;

  @Option(names = "--verbose", scope = ScopeType.INHERIT, description = "Show stack traces.")
  boolean verbose;

  public static void main(String[] arguments) {
    System.exit(
        execute(
            new PrintWriter(System.out, true, consoleCharset()),
            new PrintWriter(System.err, true, consoleCharset()),
            arguments));
  }

  /** Runs a command, and returns its exit status. */
  public static int execute(PrintWriter out, PrintWriter err, String... arguments) {
    Main main = new Main();
    try {
      Optional<RunCommands.Run> plain = RunCommands.Run.plain(arguments);
      if (plain.isEmpty()) {
        return main.parser(out, err, arguments).execute(arguments);
      }
      plain.get().execute(out, err);
      return 0;
    } catch (IOException | InterruptedException | RuntimeException | Error e) {
      return main.report(e, err);
    } finally {
      out.flush();
      err.flush();
    }
  }

  private CommandLine parser(PrintWriter out, PrintWriter err, String... arguments) {
    CommandLine line = new CommandLine(this);
    Map<String, Supplier<Object>> commands = commands();
    // Inspecting a command's options takes time, so only the one that is asked for is loaded.
    boolean isNamed = arguments.length > 0 && commands.containsKey(arguments[0]);
    commands.forEach(
        (name, command) -> {
          if (!isNamed || name.equals(arguments[0])) {
            line.addSubcommand(name, command.get());
          }
        });
    line.getCommandSpec().version("dgep " + Build.version());
    line.setOut(out).setErr(err).setExpandAtFiles(false);
    line.getCommandSpec().exitCodeOnExecutionException(OWN_FAULT);
    return line.setExecutionExceptionHandler((failure, command, parsed) -> report(failure, err));
  }

  private static Map<String, Supplier<Object>> commands() {
    Map<String, Supplier<Object>> commands = new LinkedHashMap<>();
    commands.put("run", () -> new RunCommands.Run());
    commands.put("sensitivity", () -> new RunCommands.Sensitivity());
    commands.put("decompose", () -> new RunCommands.Decompose());
    commands.put("compare", () -> new CompareCommand());
    commands.put("study", () -> new StudyCommand());
    commands.put("calibrate", () -> new InspectCommands.Calibrate());
    commands.put("steady", () -> new InspectCommands.Steady());
    commands.put("check", () -> new InspectCommands.Check());
    commands.put("export", () -> new InspectCommands.Export());
    commands.put("list", () -> new ListCommand());
    commands.put("init", () -> new InitCommand());
    return commands;
  }

  private int report(Throwable thrown, PrintWriter err) {
    Throwable failure =
        thrown instanceof UncheckedIOException wrapped
            ? Objects.requireNonNull(wrapped.getCause())
            : thrown;
    String message;
    if (failure instanceof InputException || failure instanceof NoSolutionException) {
      message = (failure instanceof InputException ? "Error: " : "") + failure.getMessage();
    } else if (failure instanceof IOException) {
      String kind =
          failure instanceof FileSystemException
              ? " (" + failure.getClass().getSimpleName().replace("Exception", "") + ")"
              : "";
      message = "Error: cannot write the output: " + failure.getMessage() + kind;
    } else if (failure instanceof OutOfMemoryError) {
      message =
          "Error: the problem exceeds the memory limit of "
              + (Runtime.getRuntime().maxMemory() >> 20)
              + " MB. Use fewer periods, or raise it with DGEP_JAVA_OPTS=-Xmx16g.";
    } else {
      message = "Internal error: " + failure + ". Please report it, with the output of --verbose.";
    }
    err.println(printable(message));
    for (Throwable also : failure.getSuppressed()) {
      if (failure instanceof NoSolutionException && also instanceof IOException) {
        err.println(
            "Warning: cannot record the failure: " + printable(String.valueOf(also.getMessage())));
      }
    }
    if (verbose) {
      failure.printStackTrace(err);
    }
    return failure instanceof InputException
            || failure instanceof IOException
            || failure instanceof OutOfMemoryError
        ? BAD_INPUT
        : failure instanceof NoSolutionException ? NO_SOLUTION : OWN_FAULT;
  }

  static String printable(String message) {
    return message.replaceAll("[\\p{Cntrl}&&[^\n]]", " ");
  }

  /** Without a locale, as in containers, Java assumes ASCII, though the terminal shows UTF-8. */
  private static Charset consoleCharset() {
    Charset assumed = Charset.defaultCharset();
    return assumed.equals(StandardCharsets.US_ASCII) ? StandardCharsets.UTF_8 : assumed;
  }
}
