package org.dgep.dynare.run;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dgep.dynare.file.FileCode;
import org.dgep.dynare.file.Options;
import org.dgep.dynare.matlab.value.Matrix;
import org.dgep.model.InputException;
import org.dgep.model.SourcePosition;
import org.dgep.model.mod.Statement;
import org.dgep.model.mod.Statement.Assignment;
import org.dgep.model.text.TextFiles;
import org.dgep.model.token.Lexer;
import org.dgep.model.token.Token;

/** The blocks and commands that give values: of parameters, of variables, and of shocks. */
public final class ValueCommands {
  private static final Set<String> OF_VALUES = Set.of("all_values_required");
  private static final Set<String> OF_ENDVAL = Set.of("all_values_required", "learnt_in");
  private static final Set<String> OF_SHOCKS =
      Set.of("overwrite", "learnt_in", "relative_to_initval", "surprise");

  private final RunState state;
  private final SteadyStates steady;

  /** The parameters that have a value only because an estimation would start from it. */
  private final Set<String> estimated = new HashSet<>();

  /** Nothing is written to disk, but a later load must not get what an older run left there. */
  private final Map<Path, Map<String, Double>> saved = new HashMap<>();

  private boolean hasInitval;

  public ValueCommands(RunState state, SteadyStates steady) {
    this.state = state;
    this.steady = steady;
  }

  public void assign(Assignment assignment) {
    String name = assignment.name();
    Dual number = state.exact(assignment);
    double value = state.unlessOverridden(name, number.value());
    state.set(name, state.overrides.containsKey(name) ? Dual.of(value) : number);
    state.matlab.set(name, Matrix.of(value));
    estimated.remove(name);
  }

  public void values(Statement.Values block) {
    Options.checkOnly(
        block.block().equals("endval") ? OF_ENDVAL : OF_VALUES, block.options(), block.position());
    int learntIn = learntIn(block.options(), block.position());
    if (learntIn > 1) {
      block.assignments().forEach(set -> learnEnd(set, learntIn));
    } else if (block.block().equals("histval")) {
      history(block);
    } else if (block.block().startsWith("estimated_params")) {
      startEstimates(block);
    } else {
      if (block.block().equals("endval")) {
        state.startFrom(state.exactValues());
        if (!hasInitval && !steady.hasFoundAny() && state.history == null) {
          state.warnings.add(
              block.position(),
              "endval without initval leaves every variable at zero in period 0.");
        }
      }
      hasInitval |= block.block().equals("initval");
      state.endsInComputedState = false;
      state.addedRows.clear();
      for (Assignment set : block.assignments()) {
        String name = set.name();
        state.set(
            name,
            state.exact(set).actingOn(state.dependencies.of(name, state.value(name)), set.mode()));
        state.setByHand.add(name);
      }
      state.defineAuxiliaries(state.values);
      if (!state.loaded.auxiliaries.isEmpty()) {
        state.dependencies.lose();
      }
      List<String> omitted = omitted(block, state.loaded.declared(state.loaded.variables).stream());
      if (block.options().containsKey("all_values_required") && !omitted.isEmpty()) {
        throw new InputException(
            block.position(),
            block.block() + " must set every variable, and omits " + String.join(", ", omitted));
      }
    }
  }

  public void shocks(Statement.Shocks block) {
    Options.checkOnly(OF_SHOCKS, block.options(), block.position());
    int learntIn = learntIn(block.options(), block.position());
    if (block.options().containsKey("surprise")) {
      throw new InputException(
          block.position(),
          "shocks(surprise) belongs to OccBin, which is not supported. Use learnt_in.");
    }
    if (block.options().containsKey("overwrite")) {
      state.news.shocks().removeIf(shock -> shock.learntIn() == learntIn);
    }
    boolean isRelative = block.options().containsKey("relative_to_initval");
    state.hasNewerBlock |= isRelative;
    Shock.Basis basis =
        isRelative
            ? Shock.Basis.INITIAL
            : block.block().equals("mshocks") ? Shock.Basis.TERMINAL : Shock.Basis.PATH;
    for (Statement.Shock shock : block.shocks()) {
      state
          .news
          .shocks()
          .add(
              new Shock(
                  shock.variable(),
                  shock.first(),
                  shock.last(),
                  shock.mode(),
                  valuesOf(shock, learntIn),
                  learntIn,
                  basis,
                  shock.position()));
    }
  }

  public void save(Statement.Command command) {
    saved.put(file(command), Map.copyOf(state.values));
    state.warnings.noteSkipped(command.position());
  }

