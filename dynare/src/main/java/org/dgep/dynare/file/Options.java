package org.dgep.dynare.file;

import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.dgep.dynare.matlab.library.Names;
import org.dgep.dynare.matlab.value.Value;
import org.dgep.model.InputException;
import org.dgep.model.SourcePosition;

/**
 * Dynare's options, by what they can do to an answer. One that is listed nowhere here is refused.
 */
public final class Options {
  private static final Set<String> HONOURED =
      Names.setOf(
          """
      periods lmmcp solve_algo stack_solve_algo steady_solve_algo linear_approximation
      endval_steady homotopy_mode nocheck datafile constant_simulation_length
      """);

  /**
   * They steer Dynare's way to a solution, its accuracy or its printing, or act only where it finds
   * none. The equations and their boundary values stay the same.
   */
  private static final Set<String> HARMLESS =
      Names.setOf(
          """
      maxit tolf tolx print noprint markowitz slowc fsolve_options robust_lin_solve
      minimal_solving_periods endogenous_terminal_period terminal_steady_state_as_guess_value
      no_homotopy homotopy_steps homotopy_force_continue homotopy_alt_starting_point
      homotopy_initial_step_size homotopy_min_step_size homotopy_exclude_varexo
      homotopy_step_size_increase_success_count steady_maxit steady_tolf steady_tolx
      steady_markowitz qz_criterium qz_zero_threshold
      """);

  /** The same for fields of {@code options_} that have other names, with all their own fields. */
  private static final Set<String> HARMLESS_FIELDS =
      Names.setOf(
          """
      dynatol steady solve_tolf solve_tolx maxit_ verbosity nograph nodisplay debug TeX
      graph_format console_mode rplottype ep threads scalv timing block bytecode use_dll gstep mcppath
      order irf nomoments nocorr nofunctions initial_period
      """);

  /** The fields of {@code options_} that are honoured. Each stands for an {@link #option}. */
  public static final Set<String> FIELDS =
      Names.setOf(
          """
          periods solve_algo stack_solve_algo homotopy_mode lmmcp.status steadystate.nocheck
          simul.endval_steady simul.steady_solve_algo pfwee.constant_simulation_length
          """);

  /** With any other value, Dynare extrapolates from a part of the shock. */
  private static final Map<String, Double> DEFAULT_ONLY_FIELDS =
      Map.of(
          "simul.homotopy_max_completion_share",
          1.0,
          "simul.homotopy_linearization_fallback",
          0.0,
          "linear_approximation",
          0.0,
          "terminal_condition",
          0.0,
          "simul.homotopy_marginal_linearization_fallback",
          0.0);

  /** Dynare's other fields of {@code options_} that its solver or its steady state reads. */
  private static final Set<String> UNSUPPORTED_FIELDS =
      Names.setOf(
          """
      simul linear linear_approximation datafile initval_file homotopy_values instruments ramsey_policy
      steadystate_flag steadystate_partial terminal_condition pfwee logged_steady_state smpl
      """);

  /** The first two are honoured. The others choose how Dynare compiles the model. */
  private static final Set<String> OF_MODEL =
      Names.setOf(
          """
      differentiate_forward_vars linear block bytecode use_dll cutoff mfs static_mfs no_static
      markowitz linear_decomposition sparse sparse_dll parallel_local_files
      balanced_growth_test_tol
      """);

  private Options() {}

  public static void checkCommand(Map<String, String> options, SourcePosition position) {
    Set<String> rest = new TreeSet<>(options.keySet());
    rest.removeAll(HARMLESS);
    refuseOthers(rest, HONOURED, "the option ", position);
  }

  static void checkModel(Map<String, String> options) {
    refuseOthers(options.keySet(), OF_MODEL, "The model's option ", SourcePosition.NONE);
  }

  public static void checkOnly(
      Set<String> known, Map<String, String> options, SourcePosition position) {
    refuseOthers(options.keySet(), known, "the option ", position);
  }

  /** Whether a field that is neither honoured nor harmless could change Dynare's answer. */
  public static boolean matters(String field) {
    return UNSUPPORTED_FIELDS.contains(root(field));
  }

  /** The option of a command that a field such as {@code steadystate.nocheck} stands for. */
  public static String option(String field) {
    return field.equals("lmmcp.status") ? "lmmcp" : field.substring(field.indexOf('.') + 1);
  }

  public static boolean isHarmless(String field) {
    String name = root(field.replaceFirst("^(simul|pfwee)\\.", ""));
    return HARMLESS.contains(name) || HARMLESS_FIELDS.contains(name) || name.equals("lmmcp");
  }

  /** Whether an option that is not supported is merely being switched off. */
  public static boolean isDefault(String field, Value value) {
    Double usual = DEFAULT_ONLY_FIELDS.get(field);
    return usual != null && value.number() == usual;
  }

  private static String root(String field) {
    return field.split("\\.", 2)[0];
  }

  private static void refuseOthers(
      Set<String> given, Set<String> known, String kind, SourcePosition position) {
    for (String option : new TreeSet<>(given)) {
      if (!known.contains(option)) {
        throw new InputException(position, kind + option + " is not supported");
      }
    }
  }
}
