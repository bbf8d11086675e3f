package org.dgep.model.mod;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.dgep.model.Model;
import org.dgep.model.macro.MacroProcessor;
import org.dgep.model.token.Source;

/**
 * A parsed {@code .mod} file. Its models are in end-of-period timing and detrended.
 *
 * @param model the dynamic equations
 * @param steadyModel the same, with {@code [static]} equations in place of {@code [dynamic]} ones
 * @param modelOptions the options of the model block
 * @param steadyStateModel the {@code steady_state_model} block, if there is one
 * @param predetermined the variables that were written in start-of-period timing
 * @param files the file and those that it included, as far as they are on disk
 * @param notices what the macros echoed, and doubts about the text
 * @param asWritten reads the file again, for one who needs its exact notation
 */
public record ModFile(
    Model model,
    Model steadyModel,
    Map<String, String> modelOptions,
    Optional<List<Statement.Assignment>> steadyStateModel,
    Optional<Planner> planner,
    Set<String> predetermined,
    List<Statement> statements,
    List<Path> files,
    List<String> notices,
    boolean hasTrends,
    Consumer<Notation> asWritten) {

  /** The tag of a variable that the file did not declare, and of the equation that defines it. */
  public static final String AUXILIARY = "added auxiliary";

  /** Expands macros, with these {@code -D} definitions, and parses the result. */
  public static ModFile parse(Source source, Map<String, String> definitions) {
    return new ModParser(MacroProcessor.expand(source, definitions), Notation.UNHEARD).parse();
  }

  public static ModFile parse(String name, String text) {
    return parse(Source.of(name, text), Map.of());
  }
}
