package org.dgep.stacking.system;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dgep.model.Equation;
import org.dgep.model.Expr;
import org.dgep.model.InputException;
import org.dgep.model.Model;
import org.dgep.model.SourcePosition;
import org.dgep.model.Symbol;

/**
 * Numbers a model's symbols, and reduces its leads and lags to one period with auxiliary unknowns,
 * so that the stacked Jacobian is block tridiagonal.
 */
public final class Layout {
  /**
   * An unknown that equals declared variable number {@code variable}, {@code shift} periods ahead.
   */
  public record Unknown(int variable, int shift) {}

  private static final int MAX_UNKNOWNS = 300_000;

  public final Model declared;

  /** The declared unknowns and equations first, then the auxiliary ones. */
  final Model reduced;

  public final List<Unknown> unknowns = new ArrayList<>();

  /** At least 1, so that periods 0 and T+1 always exist. */
  public final int maxLag;

  final int maxLead;
  public final boolean isDynamic;

  /** Whether an endogenous variable has a lead. Otherwise each period follows from the last. */
  public final boolean looksAhead;

  /** For each unknown, whether its variable has a lag, and whether it has a lead. */
  public final boolean[] isLagged;

  final boolean[] isLed;

  private final Map<String, Integer> unknownIndex;
  private final Map<String, Integer> seriesIndex;
  private final Map<String, Integer> parameterIndex;

  Layout(Model model) {
    this(model, model.references());
  }

  Layout(Model model, List<Expr.Ref> references) {
    declared = model;
    List<Symbol> series = new ArrayList<>(model.endogenous());
    series.addAll(model.exogenous());
    seriesIndex = index(series);
    parameterIndex = index(model.parameters());
    int[] lags = new int[series.size()];
    int[] leads = new int[series.size()];
    for (Expr.Ref ref : references) {
      Integer index = seriesIndex.get(ref.name());
      if (index != null) {
        lags[index] = Math.max(lags[index], -ref.shift());
        leads[index] = Math.max(leads[index], ref.shift());
      } else if (!isParameter(ref.name())) {
        throw new InputException(ref.position(), "'" + ref.name() + "' is not declared");
      }
    }
    int longestLag = Arrays.stream(lags).max().orElse(0);
    int longestLead = Arrays.stream(leads).max().orElse(0);
    isDynamic = longestLag + longestLead > 0;
    maxLag = Math.max(1, longestLag);
    maxLead = Math.max(1, longestLead);
    reduced = reduce(lags, leads);
    unknownIndex = index(reduced.endogenous());
    looksAhead = Arrays.stream(leads, 0, model.endogenous().size()).anyMatch(lead -> lead > 0);
    isLagged = new boolean[size()];
    isLed = new boolean[size()];
    for (int j = 0; j < size(); j++) {
      isLagged[j] = lags[unknowns.get(j).variable()] > 0;
      isLed[j] = leads[unknowns.get(j).variable()] > 0;
    }
  }

  int size() {
    return unknowns.size();
  }

  /** The unknown's number, or -1. */
  public int unknown(String name) {
    return unknownIndex.getOrDefault(name, -1);
  }

  /** Endogenous variables are numbered first, then exogenous ones. */
  int series(String name) {
    return lookUp(seriesIndex, name, "variable");
  }

  boolean hasSeries(String name) {
    return seriesIndex.containsKey(name);
  }

  int seriesCount() {
    return seriesIndex.size();
  }

  public boolean isParameter(String name) {
    return parameterIndex.containsKey(name);
  }

  int parameter(String name) {
    return lookUp(parameterIndex, name, "parameter");
  }

  /** The declared name behind an unknown. */
  public String nameOf(int unknown) {
    return declared.endogenous().get(unknowns.get(unknown).variable()).name();
  }

  private Model reduce(int[] lags, int[] leads) {
    int n = declared.endogenous().size();
    List<Symbol> symbols = new ArrayList<>(declared.endogenous());
    List<Equation> links = new ArrayList<>();
    for (int j = 0; j < n; j++) {
      unknowns.add(new Unknown(j, 0));
    }
    for (int j = 0; j < n; j++) {
      String name = symbols.get(j).name();
      for (int shift = 1 - lags[j]; shift < leads[j] || shift < 0; shift++) {
        if (unknowns.size() > MAX_UNKNOWNS) {
          throw new InputException(
              symbols.get(j).position(),
              "with its long leads and lags, the model exceeds the limit of 300,000 unknowns a period");
        }
        if (shift != 0) {
          unknowns.add(new Unknown(j, shift));
          Symbol auxiliary = Symbol.named(Expr.Ref.spell(name, shift));
          symbols.add(auxiliary);
          Expr value = oneStep(name, shift, SourcePosition.NONE);
          links.add(Equation.of(auxiliary.name(), Expr.ref(auxiliary.name()), value));
        }
      }
    }
    if (links.isEmpty()) {
      return declared;
    }
    Model rewritten =
        declared.mapLeaves(
            leaf ->
                leaf instanceof Expr.Ref ref && seriesIndex.getOrDefault(ref.name(), n) < n
                    ? oneStep(ref.name(), ref.shift(), ref.position())
                    : leaf);
    links.addAll(0, rewritten.equations());
    return new Model(symbols, declared.exogenous(), declared.parameters(), links);
  }

  private static Expr oneStep(String name, int shift, SourcePosition position) {
    int step = Integer.signum(shift);
    return new Expr.Ref(Expr.Ref.spell(name, shift - step), step, position);
  }

  private static Map<String, Integer> index(List<Symbol> symbols) {
    Map<String, Integer> index = new HashMap<>();
    for (Symbol symbol : symbols) {
      if (index.put(symbol.name(), index.size()) != null) {
        throw new InputException(symbol.position(), "'" + symbol.name() + "' is declared twice");
      }
    }
    return index;
  }

  private static int lookUp(Map<String, Integer> index, String name, String kind) {
    Integer found = index.get(name);
    if (found == null) {
      throw new InputException("The model has no " + kind + " named '" + name + "'");
    }
    return found;
  }
}
