package org.dgep.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dgep.model.text.TextFiles;
import org.dgep.results.Table;
import org.dgep.results.read.ArrowReader;

/** Runs dgep through its launcher, as a user does, in a folder of its own. */
record DgepProcess(Path root, Path folder) {
  private static final int LIMIT_SECONDS = 900;

  Measured run(List<String> arguments, String... more) {
    return Measured.run(
        folder,
        LIMIT_SECONDS,
        Stream.of(List.of(root.resolve("cli/src/dist/dgep").toString()), arguments, List.of(more))
            .flatMap(List::stream)
            .toList());
  }

  Measured solve(List<String> input, String... flags) {
    return run(Stream.concat(Stream.of("run", "--out", "out"), input.stream()).toList(), flags);
  }

  /** Runs a script of benchmarks/peers. */
  Measured peer(String script, String... arguments) {
    List<String> command =
        new ArrayList<>(List.of("python3", root.resolve("benchmarks/peers/" + script).toString()));
    command.addAll(List.of(arguments));
    return Measured.run(folder, LIMIT_SECONDS, command);
  }

  /** A number in the last solve's run.json. */
  double reported(String key) {
    Matcher number =
        Pattern.compile('"' + key + "\" : ([-+.\\dE]+)")
            .matcher(TextFiles.read(folder.resolve("out/run.json")));
    return number.find() ? Double.parseDouble(number.group(1)) : Double.NaN;
  }

  Table paths() throws IOException {
    return ArrowReader.read(folder.resolve("out/paths.arrow"));
  }
}
