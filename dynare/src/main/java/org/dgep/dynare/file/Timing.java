package org.dgep.dynare.file;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.dgep.model.Expr;
import org.dgep.model.Model;

/**
 * A model's leads and lags.
 *
 * @param longestLag of any variable, and {@code longestLead} likewise
 * @param led the endogenous variables that have a lead
 */
public record Timing(int longestLag, int longestLead, Set<String> lagged, Set<String> led) {
  static Timing of(Model model, Set<String> endogenous) {
    List<Expr.Ref> shifted = model.references().stream().filter(ref -> ref.shift() != 0).toList();
    return new Timing(
        shifted.stream().mapToInt(ref -> -ref.shift()).reduce(0, Math::max),
        shifted.stream().mapToInt(Expr.Ref::shift).reduce(0, Math::max),
        names(shifted, ref -> ref.shift() < 0),
        names(shifted, ref -> ref.shift() > 0 && endogenous.contains(ref.name())));
  }

  private static Set<String> names(List<Expr.Ref> references, Predicate<Expr.Ref> chosen) {
    return references.stream()
        .filter(chosen)
        .map(Expr.Ref::name)
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }
}
