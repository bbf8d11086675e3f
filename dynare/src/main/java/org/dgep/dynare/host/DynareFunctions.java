package org.dgep.dynare.host;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.dgep.dynare.matlab.library.Call;
import org.dgep.dynare.matlab.library.Library;
import org.dgep.dynare.matlab.library.Names;
import org.dgep.dynare.matlab.library.Roots;
import org.dgep.dynare.matlab.syntax.CodeLine;
import org.dgep.dynare.matlab.value.Matrix;
import org.dgep.dynare.matlab.value.NotUnderstood;
import org.dgep.dynare.matlab.value.Struct;
import org.dgep.dynare.matlab.value.Subscripts;
import org.dgep.dynare.matlab.value.Value;
import org.dgep.dynare.run.ClosedForm;
import org.dgep.dynare.run.RunState;
import org.dgep.dynare.run.Setup;
import org.dgep.dynare.run.SolveCommands;
import org.dgep.model.mod.Statement.Command;
import org.dgep.stacking.NoSolutionException;

/** Dynare's own MATLAB functions, with the arguments of versions 4 to 6. */
record DynareFunctions(RunState state, DynareHost host) {
  private static final String NAMES =
      """
      0: isoctave simul make_y_ make_ex_ steady dynare_version
      1: iszero get_param_by_name user_has_matlab_license user_has_octave_forge_package matlab_ver_less_than octave_ver_less_than
      2: set_param_value varlist_indices ver_less_than
      3: perfect_foresight_setup
      4: perfect_foresight_solver
      5: sim1 evaluate_steady_state
      7: perfect_foresight_solver_core
      any: csolve dynare_solve dyn2vec send_endogenous_variables_to_workspace resid check skipline dyntable dyn_figure
      dyn_saveas dyn_latex_table dprintf disp_steady_state rplot dates dseries set_dynare_seed warning_config
      """;

  static final Set<String> ACTING =
      Names.setOf(
          "simul make_y_ make_ex_ steady set_param_value perfect_foresight_setup perfect_foresight_solver perfect_foresight_solver_core sim1");

  /** Dynare's code for that failure. */
  private static final int NO_STEADY_STATE = 20;

  private static final Map<String, String> WITHOUT_NEWS = Map.of(SolveCommands.IGNORES_NEWS, "");

  /** What files that ask for Dynare's version are told. */
  private static final String VERSION = "6.0";

  /** All of them, with the function that Dynare generates from steady_state_model. */
  Library library() {
    Library library = new Library().add(NAMES, this::call);
    String name = state.loaded.code.name;
    return name.matches("\\w+") && state.loaded.file.steadyStateModel().isPresent()
        ? library.add("3: " + name + ".steadystate", this::closedForm)
        : library;
  }

  private Value call(Call c) {
    return switch (c.name) {
      case "isoctave", "user_has_matlab_license", "user_has_octave_forge_package" ->
          Matrix.of(true);
      case "matlab_ver_less_than", "octave_ver_less_than" -> Matrix.of(false);
      case "iszero" -> Matrix.of(Arrays.stream(c.matrix(0).values).allMatch(value -> value == 0));
      case "dynare_version" -> Matrix.of(VERSION);
      case "ver_less_than" -> Matrix.of(Arrays.compare(version(c.text(0)), version(c.text(1))) < 0);
      case "get_param_by_name" -> {
        state.dependencies.lose();
        yield Subscripts.read(
            host.get("M_").struct().get("params").grid(), List.of(Matrix.of(parameter(c) + 1)));
      }
      case "set_param_value" -> setParameter(c);
      case "varlist_indices" -> indices(c);
      case "csolve", "dynare_solve" -> root(c);
      case "sim1" -> c.count() == 0 ? command("sim1") : bareNewton(c);
      case "simul", "steady" -> command(c.name);
      case "make_y_", "make_ex_" -> layOut(c.name.equals("make_y_"));
      case "perfect_foresight_setup", "perfect_foresight_solver", "perfect_foresight_solver_core" ->
          c.count() == 0
              ? command(c.name)
              : c.count() > 3 && c.name.endsWith("core") ? onMatrices(c) : onCopies(c);
      case "evaluate_steady_state" -> steadyState(c);
      case "dyn2vec", "send_endogenous_variables_to_workspace" -> {
        if (state.setup == null || c.count() > 3) {
          throw c.unsupported();
        }
        host.publishPaths();
        yield Matrix.EMPTY;
      }
      default -> {
        host.printed(state.matlab.line());
        yield c.results(
            Collections.nCopies(c.wanted, state.matlab.unknown(c.name + " is not evaluated")));
      }
    };
  }

  private static int[] version(String text) {
    if (!text.matches("\\d{1,4}(\\.\\d{1,4}){0,2}")) {
      throw new NotUnderstood("'" + text + "' is no version number");
    }
    return Arrays.copyOf(Arrays.stream(text.split("\\.")).mapToInt(Integer::parseInt).toArray(), 3);
  }

  private Value closedForm(Call c) {
    Map<String, Double> found = new ClosedForm(state).from(given(c, c.get(0), c.get(1), c.get(2)));
    return results(c, found, 0);
  }

  /** Dynare 6 passes the exogenous values second, and Dynare 5 in the oo_ that comes fourth. */
  private Value steadyState(Call c) {
    boolean isOld = c.get(1) instanceof Struct;
    Map<String, Double> given =
        given(
            c,
            c.get(0),
            isOld ? c.get(3).struct().get("exo_steady_state") : c.get(1),
            c.get(isOld ? 1 : 2).struct().get("params"));
    state.matlab.budget.steps(2000);
    try {
      return results(c, host.steady.find(given, c.count() > 4 && !c.matrix(4).isTrue()), 0);
    } catch (NoSolutionException e) {
      if (c.wanted < 3) {
        throw e;
      }
      return results(c, given, NO_STEADY_STATE);
    }
  }

