package org.dgep.model.mod;

import java.util.Set;

/** The words that start a statement of the language. Any other line is MATLAB. */
final class Keywords {
  /** Commands whose arguments are kept as text. */
  static final Set<String> COMMANDS =
      words(
          """
          steady check resid simul periods perfect_foresight_setup perfect_foresight_solver
          perfect_foresight_with_expectation_errors_setup
          perfect_foresight_with_expectation_errors_solver model_info model_diagnostics rplot
          dsample dynatype dynasave set_time write_latex_dynamic_model write_latex_static_model
          write_latex_original_model write_latex_steady_state_model write_latex_definitions
          write_latex_parameter_table write_latex_prior_table collect_latex_files
          print_bytecode_dynamic_model print_bytecode_static_model save_params_and_steady_state
          load_params_and_steady_state initval_file histval_file varobs model_local_variable
          stoch_simul estimation extended_path forecast osr osr_params identification
          dynare_sensitivity sensitivity shock_decomposition realtime_shock_decomposition
          plot_shock_decomposition calib_smoother method_of_moments conditional_forecast
          plot_conditional_forecast model_comparison smoother2histval occbin_setup occbin_solver
          occbin_graph occbin_write_regimes evaluate_planner_objective unit_root_vars
          bvar_density bvar_forecast sbvar det_cond_forecast
          """);

  /** Blocks whose contents are passed over. */
  static final Set<String> BLOCKS =
      words(
          """
          estimated_params_bounds observation_trends
          optim_weights osr_params_bounds conditional_forecast_paths moment_calibration
          irf_calibration shock_groups matched_moments epilogue filter_initial_state
          estimated_params_remove heteroskedastic_shocks
          """);

  /** These change the model itself, so nothing in the file can be trusted without them. */
  static final Set<String> UNSUPPORTED =
      words(
          """
          ramsey_policy discretionary_policy
          shock_paths occbin_constraints var_model trend_component_model pac_model
          var_expectation_model model_replace model_remove var_remove
          """);

  private Keywords() {}

  private static Set<String> words(String text) {
    return Set.of(text.strip().split("\\s+"));
  }
}
