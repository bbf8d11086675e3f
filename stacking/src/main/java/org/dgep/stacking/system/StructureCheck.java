package org.dgep.stacking.system;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.dgep.model.InputException;
import org.dgep.model.Model;
import org.dgep.stacking.matrix.Matching;
import org.dgep.stacking.util.Wording;

/** Refuses a model whose equations cannot determine its variables, and says which are at fault. */
final class StructureCheck {
  private StructureCheck() {}

  /** {@code incidence} lists the variables that each equation has, at any lead or lag. */
  static void require(Model model, int[][] incidence) {
    int variables = model.endogenous().size();
    if (variables == 0) {
      throw new InputException("The model has no endogenous variables");
    }
    Matching matching = new Matching(incidence, variables);
    if (matching.isPerfect()) {
      return;
    }
    StringBuilder message =
        new StringBuilder(
            "The model has "
                + incidence.length
                + " equations for "
                + variables
                + " endogenous variables");
    message.append(incidence.length == variables ? ", but they cannot be paired off." : ".");
    boolean[] undetermined = matching.surplusColumns();
    long missing = Arrays.stream(matching.rowOf).filter(row -> row < 0).count();
    if (missing > 0) {
      IntStream sharing =
          IntStream.range(0, incidence.length)
              .filter(i -> matching.columnOf[i] >= 0 && undetermined[matching.columnOf[i]]);
      List<String> equations = sharing.mapToObj(i -> model.equations().get(i).describe()).toList();
      message.append(
          "\nUndetermined (" + missing + " more needed): " + names(model, j -> undetermined[j]));
      message.append(
          equations.isEmpty()
              ? "\n  No equation has them."
              : "\n  They appear only in:" + Wording.lines(equations));
    }
    boolean[] competing = matching.surplusRows();
    long surplus = Arrays.stream(matching.columnOf).filter(column -> column < 0).count();
    if (surplus > 0) {
      String contested = names(model, j -> matching.rowOf[j] >= 0 && competing[matching.rowOf[j]]);
      message.append("\nThese equations (" + surplus + " too many) ");
      message.append(
          contested.isEmpty() ? "have no endogenous variable:" : "compete for " + contested + ":");
      message.append(
          Wording.lines(
              IntStream.range(0, competing.length)
                  .filter(i -> competing[i])
                  .mapToObj(i -> model.equations().get(i).describe())
                  .toList()));
    }
    throw new InputException(message.toString());
  }

  private static String names(Model model, IntPredicate chosen) {
    return Wording.list(
        IntStream.range(0, model.endogenous().size())
            .filter(chosen)
            .mapToObj(j -> model.endogenous().get(j).name())
            .toList());
  }
}
