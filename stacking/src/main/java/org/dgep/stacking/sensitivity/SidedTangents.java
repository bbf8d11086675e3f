package org.dgep.stacking.sensitivity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgep.model.Expr;
import org.dgep.model.Model;
import org.dgep.model.Symbol;
import org.dgep.stacking.system.CompiledModel;
import org.dgep.stacking.system.Paths;
import org.dgep.stacking.system.StackedSystem;

/**
 * The derivatives of a solution that may lie on kinks, or on bounds that just bind. A change that
 * moves such a tie has a piecewise linear effect: each tie is put on a side, the linear system is
 * solved, and the ties that moved the other way change sides, until none does. Not thread-safe.
 */
public final class SidedTangents implements Differentiable {
  private static final int MAX_TRIALS = 300;

  /** A model's kinks, and the slopes of their gaps. */
  private record Found(Kinks kinks, Slopes ofGaps) {
    static Found in(Model model) {
      Kinks kinks =
          new Kinks(
              model.equations().stream().flatMap(e -> Stream.of(e.left(), e.right())).toList());
      return new Found(kinks, new Slopes(kinks.gaps(), leaf -> true));
    }
  }

  /** The model with an exogenous path for the side of each kink, and the slopes of its gaps. */
  private record Sided(CompiledModel model, Slopes ofGaps) {
    static Sided of(Model model, Kinks kinks) {
      UnaryOperator<Expr> sided = expr -> kinks.onSides(expr, k -> Expr.ref(sideOf(k)));
      Stream<Symbol> sides =
          IntStream.range(0, kinks.all.size()).mapToObj(k -> Symbol.named(sideOf(k)));
      return new Sided(
          new CompiledModel(
              new Model(
                  model.endogenous(),
                  Stream.concat(model.exogenous().stream(), sides).toList(),
                  model.parameters(),
                  model.equations().stream()
                      .map(e -> e.withSides(sided.apply(e.left()), sided.apply(e.right())))
                      .toList()),
              false),
          new Slopes(kinks.gaps().stream().map(sided).toList(), leaf -> true));
    }
  }

  private final CompiledModel model;
  private final Paths solution;
  private final Found found;
  private final Ties ties;
  private final Piece asWritten;

  public SidedTangents(CompiledModel model, Paths solution) {
    this(new Tangents(model, solution, Tangents.byGiven(model), Map.of()));
  }

  /** With factors that are at hand. */
  public SidedTangents(Tangents tangents) {
    model = tangents.system.model;
    solution = tangents.solution;
    found = model.pattern.derived(Found.class, () -> Found.in(model.model()));
    ties = Ties.of(tangents, solution, found.ofGaps());
    asWritten = new Piece(tangents, found.ofGaps());
  }

  @Override
  public double[] distances() {
    return ties.distances();
  }

  /** Whether the change moves the solution off a kink, or off a bound that just binds. */
  public boolean movesTie(Paths change) {
    return ties.count() > 0 && asWritten.smooth(change).isEmpty();
  }

  @Override
  public Tangent tangent(Paths change) {
    if (ties.count() == 0) {
      return new Tangent(asWritten.tangents.of(change), Optional.empty());
    }
    return asWritten
        .smooth(change)
        .map(tangent -> new Tangent(tangent, Optional.empty()))
        .orElseGet(
            () -> new Tangent(forward(change), Optional.of(forward(Tangent.negative(change)))));
  }

  /** Some sides may leave the solution undetermined, so there are three starts. */
  private Paths forward(Paths change) {
    for (int start : new int[] {0, 1, -1}) {
      int[] sides = new int[ties.count()];
      Arrays.fill(sides, start);
      Optional<Paths> tangent = settled(change, sides);
      if (tangent.isPresent()) {
        return tangent.get();
      }
    }
    asWritten.tangents.requireRegular();
    Paths none = change.copy();
    for (Symbol symbol : model.model().endogenous()) {
      IntStream.rangeClosed(1, none.periods()).forEach(t -> none.set(symbol.name(), t, Double.NaN));
    }
    return none;
  }

  /** All wrong ties change sides at once. If that goes round in a circle, only the first does. */
  private Optional<Paths> settled(Paths change, int[] first) {
    Set<String> tried = new HashSet<>();
    int[] sides = first;
    int[] last = first;
    boolean isCareful = false;
    for (int trial = 0; trial < MAX_TRIALS; trial++) {
      boolean isNew = tried.add(Arrays.toString(sides));
      Piece piece = isNew ? piece(sides) : asWritten;
      if (!isNew || !piece.tangents.isRegular) {
        if (isCareful) {
          return Optional.empty();
        }
        isCareful = true;
        tried.clear();
        sides = last;
        continue;
      }
      Tangents.Move move = piece.tangents.cleanMove(piece.own(change));
      int[] ways = piece.ways(move);
      last = sides;
      int[] present = sides;
      int[] wrong =
          IntStream.range(0, ways.length)
              .filter(i -> ways[i] != 0 && ways[i] != present[i])
              .limit(isCareful ? 1 : ways.length)
              .toArray();
      if (wrong.length == 0) {
        Paths tangent = change.copy();
        tangent.take(move.tangent());
        markJumps(tangent, piece, ways);
        return Optional.of(tangent);
      }
      sides = present.clone();
      for (int i : wrong) {
        sides[i] = ways[i];
      }
    }
    return Optional.empty();
  }