  private Map<String, Double> given(Call c, Value guess, Value exogenous, Value parameters) {
    List<List<String>> names =
        List.of(
            state.loaded.rows().all().stream()
                .map(row -> state.loaded.variableIn(row).orElse(""))
                .toList(),
            state.loaded.exogenous,
            state.loaded.parameters);
    Map<String, Double> given = new LinkedHashMap<>(state.values);
    for (int k = 0; k < names.size(); k++) {
      double[] cells = List.of(guess, exogenous, parameters).get(k).matrix().values;
      if (cells.length != names.get(k).size()) {
        throw new NotUnderstood(
            c.name + " needs " + names.get(k).size() + " values where it is given " + cells.length);
      }
      for (int i = 0; i < cells.length; i++) {
        given.replace(names.get(k).get(i), cells[i]);
      }
    }
    state.matlab.budget.steps(4.0 * given.size());
    state.dependencies.lose();
    return given;
  }

  private Value results(Call c, Map<String, Double> found, int status) {
    host.refresh();
    return c.results(
        host.views.rows(found),
        host.views.column(state.loaded.parameters, found),
        Matrix.of(status));
  }

  private int parameter(Call c) {
    int place = state.loaded.parameters.indexOf(c.text(0).strip());
    if (place < 0) {
      throw NotUnderstood.error("'" + c.text(0) + "' is no parameter");
    }
    return place;
  }

  private Value setParameter(Call c) {
    Struct model = host.get("M_").struct();
    Value changed =
        Subscripts.write(
            model.get("params").grid(),
            List.of(Matrix.of(parameter(c) + 1)),
            Matrix.of(c.number(1)),
            false);
    host.set("M_", model.with("params", changed), state.matlab.line());
    return Matrix.EMPTY;
  }

  private static Value indices(Call c) {
    List<String> all = c.get(1).texts().stream().map(String::strip).toList();
    Matrix places =
        Matrix.column(
            c.get(0).texts().stream().mapToDouble(name -> all.indexOf(name.strip()) + 1).toArray());
    if (places.size() > 0 && !places.isTrue()) {
      throw NotUnderstood.error("a name is not in the list");
    }
    return c.results(places, Matrix.of(places.size()));
  }

  /** The second result is 0 on success. */
  private static Value root(Call c) {
    boolean hasOptionsLast =
        c.count() > 5 && c.get(2) instanceof Matrix && c.arguments.get(5) instanceof Struct;
    return Roots.forDynare(c, c.name.equals("csolve") ? 5 : hasOptionsLast ? 6 : 3);
  }

  private Value command(String name) {
    return command(name, Map.of());
  }

  private Value command(String name, Map<String, String> options) {
    state.matlab.budget.steps(2000);
    host.run(new Command(name.replace("_core", ""), options, "", state.matlab.line().position()));
    return Matrix.EMPTY;
  }

  private Value layOut(boolean isEndogenous) {
    Setup before = state.setup;
    state.setup = null;
    command("perfect_foresight_setup");
    if (before != null) {
      Objects.requireNonNull(state.setup)
          .edit(
              !isEndogenous,
              isEndogenous ? before.matrices().exogenous() : before.matrices().endogenous(),
              state.matlab.line().position());
    }
    return Matrix.EMPTY;
  }

  private Value bareNewton(Call c) {
    Struct solved = within(c.get(3), c.get(4), withPaths(c), () -> command("sim1"));
    return c.results(solved.get("endo_simul"), solved.get("deterministic_simulation"));
  }

  /**
   * Dynare 6 passes the paths and steady states one by one, and Dynare 7 the controlled paths too.
   */
  private Value onMatrices(Call c) {
    if (c.count() < 6 || (c.count() == 7 && c.grid(4).size() > 0)) {
      throw c.unsupported();
    }
    Struct results = withPaths(c).with("exo_steady_state", c.get(3));
    Runnable solve = () -> command(c.name, WITHOUT_NEWS);
    Struct solved = within(c.get(c.count() - 2), c.get(c.count() - 1), results, solve);
    return c.results(solved.get("endo_simul"), Matrix.of(true));
  }

  /** oo_ with the paths and the steady state that are a call's first arguments. */
  private Struct withPaths(Call c) {
    return host.get("oo_")
        .struct()
        .with("endo_simul", c.get(0))
        .with("exo_simul", c.get(1))
        .with("steady_state", c.get(2));
  }

  private Value onCopies(Call c) {
    boolean ignoresNews = c.name.endsWith("core") || (c.count() == 4 && c.matrix(3).isTrue());
    return c.results(
        within(
            c.get(0),
            c.get(1),
            c.get(2),
            () -> command(c.name, ignoresNews ? WITHOUT_NEWS : Map.of())),
        state.matlab.unknown("only the first result of " + c.name + " is available"));
  }

  /**
   * Runs a command on structures that were passed as arguments, and leaves the global ones as they
   * were.
   */
  private Struct within(Value model, Value options, Value results, Runnable command) {
    CodeLine line = state.matlab.line();
    List<String> names = List.of("M_", "options_", "oo_");
    List<Value> before = names.stream().map(host::get).toList();
    List<Value> given = List.of(model, options, results);
    IntStream.range(0, names.size()).forEach(k -> host.set(names.get(k), given.get(k), line));
    command.run();
    Struct after = host.get("oo_").struct();
    IntStream.range(0, names.size()).forEach(k -> host.set(names.get(k), before.get(k), line));
    Objects.requireNonNull(state.setup).endogenousEdit = null;
    state.setup.exogenousEdit = null;
    return after;
  }
}
