package org.dgep.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Runs each kind of model once, so that the launcher can archive the classes that they load. */
final class Rehearsal {
  private static final String MODEL =
"""
      // Not in UTF-8: \u00e9conomie
@#define shocked = [1]
      var c k; varexo a; parameters alpha;
      alpha = 0.3;
      close all; sizes = [1.1 2*alpha];
      model;
        1/c = 0.96*alpha*a(+1)*k^(alpha - 1)/c(+1);
        c + k = a*k(-1)^alpha;
      end;
      initval; a = 1; k = 0.2; c = 0.4; end;
      steady; check;
      shocks;
      @#for t in shocked
        var a; periods @{t}; values (sizes(1));
      @#endfor
      end;
      simul(periods=30);
      figure; plot(oo_.endo_simul(1, :));
      """;

  private Rehearsal() {}

  /** The argument is a folder to work in. */
  public static void main(String[] arguments) throws IOException {
    Path model =
        Files.writeString(Path.of(arguments[0], "growth.mod"), MODEL, StandardCharsets.ISO_8859_1);
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    for (String input : List.of("co2-tax", "net-zero", model.toString(), "carbon-leakage")) {
      Main.execute(nowhere, nowhere, "run", input, "--out", arguments[0]);
    }
    Main.execute(nowhere, nowhere, "check", model.toString());
  }
}