  /** Reads lines of a name and a value. */
  public void load(Statement.Command command) {
    hasInitval = true;
    state.dependencies.lose();
    state.addedRows.clear();
    Path file = file(command);
    Map<String, Double> values = saved.get(file);
    if (values != null) {
      state.values.putAll(values);
      return;
    }
    state.loaded.code.noteRead(file);
    Lexer in = new Lexer(TextFiles.read(file), offset -> command.position());
    while (!in.atEnd()) {
      String name = in.name().text();
      double value =
          (in.accept("-") ? -1 : 1)
              * in.expect(Token.Kind.NUMBER, "the value of " + name + " in " + file).number();
      if (state.declares(name)) {
        state.values.put(name, state.unlessOverridden(name, value));
      } else if (!name.startsWith("AUX_")) {
        state.warnings.add(
            "undeclared in " + file,
            file.getFileName() + " sets '" + name + "', which the model does not declare.");
      }
    }
    state.defineAuxiliaries(state.values);
  }

  private Path file(Statement.Command command) {
    return state.required(
        command.position(), () -> state.matlab.folder.resolve(FileCode.fileName(command)));
  }

  private void learnEnd(Assignment set, int learntIn) {
    if (!state.loaded.exogenous.contains(set.name())) {
      throw new InputException(
          set.position(), "endval(learnt_in) can set only exogenous variables");
    }
    state
        .news
        .ends()
        .add(new LearntEnd(set.name(), set.mode(), state.exact(set), learntIn, set.position()));
  }

  /** A file that estimates a parameter need not assign it. */
  private void startEstimates(Statement.Values block) {
    state.warnings.noteSkipped(block.position());
    for (Assignment start : block.assignments()) {
      if (Double.isNaN(state.value(start.name())) || estimated.contains(start.name())) {
        assign(start);
        estimated.add(start.name());
        state.warnings.add(
            "estimated " + start.name(),
            start.position(),
            start.name()
                + " has no value of its own, and takes the one at which its estimation would start.");
      }
    }
  }

  public void controls(Statement.Controls block) {
    Options.checkOnly(Set.of("learnt_in"), block.options(), block.position());
    state.hasNewerBlock = true;
    int learntIn = learntIn(block.options(), block.position());
    block
        .controls()
        .forEach(
            control -> state.controls.add(control, valuesOf(control.path(), learntIn), learntIn));
  }

  private List<Dual> valuesOf(Statement.Shock shock, int learntIn) {
    Matrix values = state.evaluate(shock.value(), state.values, shock.position());
    int length = shock.last() - shock.first() + 1;
    if (values.size() != 1 && values.size() != length) {
      throw new InputException(
          shock.position(),
          "the shock to '"
              + shock.variable()
              + "' has "
              + values.size()
              + " values for "
              + length
              + " periods");
    }
    if (learntIn > 1 && shock.first() < learntIn) {
      throw new InputException(
          shock.position(),
          "a shock in period " + shock.first() + " cannot be learnt later, in period " + learntIn);
    }
    return state.dependencies.of(shock.value(), shock.position(), values.values);
  }

  private void history(Statement.Values block) {
    Map<String, Map<Integer, Dual>> history = new HashMap<>();
    for (Assignment set : block.assignments()) {
      if (set.period() > 0) {
        throw new InputException(
            set.position(), "histval sets periods up to 0, not " + set.period());
      }
      history
          .computeIfAbsent(set.name(), name -> new HashMap<>())
          .put(set.period(), state.exact(set));
    }
    state.history = history;

    List<String> omitted =
        omitted(
            block,
            state.loaded.timing.lagged().stream()
                .filter(
                    name ->
                        state.value(name) != 0
                            && !(state.loaded.ramsey.isPresent() && name.startsWith("MULT_"))
                            && !name.startsWith("AUX_")));
    if (!omitted.isEmpty()) {
      state.warnings.add(
          block.position(),
          "histval omits "
              + String.join(", ", omitted)
              + ". What it omits is zero in period 0, not its initval or steady value.");
    }
  }

  private static List<String> omitted(Statement.Values block, Stream<String> names) {
    Set<String> given =
        block.assignments().stream().map(Assignment::name).collect(Collectors.toSet());
    return names.filter(name -> !given.contains(name)).toList();
  }

  private int learntIn(Map<String, String> options, SourcePosition position) {
    state.hasNewerBlock |= options.containsKey("learnt_in");
    String period = options.getOrDefault("learnt_in", "1");
    if (!period.matches("[1-9]\\d{0,7}")) {
      throw new InputException(
          position, "learnt_in must be a period from 1 on, not '" + period + "'");
    }
    return Integer.parseInt(period);
  }
}
