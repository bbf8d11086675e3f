package org.dgep.dynare.file;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.dgep.dynare.planner.FiniteHorizon;
import org.dgep.dynare.planner.RamseyPolicy;
import org.dgep.dynare.rows.Row;
import org.dgep.dynare.rows.Rows;
import org.dgep.model.Bounds;
import org.dgep.model.Equation;
import org.dgep.model.Expr;
import org.dgep.model.InputException;
import org.dgep.model.Model;
import org.dgep.model.Symbol;
import org.dgep.model.mod.ModFile;
import org.dgep.model.mod.Planner;
import org.dgep.model.token.Source;
import org.dgep.scenario.Bundle;
import org.dgep.stacking.system.Closure;
import org.dgep.stacking.system.CompiledModel;
import org.dgep.stacking.system.Paths;
import org.dgep.steadystate.SteadyState;
import org.jspecify.annotations.Nullable;

/** A parsed file with what is compiled from it, which all its runs share. */
public final class LoadedFile {
  public static final Bundle BUNDLE = new Bundle(List.of("dice"), text -> text);

  /** The switch that marks the last period, under a name that no file can declare. */
  public static final String LAST_PERIOD = "last period";

  public final Path path;
  public final ModFile file;
  public final FileCode code;
  public final Timing timing;

  /** The definitions of the variables that the file did not declare. */
  public final List<Equation> auxiliaries;

  public final boolean hasBounds;
  public final boolean hasFlatEnd;

  /**
   * Whether it has maximise or minimise, so that its equations need not determine its variables.
   */
  public final boolean hasGoal;

  /** With the planner's multipliers and conditions, if the file has ramsey_model. */
  public final Model model;

  /** The names in that model, by kind. */
  public final List<String> endogenous;

  public final List<String> exogenous;
  public final List<String> parameters;
  public final List<String> variables;

  /** The endogenous variables that the file declares, without any planner's multipliers. */
  public final List<String> ownEndogenous;

  public final Optional<RamseyPolicy> ramsey;
  private final Map<Integer, FiniteHorizon> goals = new ConcurrentHashMap<>();
  private final boolean hasDistinctBounds;
  private final Set<String> unknowns;
  private final Map<String, Symbol> symbols = new HashMap<>();
  private @Nullable CompiledModel forGain;
  private @Nullable Rows rows;
  private final Map<Boolean, CompiledModel> dynamic = new ConcurrentHashMap<>();
  private final Map<Boolean, SteadyState> steady = new ConcurrentHashMap<>();

  public LoadedFile(Path path, Map<String, String> macros) {
    this.path = path;
    file = ModFile.parse(source(path), macros);
    ramsey =
        file.planner()
            .filter(planner -> planner.ramsey().isPresent())
            .map(planner -> new RamseyPolicy(file.model(), planner));
    hasGoal = file.planner().filter(planner -> !planner.goals().isEmpty()).isPresent();
    model = withPlanner(file.model(), false);
    if (model.equations().isEmpty() && !hasGoal) {
      throw new InputException(path + " has no model block");
    }
    Options.checkModel(file.modelOptions());
    code = new FileCode(path, file);
    model.symbols().forEach(symbol -> symbols.put(symbol.name(), symbol));
    endogenous = names(model.endogenous());
    exogenous = names(model.exogenous());
    parameters = names(model.parameters());
    variables = Stream.concat(endogenous.stream(), exogenous.stream()).toList();
    ownEndogenous = declared(names(file.model().endogenous()));
    unknowns = Set.copyOf(endogenous);
    auxiliaries =
        file.model().equations().stream()
            .filter(equation -> equation.tags().containsKey(ModFile.AUXILIARY))
            .toList();
    timing = Timing.of(withAllThatIsDated(), unknowns);
    List<String> bounded =
        model.equations().stream()
            .flatMap(equation -> equation.bounds().stream())
            .map(Bounds::variable)
            .toList();
    hasBounds = !bounded.isEmpty();
    hasDistinctBounds = Set.copyOf(bounded).size() == bounded.size();
    hasFlatEnd = file.modelOptions().containsKey("differentiate_forward_vars");
  }

  public Symbol symbol(String name) {
    return Objects.requireNonNull(symbols.get(name));
  }

