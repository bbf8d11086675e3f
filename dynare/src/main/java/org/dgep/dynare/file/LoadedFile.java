package org.dgep.dynare.file;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.dgep.model.Equation;
import org.dgep.model.Expr;
import org.dgep.model.InputException;
import org.dgep.model.Model;
import org.dgep.model.mod.ModFile;
import org.dgep.model.token.Source;
import org.dgep.stacking.system.Closure;
import org.dgep.stacking.system.CompiledModel;
import org.dgep.steadystate.SteadyState;

/** A parsed file with what is compiled from it, which all its runs share. */
public final class LoadedFile {
  /** The switch that marks the last period, under a name that no file can declare. */
  public static final String LAST_PERIOD = "last period";

  public final Path path;
  public final ModFile file;
  public final Program program;
  public final Timing timing;
  public final boolean hasBounds;
  public final boolean hasFlatEnd;
  private final Map<Boolean, CompiledModel> dynamic = new ConcurrentHashMap<>();
  private final Map<Boolean, SteadyState> steady = new ConcurrentHashMap<>();

  public LoadedFile(Path path, Map<String, String> macros) {
    this.path = path;
    file = ModFile.parse(Source.of(path), macros);
    if (file.model().equations().isEmpty()) {
      throw new InputException(path + " has no model block");
    }
    Path matlabSteadyState =
        path.resolveSibling(
            String.valueOf(path.getFileName()).replaceFirst("\\.[^.]*$", "") + "_steadystate.m");
    if (Files.exists(matlabSteadyState)) {
      throw new InputException(
          matlabSteadyState
              + " is not supported, and Dynare would use it for "
              + path
              + ". Write it as a steady_state_model block, or move it away to solve from initval.");
    }
    Options.checkModel(file.modelOptions());
    program = new Program(path, file);
    timing = Timing.of(file.model());
    hasBounds =
        file.model().equations().stream().anyMatch(equation -> equation.bounds().isPresent());
    hasFlatEnd = file.modelOptions().containsKey("differentiate_forward_vars");
  }

  public CompiledModel dynamic(boolean withBounds) {
    return dynamic.computeIfAbsent(
        withBounds && hasBounds,
        bounded -> new CompiledModel(withTerminalRule(keepBounds(file.model(), bounded))));
  }

  public SteadyState steady(boolean withBounds) {
    return steady.computeIfAbsent(
        withBounds && hasBounds,
        bounded -> new SteadyState(keepBounds(file.steadyModel(), bounded)));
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
}
