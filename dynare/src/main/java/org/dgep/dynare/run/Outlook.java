package org.dgep.dynare.run;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.dgep.model.SourcePosition;
import org.dgep.model.mod.Statement.Mode;
import org.dgep.stacking.system.Paths;

/** The exogenous paths as they are expected in one period, from that period on. */
final class Outlook {
  /**
   * What stays the same from one outlook to the next.
   *
   * @param multipliesPath whether {@code mshocks} acts on the path as it stands, as in Dynare 5.3
   */
  record Rules(
      Map<String, Dual> initial, boolean multipliesPath, BiConsumer<SourcePosition, String> warn) {}

  private final Rules rules;
  private final int period;
  private final Map<String, Dual> terminal;

  /** The periods in which a variable is not at its terminal value. */
  private final Map<String, Map<Integer, Dual>> dated;

  Outlook(
      Rules rules, int period, Map<String, Dual> terminal, Map<String, Map<Integer, Dual>> dated) {
    this.rules = rules;
    this.period = period;
    this.terminal = new HashMap<>(terminal);
    this.dated = new HashMap<>(dated);
  }

  Map<String, Dual> terminal() {
    return terminal;
  }

  /**
   * The outlook of a period with this news. After period 1, whatever adds or multiplies acts on
   * what was expected in the period before, and not on other news of the same period.
   */
  Outlook after(News news, int learntIn) {
    Outlook next = new Outlook(rules, learntIn, terminal, dated);
    Set<String> moved = new HashSet<>();
    for (LearntEnd end : news.ends()) {
      String name = end.variable();
      if (!moved.add(name) && end.mode() != Mode.SET) {
        warnOfReplacing(end.position(), name, learntIn);
      }
      next.terminal.put(name, end.value().actingOn(terminal(name), end.mode()));
      next.dated.remove(name);
    }
    Map<String, Map<Integer, Dual>> own = new HashMap<>();
    Set<List<Object>> shocked = new HashSet<>();
    for (Shock shock : news.shocks()) {

      String name = shock.variable();
      Map<Integer, Dual> path =
          own.computeIfAbsent(
              name, unused -> new HashMap<>(next.dated.getOrDefault(name, Map.of())));
      next.dated.put(name, path);
      for (int t = Math.max(1, shock.first()); t <= shock.last(); t++) {
        if (learntIn > 1
            && !shocked.add(List.of(name, t))
            && shock.mode() != Mode.SET
            && shock.basis() == Shock.Basis.PATH) {
          warnOfReplacing(shock.position(), name, learntIn);
        }
        Dual basis =
            switch (shock.basis()) {
              case PATH -> (learntIn == 1 ? next : this).at(name, t);
              case TERMINAL -> next.multiplied(shock, t);
              case INITIAL -> rules.initial().getOrDefault(name, Dual.ZERO);
            };
        path.put(t, shock.at(t).actingOn(basis, shock.mode()));
      }
    }
    return next;
  }

  /** Whether an earlier outlook expected the same from this one's period on. */
  boolean confirms(Outlook earlier) {
    return terminal.keySet().stream()
        .allMatch(
            name ->
                terminal(name).value() == earlier.terminal(name).value()
                    && Stream.of(this, earlier)
                        .flatMap(each -> each.dated.getOrDefault(name, Map.of()).keySet().stream())
                        .allMatch(
                            t -> t < period || at(name, t).value() == earlier.at(name, t).value()));
  }

  /** Sets the solved periods of paths whose period 1 is this outlook's own. */
  void lay(Paths paths, ToDoubleFunction<Dual> part) {
    for (String name : terminal.keySet()) {
      double atRest = part.applyAsDouble(terminal(name));
      for (int t = 1; t <= paths.periods(); t++) {
        paths.set(name, t, atRest);
      }
      dated
          .getOrDefault(name, Map.of())
          .forEach(
              (t, value) -> {
                if (t >= period) {
                  paths.set(name, t - period + 1, part.applyAsDouble(value));
                }
              });
    }
  }

  private Dual multiplied(Shock shock, int t) {
    String name = shock.variable();
    if (period == 1 && at(name, t).value() != terminal(name).value()) {
      rules.warn.accept(
          shock.position(),
          "mshocks meets an earlier value of "
              + name
              + (rules.multipliesPath()
                  ? ", and multiplies it, as Dynare 5.3 does. Dynare 6 multiplies the steady"
                      + " state instead."
                  : ", and replaces it with a multiple of the steady state, as Dynare 6 does."
                      + " Dynare 5.3 multiplies the earlier value instead."));
    }
    return rules.multipliesPath() && period == 1 ? at(name, t) : terminal(name);
  }

  private void warnOfReplacing(SourcePosition position, String name, int learntIn) {
    rules.warn.accept(
        position,
        "this acts on what was expected of "
            + name
            + " in period "
            + (learntIn - 1)
            + ", as in Dynare. So it replaces other news of period "
            + learntIn
            + ", and does not build on it.");
  }

  private Dual at(String name, int t) {
    return dated.getOrDefault(name, Map.of()).getOrDefault(t, terminal(name));
  }

  private Dual terminal(String name) {
    return Objects.requireNonNull(terminal.get(name));
  }
}
