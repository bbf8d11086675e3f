package org.dgep.stacking.linear;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.dgep.stacking.matrix.BlockPattern;
import org.dgep.stacking.matrix.Equilibration;
import org.dgep.stacking.matrix.StackedMatrix;
import org.dgep.stacking.util.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Sparse LU of a stacked matrix, one period after another. Pivot orders are found once and
 * replayed. Periods whose fronts barely differ may share their factors, which then only approximate
 * the matrix and serve as a preconditioner. docs/elimination.md derives the method.
 */
public final class PeriodElimination {
  private static final int MAX_PLANS = 12;

  /** A plan is given up when the rest of a row is this many times its pivot. */
  private static final double STRICT_LIMIT = 1e4;

  /**
   * Where plans keep failing, each search widens the limit, up to this. GMRES restores the digits.
   */
  private static final double WIDEST_LIMIT = 1e8;

  /** Factors that serve more periods than this are worth rearranging. */
  private static final int WORTH_SHARING = 4;

  private final Front front;
  private final int periods;

  /** The most recently useful plan comes first. */
  private final List<PivotPlan> plans = new ArrayList<>();

  /** The factors that each period uses. */
  private final FrontFactors[] factors;

  /** Storage from earlier factorisations. */
  private final IdentityHashMap<PivotPlan, Deque<FrontFactors>> spare = new IdentityHashMap<>();

  private final double[][] forward;
  private final double[] entries;
  private final FrontFactors.Workspace workspace;
  private final PlanCache cache;
  private final double[] vector;
  private @Nullable Equilibration scales;
  private double factorCost;
  private double solveCost;
  private boolean isShared;
  private int singularPeriod;
  private boolean isPerturbed;
  private boolean perturbs;
  private int searches;

  public PeriodElimination(BlockPattern pattern, int periods) {
    this(pattern, periods, new BitSet());
  }

  /** For matrices whose {@code idle} entries are zero in every period. */
  PeriodElimination(BlockPattern pattern, int periods, BitSet idle) {
    this.periods = periods;
    cache = PlanCache.of(pattern);
    front = cache.front(pattern, periods > 1, idle);
    factors = new FrontFactors[periods];
    forward = new double[periods][Math.max(front.height(), front.width())];
    entries = new double[front.rows.length];
    workspace = new FrontFactors.Workspace(front);
    vector = new double[front.height()];
  }

  /**
   * Factorises the matrix.
   *
   * @param drift how much the scaled entries of a costly front may differ from those of an earlier
   *     one that it shares factors with; 0 for exact factors
   * @return false if a period's block is singular, or an entry is not finite
   */
  public boolean factor(StackedMatrix matrix, double drift) {
    return factor(matrix, new Equilibration(matrix), drift);
  }

  boolean factor(StackedMatrix matrix, Equilibration scaling, double drift) {
    if (!scaling.isFinite) {
      return false;
    }
    scales = scaling;
    double[] entryScales = front.spread(scaling.entries);
    recycle();
    Arrays.fill(entries, front.firstCarried, entries.length, 0);
    double[] reference = new double[entries.length];
    boolean mayShare = false;
    factorCost = 0;
    isShared = false;
    singularPeriod = -1;
    isPerturbed = false;
    searches = 0;
    for (int t = 0; t < periods; t++) {
      front.assemble(matrix.values, entryScales, t, entries);
      if (mayShare && isNear(reference, 0, front.firstCarried, drift)) {
        factors[t] = factors[t - 1];
        isShared = true;
        if (t >= WORTH_SHARING && factors[t - WORTH_SHARING] == factors[t]) {
          factors[t].share();
        }
        continue;
      }
      FrontFactors fresh = factorFront();
      if (fresh == null) {
        singularPeriod = t;
        return false;
      }
      factors[t] = fresh;
      isPerturbed |= fresh.isPerturbed();
      factorCost += fresh.plan.factorCost;
      solveCost = periods * fresh.plan.solveCost;
      mayShare = drift > 0 && fresh.plan.isCostly();
      if (mayShare) {
        System.arraycopy(entries, 0, reference, 0, entries.length);
      }
      fresh.carry(entries);
      mayShare = mayShare && isSettled(reference, drift / 2);
    }
    return true;
  }

  /** Whether the factors are likely to fit in memory. */
  public static boolean fits(StackedMatrix matrix) {
    double border = Front.thickness(matrix.pattern);
    return 150 * border * border * matrix.periods < Runtime.getRuntime().maxMemory();
  }

  /** The predicted work of one period's elimination. */
  public static double frontCost(StackedMatrix matrix) {
    return trialPlan(matrix.slice(0, 2))
        .map(plan -> plan.factorCost)
        .orElse(Double.POSITIVE_INFINITY);
  }

