package org.dgep.dynare.file;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.dgep.model.Expr;
import org.dgep.model.Model;
import org.dgep.model.Symbol;

/**
 * How a model's leads and lags shape Dynare's matrices of paths.
 *
 * @param longestLag of any variable, and {@code longestLead} likewise
 * @param hidden the rows that Dynare adds below the variables' own, to carry the past and the far
 *     future
 * @param led the endogenous variables that have a lead
 */
public record Timing(
    int longestLag, int longestLead, List<Hidden> hidden, Set<String> lagged, Set<String> led) {
  /** A row that holds a variable's value some periods away. */
  public record Hidden(String variable, int shift, boolean isLead) {
    public String name() {
      return "AUX_" + (isLead ? "LEAD_" : "LAG_") + variable + "_" + Math.abs(shift);
    }
  }

  static Timing of(Model model) {
    Set<String> endogenous =
        model.endogenous().stream().map(Symbol::name).collect(Collectors.toSet());
    List<Expr.Ref> shifted = model.references().stream().filter(ref -> ref.shift() != 0).toList();
    List<Hidden> hidden = new ArrayList<>();
    int[] longest = new int[2];
    for (int sign : new int[] {1, -1}) {
      Map<String, Integer> reach = new LinkedHashMap<>();
      shifted.forEach(ref -> reach.merge(ref.name(), sign * ref.shift(), Math::max));
      for (Symbol symbol : reach.isEmpty() ? List.<Symbol>of() : model.symbols()) {
        int furthest = reach.getOrDefault(symbol.name(), 0);
        longest[(sign + 1) / 2] = Math.max(longest[(sign + 1) / 2], furthest);
        for (int k = endogenous.contains(symbol.name()) ? 1 : 0; k < furthest; k++) {
          hidden.add(new Hidden(symbol.name(), sign * k, sign > 0));
        }
      }
    }
    return new Timing(
        longest[0],
        longest[1],
        hidden,
        names(shifted, ref -> ref.shift() < 0),
        names(shifted, ref -> ref.shift() > 0 && endogenous.contains(ref.name())));
  }

  /** 1 if the matrices have a column for period 0, else 0. */
  public int lag() {
    return Math.min(1, longestLag);
  }

  /** 1 if they have one for period T+1, else 0. */
  public int lead() {
    return Math.min(1, longestLead);
  }

  private static Set<String> names(List<Expr.Ref> references, Predicate<Expr.Ref> chosen) {
    return references.stream()
        .filter(chosen)
        .map(Expr.Ref::name)
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }
}