  /** Where an equation no longer holds on the side that is entered, all that it reaches jumps. */
  private void markJumps(Paths tangent, Piece piece, int[] ways) {
    if (ties.kinks.isEmpty()) {
      return;
    }
    double[] before = asWritten.tangents.system.residuals;
    StackedSystem entered = new StackedSystem(sided().model(), solution.periods());
    entered.evaluate(entered.load(onSides(ways, true)));
    double[] jumps = new double[before.length];
    double[] widths = asWritten.tangents.errors();
    for (int row = 0; row < jumps.length; row++) {
      double step = entered.residuals[row] - before[row];
      // A test for equality may stand in for a limit, where the other branch is undefined.
      boolean isJump =
          Math.abs(step) > Kinks.JUMP * entered.terms[row] + 2 * piece.tangents.termsOf(row, widths)
              && piece.tangents.sideHeld(row) == 0;
      jumps[row] = isJump ? step : 0;
    }
    double[] reach = piece.tangents.cleanSolve(jumps);
    int n = entered.n;
    for (int cell = 0; cell < reach.length; cell++) {
      if (reach[cell] != 0 && cell % n < model.model().endogenous().size()) {
        tangent.set(model.layout.nameOf(cell % n), cell / n + 1, Double.NaN);
      }
    }
  }

  /** For a bound, a side of 1 frees the variable and -1 holds it. */
  private Piece piece(int[] sides) {
    Map<Integer, Integer> held = new HashMap<>();
    for (int i = 0; i < ties.bounds.size(); i++) {
      Ties.AtBound tie = ties.bounds.get(i);
      held.put(tie.row(), sides[ties.kinks.size() + i] < 0 ? tie.side() : 0);
    }
    if (ties.kinks.isEmpty()) {
      return new Piece(
          new Tangents(model, solution, Tangents.byGiven(model), held), found.ofGaps());
    }
    CompiledModel sided = sided().model();
    return new Piece(
        new Tangents(sided, onSides(sides, false), Tangents.byGiven(sided), held),
        sided().ofGaps());
  }

  /** The solution, with the side of every kink. */
  private Paths onSides(int[] sides, boolean withEqualities) {
    Paths point = sided().model().newPaths(solution.periods());
    point.take(solution);
    double[][] values = found.ofGaps().at(solution);
    for (int k = 0; k < ties.gaps.length; k++) {
      for (int t = 0; t < values.length; t++) {
        point.set(sideOf(k), t + 1, Math.signum(values[t][found.ofGaps().placeOf(k)]));
      }
    }
    for (int i = 0; i < ties.kinks.size(); i++) {
      Ties.AtKink tie = ties.kinks.get(i);
      if (sides[i] != 0 && (withEqualities || !found.kinks().all.get(tie.kink()).isEquality())) {
        point.set(sideOf(tie.kink()), tie.t() + 1, sides[i]);
      }
    }
    return point;
  }

  private Sided sided() {
    return model.pattern.derived(Sided.class, () -> Sided.of(model.model(), found.kinks()));
  }

  private static String sideOf(int kink) {
    return "side " + kink;
  }

  /** The linear system with each tie on one side. */
  private final class Piece {
    final Tangents tangents;
    private final Slopes ofGaps;
    private final double[][] values;

    Piece(Tangents tangents, Slopes ofGaps) {
      this.tangents = tangents;
      this.ofGaps = ofGaps;
      values = ties.kinks.isEmpty() ? new double[0][] : ofGaps.at(tangents.solution);
    }

    Paths own(Paths change) {
      Paths own = tangents.solution.zero();
      own.take(change);
      return own;
    }

    /** The tangent, if it moves no tie. */
    Optional<Paths> smooth(Paths change) {
      if (!tangents.isRegular) {
        return Optional.empty();
      }
      Tangents.Move move = tangents.move(change);
      return isStill(move) || isStill(tangents.cleanMove(change))
          ? Optional.of(move.tangent())
          : Optional.empty();
    }

    private boolean isStill(Tangents.Move move) {
      return Arrays.stream(ways(move)).allMatch(way -> way == 0);
    }

    /** The side that each tie moves to; zero if it stays. */
    int[] ways(Tangents.Move move) {
      List<IntToDoubleFunction> rates = new ArrayList<>();
      ofGaps.leaves.forEach(leaf -> rates.add(move.tangent().reader(leaf)));
      int[] ways = new int[ties.count()];
      for (int i = 0; i < ties.kinks.size(); i++) {
        Ties.AtKink tie = ties.kinks.get(i);
        double slope = 0;
        double terms = 0;
        for (int k = ofGaps.firstEntry(tie.kink()); k < ofGaps.firstEntry(tie.kink() + 1); k++) {
          double rate = rates.get(ofGaps.entries.get(k).leaf()).applyAsDouble(tie.t() + 1);
          double term = rate == 0 ? 0 : rate * values[tie.t()][k];
          slope += term;
          terms += Math.abs(term);
        }
        ways[i] = Tangents.sign(slope, terms);
      }
      for (int i = 0; i < ties.bounds.size(); i++) {
        ways[ties.kinks.size() + i] = tangents.wayFrom(ties.bounds.get(i), move);
      }
      return ways;
    }
  }
}
