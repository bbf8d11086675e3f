package org.dgep.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.dgep.catalog.Templates;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(description = "Copy the scenarios, studies, data and model text into a folder, to edit.")
final class InitCommand extends BaseCommand {
  @Parameters(paramLabel = "DIR")
  Path folder = Path.of("");

  @Override
  void execute() throws IOException {
    int count = Templates.copyTo(folder);
    out()
        .println(
            "Copied "
                + count
                + " files. Edit them, then: dgep run "
                + folder.resolve("scenarios/net-zero.toml"));
  }
}