  /** A symbol's long name, or else its name. */
  public String label(String name) {
    return symbol(name).label().isEmpty() ? name : symbol(name).label();
  }

  /** Those that the file declares, and a planner's multipliers. */
  public List<String> declared(List<String> names) {
    return names.stream()
        .filter(name -> !symbol(name).tags().containsKey(ModFile.AUXILIARY))
        .toList();
  }

  /** Only MATLAB code needs them, so they are found when it first does. */
  public synchronized Rows rows() {
    if (rows == null) {
      rows = Rows.of(file, withAllThatIsDated());
    }
    return rows;
  }

  /** The endogenous variable of the model that a row holds, if it holds just that. */
  public Optional<String> variableIn(Row row) {
    return row.value() instanceof Expr.Ref ref && ref.shift() == 0 && unknowns.contains(ref.name())
        ? Optional.of(ref.name())
        : Optional.empty();
  }

  /** Whether a block or a file gives its steady state. */
  public boolean hasClosedForm() {
    return code.steadyStateFile.isPresent() || file.steadyStateModel().isPresent();
  }

  /** As messages call that block or file. */
  public String closedFormName() {
    return code.steadyStateFile.isPresent() ? code.name + "_steadystate.m" : "steady_state_model";
  }

  public CompiledModel dynamic(boolean withBounds) {
    return dynamic.computeIfAbsent(
        withBounds && hasBounds,
        bounded -> new CompiledModel(withTerminalRule(keepBounds(model, bounded))));
  }

  /** Tags that contradict each other are a fault only if a solve asks for them. */
  public CompiledModel dynamic() {
    return dynamic(hasDistinctBounds);
  }

  public SteadyState steady(boolean withBounds) {
    return steady.computeIfAbsent(
        withBounds && hasBounds,
        bounded -> new SteadyState(keepBounds(withPlanner(file.steadyModel(), false), bounded)));
  }

  /** The model for a Ramsey planner whose bounded objective is to be maximised. */
  public synchronized CompiledModel forGain() {
    if (forGain == null) {
      forGain = new CompiledModel(withTerminalRule(withPlanner(file.model(), true)));
    }
    return forGain;
  }

  public FiniteHorizon goal(int number) {
    Planner planner = file.planner().orElseThrow();
    return goals.computeIfAbsent(
        number, unused -> new FiniteHorizon(model, planner, planner.goals().get(number)));
  }

  public Paths newPaths(int periods) {
    return hasGoal ? Paths.of(withAllThatIsDated(), periods) : dynamic().newPaths(periods);
  }

  /** A file on disk, or else a bundled one, whose path has no extension. */
  public static Source source(Path path) {
    return path.toString().contains(".")
        ? Source.of(path)
        : BUNDLE.source("scenarios", path + ".mod").orElseThrow();
  }

  private Model withPlanner(Model equations, boolean isGain) {
    return ramsey.map(policy -> policy.withConditions(equations, isGain)).orElse(equations);
  }

  private Model withAllThatIsDated() {
    List<Equation> all = new ArrayList<>(model.equations());
    file.planner()
        .filter(planner -> hasGoal)
        .ifPresent(
            planner -> {
              all.add(Equation.of("", planner.objective(), Expr.of(0)));
              planner.constraints().forEach(constraint -> all.add(constraint.sides()));
            });
    return model.withEquations(all);
  }

  /** Differentiating the forward variables amounts to holding them flat after the last period. */
  private Model withTerminalRule(Model model) {
    if (!hasFlatEnd) {
      return model;
    }
    List<String> listed =
        Arrays.stream(
                file.modelOptions().getOrDefault("differentiate_forward_vars", "").split("\\W+"))
            .filter(name -> !name.isEmpty())
            .toList();
    Map<String, Expr> flat = new HashMap<>();
    (listed.isEmpty() ? timing.led() : listed).forEach(name -> flat.put(name, Expr.of(1)));
    return Closure.extrapolate(model, flat, LAST_PERIOD);
  }

  private static Model keepBounds(Model model, boolean keep) {
    return keep
        ? model
        : model.withEquations(model.equations().stream().map(Equation::withoutBounds).toList());
  }

  private static List<String> names(List<Symbol> symbols) {
    return symbols.stream().map(Symbol::name).toList();
  }
}
