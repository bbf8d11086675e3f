package org.dgep.dynare.file;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.dgep.dynare.matlab.library.Names;
import org.dgep.dynare.matlab.value.Value;
import org.dgep.model.InputException;
import org.dgep.model.SourcePosition;
import org.dgep.model.mod.Statement;

/**
 * Dynare's options, by what they can do to an answer. One that is listed nowhere here is refused.
 */
public final class Options {
  private static final Set<String> HONOURED =
      Set.copyOf(
          Names.words(
              """
          periods lmmcp solve_algo stack_solve_algo steady_solve_algo linear_approximation
          endval_steady homotopy_mode nocheck datafile constant_simulation_length
          """));

  /**
   * They steer Dynare's way to a solution, its accuracy or its printing, or act only where it finds
   * none. The equations and their boundary values stay the same.
   */
  private static final Set<String> HARMLESS =
      Set.copyOf(
          Names.words(
              """
          maxit tolf tolx print noprint markowitz slowc fsolve_options robust_lin_solve
          minimal_solving_periods endogenous_terminal_period terminal_steady_state_as_guess_value
          no_homotopy homotopy_steps homotopy_force_continue homotopy_alt_starting_point
          homotopy_initial_step_size homotopy_min_step_size homotopy_exclude_varexo
          homotopy_step_size_increase_success_count steady_maxit steady_tolf steady_tolx
          steady_markowitz qz_criterium qz_zero_threshold
          """));

  /** The same for fields of {@code options_} that have other names, with all their own fields. */
  private static final Set<String> HARMLESS_FIELDS =
      Set.copyOf(
          Names.words(
              """
          dynatol steady solve_tolf solve_tolx maxit_ verbosity nograph nodisplay debug TeX
          graph_format console_mode rplottype ep threads scalv timing block bytecode use_dll gstep mcppath
          order irf nomoments nocorr nofunctions initial_period
          """));

  private static final Map<String, String> HONOURED_FIELDS =
      Map.of(
          "options_.periods",
          "periods",
          "options_.solve_algo",
          "solve_algo",
          "options_.stack_solve_algo",
          "stack_solve_algo",
          "options_.homotopy_mode",
          "homotopy_mode",
          "options_.lmmcp.status",
          "lmmcp",
          "options_.steadystate.nocheck",
          "nocheck",
          "options_.simul.endval_steady",
          "endval_steady",
          "options_.pfwee.constant_simulation_length",
          "constant_simulation_length",
          "options_.simul.steady_solve_algo",
          "steady_solve_algo");

  /** With any other value, Dynare extrapolates from a part of the shock. */
  private static final Map<String, Double> DEFAULT_ONLY_FIELDS =
      Map.of(
          "options_.simul.homotopy_max_completion_share",
          1.0,
          "options_.simul.homotopy_linearization_fallback",
          0.0,
          "options_.linear_approximation",
          0.0,
          "options_.terminal_condition",
          0.0,
          "options_.simul.homotopy_marginal_linearization_fallback",
          0.0);

  /** Dynare's other fields of {@code options_} that its solver or its steady state reads. */
  private static final Set<String> UNSUPPORTED_FIELDS =
      Set.copyOf(
          Names.words(
              """
          simul linear linear_approximation datafile initval_file homotopy_values instruments ramsey_policy
          steadystate_flag steadystate_partial terminal_condition pfwee logged_steady_state smpl
          """));

  /** The first two are honoured. The others choose how Dynare compiles the model. */
  private static final Set<String> OF_MODEL =
      Set.copyOf(
          Names.words(
              """
          differentiate_forward_vars linear block bytecode use_dll cutoff mfs static_mfs no_static
          markowitz linear_decomposition sparse sparse_dll parallel_local_files
          balanced_growth_test_tol
          """));

  private static final Set<String> OF_VALUES = Set.of("all_values_required");
  private static final Set<String> OF_ENDVAL = Set.of("all_values_required", "learnt_in");
  private static final Set<String> OF_SHOCKS =
      Set.of("overwrite", "learnt_in", "relative_to_initval", "surprise");

  private Options() {}

  public static void checkCommand(Map<String, String> options, SourcePosition position) {
    Set<String> rest = new TreeSet<>(options.keySet());
    rest.removeAll(HARMLESS);
    refuseOthers(rest, HONOURED, "the option ", position);
  }

  static void checkModel(Map<String, String> options) {
    refuseOthers(options.keySet(), OF_MODEL, "The model's option ", SourcePosition.NONE);
  }

  public static void checkValues(Statement.Values block) {
    checkOnly(
        block.block().equals("endval") ? OF_ENDVAL : OF_VALUES, block.options(), block.position());
  }

  public static void checkOnly(
      Set<String> known, Map<String, String> options, SourcePosition position) {
    refuseOthers(options.keySet(), known, "the option ", position);
  }

  public static void checkShocks(Map<String, String> options, SourcePosition position) {
    refuseOthers(options.keySet(), OF_SHOCKS, "the option ", position);
  }

  /**
   * The fields of {@code options_} that are honoured, each with the option of a command that it
   * stands for.
   */
  public static Map<String, String> fields() {
    return HONOURED_FIELDS;
  }

  /** Whether a field that is neither honoured nor harmless could change Dynare's answer. */
  public static boolean matters(String field) {
    return UNSUPPORTED_FIELDS.contains(Structures.root(field.substring("options_.".length())));
  }

  /** The option of a command that a field such as {@code options_.lmmcp.status} stands for. */
  public static Optional<String> ofField(String field) {
    return Optional.ofNullable(HONOURED_FIELDS.get(field));
  }

  public static boolean isHarmless(String field) {
    if (!field.startsWith("options_.")) {
      return false;
    }
    String name = Structures.root(field.replaceFirst("^options_\\.(simul\\.|pfwee\\.)?", ""));
    return HARMLESS.contains(name) || HARMLESS_FIELDS.contains(name) || name.equals("lmmcp");
  }

  /** Whether an option that is not supported is merely being switched off. */
  public static boolean isDefault(String field, Value value) {
    Double usual = DEFAULT_ONLY_FIELDS.get(field);
    return usual != null && value.number() == usual;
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
