package org.dgep.dynare.file;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.dgep.model.Expr;
import org.dgep.model.Model;
import org.dgep.model.Symbol;

/**
 * How a model's leads and lags shape Dynare's matrices of paths.
 *
 * @param lag 1 if they have a column for period 0, else 0
 * @param lead 1 if they have one for period T+1, else 0
 * @param hasHiddenStates whether Dynare would add variables that carry the past or the far future
 * @param led the endogenous variables that have a lead
 */
public record Timing(
    int lag, int lead, boolean hasHiddenStates, Set<String> lagged, Set<String> led) {
  static Timing of(Model model) {
    Set<String> endogenous =
        model.endogenous().stream().map(Symbol::name).collect(Collectors.toSet());
    List<Expr.Ref> shifted = model.references().stream().filter(ref -> ref.shift() != 0).toList();
    Set<String> lagged = names(shifted, ref -> ref.shift() < 0);
    return new Timing(
        lagged.isEmpty() ? 0 : 1,
        shifted.stream().anyMatch(ref -> ref.shift() > 0) ? 1 : 0,
        shifted.stream()
            .anyMatch(
                ref ->
                    endogenous.contains(ref.name()) ? Math.abs(ref.shift()) > 1 : ref.shift() < 0),
        lagged,
        names(shifted, ref -> ref.shift() > 0 && endogenous.contains(ref.name())));
  }

  private static Set<String> names(List<Expr.Ref> references, Predicate<Expr.Ref> chosen) {
    return references.stream()
        .filter(chosen)
        .map(Expr.Ref::name)
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }
}
