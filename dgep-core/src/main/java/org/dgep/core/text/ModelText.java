package org.dgep.core.text;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dgep.model.Derivatives;
import org.dgep.model.Equation;
import org.dgep.model.Expr;
import org.dgep.model.InputException;
import org.dgep.model.Model;
import org.dgep.model.Symbol;
import org.dgep.model.mod.ModFile;
import org.dgep.model.mod.Statement;
import org.dgep.model.mod.Statement.Assignment;

/** DGEP's equations as written, bundled or edited, and the roles that their tags give them. */
public final class ModelText {

  /** Marks an exogenous rate or flow whose effective value is a variable of its own. */
  public static final String SET = "_set";

  /** The tag of a baseline equation that names the exogenous variable which it determines. */
  public static final String FREES = "frees";

  /** The CES form loses digits so near an elasticity of 1, where its series is used instead. */
  public static final double COBB_DOUGLAS = 1e-5;

  public final Model all;
  public final List<Assignment> assignments = new ArrayList<>();

  /** In a projected model, the base year in closed form: steady_state_model, and then initval. */
  public final List<Assignment> baseYear = new ArrayList<>();

  private final List<Assignment> initval = new ArrayList<>();
  private final Set<String> stocks;
  private final Map<String, Symbol> symbols = new HashMap<>();

  public ModelText(ModFile file) {
    all = Role.tagged(file.model());
    file.planner()
        .ifPresent(
            planner -> {
              throw new InputException(
                  planner.position(),
                  "an edited model cannot have a planner. Use [optimise] in the scenario.");
            });
    stocks = file.predetermined();
    file.steadyStateModel().ifPresent(baseYear::addAll);
    all.symbols().forEach(symbol -> symbols.put(symbol.name(), symbol));
    all.symbols().forEach(Kind::of);
    for (Statement statement : file.statements()) {
      if (statement instanceof Assignment assignment) {
        assignments.add(assignment);
      } else if (statement instanceof Statement.Values values && values.block().equals("initval")) {
        initval.addAll(values.assignments());
      } else {
        throw new InputException(
            statement.position(),
            "an edited DGEP model may have declarations, equations, parameter values and initval, but no commands. To run a Dynare file, pass it to 'dgep run' itself.");
      }
    }
    baseYear.addAll(initval);
  }

  /** Where a calibration starts: the values under initval. */
  public Map<String, Double> guesses() {
    Map<String, Double> guesses = new HashMap<>();
    initval.forEach(guess -> guesses.put(guess.name(), evaluate(guess, guesses)));
    return guesses;
  }

  public static double evaluate(Assignment assignment, Map<String, Double> known) {
    return assignment
        .value()
        .evaluate(
            leaf -> {
              Expr.Ref ref = (Expr.Ref) leaf;
              Double value = known.get(ref.name());
              if (value == null) {
                throw new InputException(ref.position(), "'" + ref.name() + "' has no value here");
              }
              return value;
            });
  }

  /** An assignment's rate of change, given those of the values that it uses; zero if absent. */
  public static double slope(
      Assignment assignment, Map<String, Double> known, Map<String, Double> changes) {
    return Derivatives.along(
        assignment.value(),
        leaf -> known.getOrDefault(((Expr.Ref) leaf).name(), 0.0),
        leaf -> changes.getOrDefault(((Expr.Ref) leaf).name(), 0.0));
  }

  /** Adds the changes of the parameters that take their values from the text's assignments. */
  public void followDefaults(
      Set<String> defaulted, Map<String, Double> known, Map<String, Double> changes) {
    Set<String> moved = Set.copyOf(changes.keySet());
    for (Assignment assignment : assignments) {
      if (defaulted.contains(assignment.name())
          && !moved.contains(assignment.name())
          && !(assignment.value() instanceof Expr.Constant)) {
        changes.put(assignment.name(), slope(assignment, known, changes));
      }
    }
  }

  /** The model with the long-run closure, and without the equations that take turns with it. */
  public Model core() {
    return all.withEquations(
        all.equations().stream()
            .filter(e -> Role.of(e).map(role -> role.holdsInLongRun).orElse(true))
            .toList());
  }

  public List<Equation> calibrationEquations() {
    return all.equations().stream().filter(Role.CALIBRATION::marks).toList();
  }

  public Equation equation(Role role) {
    return all.equations().get(role.placeIn(all));
  }

  public boolean declares(String name) {
    return symbols.containsKey(name);
  }

  public Symbol symbol(String name) {
    Symbol symbol = symbols.get(name);
    if (symbol == null) {
      throw new InputException(
          "The model lacks '" + name + "', a name that an edited DGEP model must keep");
    }
    return symbol;
  }

  /** The variables that results show. */
  public List<Symbol> reported() {
    return Stream.concat(all.endogenous().stream(), all.exogenous().stream())
        .filter(s -> !s.name().endsWith(SET) && !isInternal(s))
        .toList();
  }

  /** The exogenous variables that a scenario may set. */
  public List<Symbol> shockable() {
    Set<String> freed =
        baselineEquations().stream()
            .map(equation -> equation.tag(FREES))
            .collect(Collectors.toSet());
    return all.exogenous().stream()
        .filter(s -> !isInternal(s) && (s.name().endsWith(SET) || !freed.contains(s.name())))
        .toList();
  }

  public List<Equation> baselineEquations() {
    return all.equations().stream().filter(Role.BASELINE::marks).toList();
  }

  private static boolean isInternal(Symbol symbol) {
    return symbol.tags().getOrDefault("use", "").equals("internal");
  }

  /** A stock is solved as of the year's end, and reported as of its start. */
  public boolean isStock(Symbol symbol) {
    return stocks.contains(symbol.name());
  }

  public static boolean isTrending(Symbol symbol) {
    return Kind.of(symbol).isTrending;
  }
}
