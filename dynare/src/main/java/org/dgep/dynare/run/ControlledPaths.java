package org.dgep.dynare.run;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.dgep.model.Equation;
import org.dgep.model.Expr;
import org.dgep.model.InputException;
import org.dgep.model.Model;
import org.dgep.model.SourcePosition;
import org.dgep.model.Symbol;
import org.dgep.model.mod.Statement;
import org.dgep.stacking.solve.Solution;
import org.dgep.stacking.system.CompiledModel;
import org.dgep.stacking.system.Paths;

/** Paths that endogenous variables must follow, for which exogenous ones are found instead. */
final class ControlledPaths {
  private record Pair(String fixed, String freed) {
    String flag() {
      return fixed + " by " + freed;
    }

    String target() {
      return fixed + " as wanted by " + freed;
    }
  }

  private record Entry(
      Pair pair, int period, double value, int learntIn, SourcePosition position) {}

  private final List<Entry> entries = new ArrayList<>();
  private final Map<List<Object>, CompiledModel> models;

  /** By variable and period, for both variables of each entry. */
  private final Map<String, Entry> latest = new HashMap<>();

  ControlledPaths() {
    this(new HashMap<>());
  }

  private ControlledPaths(Map<List<Object>, CompiledModel> models) {
    this.models = models;
  }

  /** Those given so far, for a set-up to keep. */
  ControlledPaths copy() {
    ControlledPaths copy = new ControlledPaths(models);
    copy.entries.addAll(entries);
    return copy;
  }

  int size() {
    return entries.size();
  }

  SortedSet<Integer> periodsOfLearning() {
    return entries.stream().map(Entry::learntIn).collect(Collectors.toCollection(TreeSet::new));
  }

  void add(Statement.Control control, List<Dual> values, int learntIn) {
    Statement.Shock path = control.path();
    if (path.first() < 1
        || path.mode() != Statement.Mode.SET
        || path.last() - path.first() > 100_000) {
      throw new InputException(
          path.position(),
          "a controlled path takes values, from period 1 on, for up to 100,000 periods");
    }
    Pair pair = new Pair(path.variable(), control.freed());
    for (int t = path.first(); t <= path.last(); t++) {
      Entry entry =
          new Entry(
              pair,
              t,
              values.get((t - path.first()) % values.size()).value(),
              learntIn,
              path.position());
      for (String name : List.of(pair.fixed, pair.freed)) {
        Entry earlier = latest.put(name + " " + t, entry);
        // The same statement may come again in a loop, and news may change a value.
        if (earlier != null
            && (!earlier.pair.equals(pair)
                || (earlier.learntIn == learntIn && !earlier.position.equals(entry.position)))) {
          throw new InputException(
              path.position(),
              "'"
                  + name
                  + "' is part of two controlled paths in period "
                  + t
                  + "; the other is at "
                  + earlier.position.fileAndLine());
        }
      }
      entries.add(entry);
    }
  }

  /** Solves a problem that starts in this period, with what is known by then. */
  Solution solve(
      CompiledModel model,
      Paths problem,
      int start,
      BiFunction<CompiledModel, Paths, Solution> solver) {
    List<Entry> known =
        entries.stream()
            .filter(entry -> entry.learntIn <= start && entry.period >= start)
            .sorted(Comparator.comparingInt(Entry::learntIn))
            .toList();
    if (known.isEmpty()) {
      return solver.apply(model, problem);
    }
    List<Pair> pairs = known.stream().map(Entry::pair).distinct().toList();
    CompiledModel swapped =
        models.computeIfAbsent(
            List.of(model, pairs), unused -> new CompiledModel(swap(model.model(), pairs)));
    Paths own = swapped.newPaths(problem.periods());
    own.take(problem);
    pairs.forEach(pair -> own.set(given(pair.freed), problem.reader(Expr.ref(pair.freed))));
    for (Entry entry : known) {

      own.set(entry.pair.flag(), entry.period - start + 1, 1);
      own.set(entry.pair.target(), entry.period - start + 1, entry.value);
    }
    Solution found = solver.apply(swapped, own);
    Paths paths = problem.copy();
    paths.take(found.paths());
    return new Solution(
        paths, found.unknowns(), found.iterations(), found.verdict(), found.seconds());
  }

  /** Each must lie within the horizon, and free a variable that no shock sets. */
  void requireFree(int last, List<Shock> shocks) {
    for (Entry entry : entries) {
      if (entry.period > last) {
        throw new InputException(
            entry.position,
            "period "
                + entry.period
                + " of this controlled path is after the last period, "
                + last);
      }
      for (Shock shock : shocks) {

        if (shock.variable().equals(entry.pair.freed)
            && shock.first() <= entry.period
            && entry.period <= shock.last()
            && shock.learntIn() >= entry.learntIn) {
          throw new InputException(
              entry.position,
              "'"
                  + entry.pair.freed
                  + "' is to be found in period "
                  + entry.period
                  + ", but "
                  + shock.position().fileAndLine()
                  + " gives it a shock there");
        }
      }
    }
  }

  private static Model swap(Model model, List<Pair> pairs) {
    List<Symbol> endogenous = new ArrayList<>(model.endogenous());
    List<Symbol> exogenous = new ArrayList<>(model.exogenous());
    List<Equation> equations = new ArrayList<>(model.equations());
    for (Symbol symbol : model.exogenous()) {
      Expr left = Expr.ref(symbol.name());
      Expr right = Expr.ref(given(symbol.name()));
      List<Pair> own = pairs.stream().filter(pair -> pair.freed.equals(symbol.name())).toList();
      for (Pair pair : own) {
        left = Expr.select(Expr.ref(pair.flag()), Expr.ref(pair.fixed), left);
        right = Expr.select(Expr.ref(pair.flag()), Expr.ref(pair.target()), right);
        exogenous.addAll(List.of(Symbol.named(pair.flag()), Symbol.named(pair.target())));
      }
      if (!own.isEmpty()) {
        exogenous.set(exogenous.indexOf(symbol), Symbol.named(given(symbol.name())));
        endogenous.add(symbol);
        equations.add(Equation.of("Controlled path, by " + symbol.name(), left, right));
      }
    }
    return new Model(endogenous, exogenous, model.parameters(), equations);
  }

  private static String given(String freed) {
    return freed + " as given";
  }
}
