package org.dgep.stacking;

import java.util.List;
import java.util.Map;
import org.dgep.model.Model;
import org.dgep.model.Symbol;
import org.dgep.model.mod.ModFile;
import org.dgep.stacking.solve.Solver;
import org.dgep.stacking.solve.Start;
import org.dgep.stacking.system.CompiledModel;
import org.dgep.stacking.system.Paths;

/** Small models for tests. */
public final class Models {
  private Models() {}

  public static Model parse(String text) {
    return ModFile.parse("m.mod", text).model();
  }

  public static CompiledModel compile(String text) {
    return new CompiledModel(parse(text));
  }

  public static Paths constant(CompiledModel model, int periods, Map<String, Double> values) {
    Paths paths = model.newPaths(periods);
    paths.fill(values);
    return paths;
  }

  public static Paths solve(CompiledModel model, Paths problem) {
    return Solver.solve(model, problem, Start.GUESS, SolverOptions.DEFAULT).paths();
  }

  /** The endogenous values of a static model, from a start. */
  public static double[] solveStatic(String text, double... start) {
    CompiledModel model = compile(text);
    Paths problem = model.newPaths(1);
    List<Symbol> unknowns = model.model().endogenous();
    for (int j = 0; j < start.length; j++) {
      problem.fill(unknowns.get(j).name(), start[j]);
    }
    Paths solved = solve(model, problem);
    return unknowns.stream().mapToDouble(symbol -> solved.get(symbol.name(), 1)).toArray();
  }
}