  static Optional<PivotPlan> trialPlan(StackedMatrix few) {
    PeriodElimination trial = new PeriodElimination(few.pattern, few.periods);
    trial.allowPerturbation();
    return trial.factor(few, 0) ? Optional.of(trial.plans.get(0)) : Optional.empty();
  }

  /** From now on a singular front is made regular by a small change, which GMRES must correct. */
  void allowPerturbation() {
    perturbs = true;
  }

  boolean isExact() {
    return !isShared && !isPerturbed;
  }

  boolean isShared() {
    return isShared;
  }

  /** The period, counted from 0, whose block stopped the last factorisation; else -1. */
  int singularPeriod() {
    return singularPeriod;
  }

  /** How many solves the last factorisation cost. */
  double solvesPerFactorisation() {
    return factorCost / solveCost;
  }

  /** Replaces a right-hand side with the solution. */
  public void solve(double[] b) {
    Equilibration scaling = Objects.requireNonNull(scales);
    for (int t = 0; t < periods; t++) {
      forward(t, b, scaling.rows);
    }
    Arrays.fill(vector, 0);
    for (int t = periods - 1; t >= 0; t--) {
      backward(t, b, scaling.columns);
    }
  }

  /** For a matrix of one period, solves for many right sides as {@link FrontFactors#solve} does. */
  public double[][] solve(double[][] sides) {
    Equilibration scaling = Objects.requireNonNull(scales);
    for (int i = 0; i < sides.length; i++) {
      Vectors.scale(sides[i], scaling.rows[i]);
    }
    double[][] solved = factors[0].solve(sides);
    for (int j = 0; j < solved.length; j++) {
      Vectors.scale(solved[j], scaling.columns[j]);
    }
    return solved;
  }

  private void forward(int t, double[] b, double[] rowScales) {
    System.arraycopy(b, t * front.n, vector, 0, front.n);
    for (int i = 0; i < front.n; i++) {
      vector[i] *= rowScales[i];
    }
    Arrays.fill(vector, front.n, vector.length, 0);
    for (int k = 0; t > 0 && k < front.nextRow.length; k++) {
      vector[front.nextRow[k]] += forward[t - 1][front.m + k];
    }
    factors[t].forward(vector, forward[t]);
  }

  private void backward(int t, double[] x, double[] columnScales) {
    for (int k = 0; k < front.nextColumn.length; k++) {
      forward[t][front.m + k] = vector[front.nextColumn[k]];
    }
    factors[t].backward(forward[t], vector);
    for (int j = 0; j < front.n; j++) {
      x[t * front.n + j] = vector[j] * columnScales[j];
    }
  }

  private @Nullable FrontFactors factorFront() {
    double limit = Math.min(WIDEST_LIMIT, Math.scalb(STRICT_LIMIT, Math.max(0, searches - 2)));
    for (int k = 0; k < plans.size(); k++) {
      FrontFactors tried = replay(plans.get(k), limit);
      if (tried != null) {
        if (k > 0) {
          plans.add(0, plans.remove(k));
        }
        return tried;
      }
    }
    searches++;
    PivotPlan plan = PivotPlan.find(front, entries, cache, perturbs);
    if (plan == null) {
      return null;
    }
    // With one period no earlier order comes round again, and its storage can be large.
    if (plans.size() == (periods == 1 ? 1 : MAX_PLANS)) {
      spare.remove(plans.remove(plans.size() - 1));
    }
    plans.add(0, plan);
    spare.put(plan, new ArrayDeque<>());
    return replay(plan, Double.POSITIVE_INFINITY);
  }

  private @Nullable FrontFactors replay(PivotPlan plan, double limit) {
    Deque<FrontFactors> free = Objects.requireNonNull(spare.get(plan));
    FrontFactors storage = free.isEmpty() ? new FrontFactors(plan, workspace) : free.pop();
    if (storage.factor(entries, limit, perturbs)) {
      return storage;
    }

    free.push(storage);
    return null;
  }

  private void recycle() {
    for (int t = periods - 1; t >= 0; t--) {
      if (factors[t] != null && (t == 0 || factors[t] != factors[t - 1])) {
        Deque<FrontFactors> free = spare.get(factors[t].plan);
        if (free != null) {
          free.push(factors[t]);
        }
      }
    }
    Arrays.fill(factors, null);
  }

  /** Whether the carried corner has stopped changing, each row by its own size. */
  private boolean isSettled(double[] reference, double drift) {
    int width = front.live.columns.length;
    for (int from = front.firstCarried; from < entries.length; from += width) {
      double size = 1;
      for (int e = from; e < from + width; e++) {
        size = Math.max(size, Math.abs(entries[e]));
      }
      if (!isNear(reference, from, from + width, drift * size)) {
        return false;
      }
    }
    return true;
  }

  private boolean isNear(double[] reference, int from, int to, double drift) {
    for (int e = from; e < to; e++) {
      if (!(Math.abs(entries[e] - reference[e]) <= drift)) {
        return false;
      }
    }
    return true;
  }
}
