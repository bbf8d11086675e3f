package org.dgep.stacking.system;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.dgep.model.Bounds;
import org.dgep.model.Differentiator;
import org.dgep.model.Equation;
import org.dgep.model.Expr;
import org.dgep.model.Graph;
import org.dgep.model.InputException;
import org.dgep.model.Model;
import org.dgep.model.Op;
import org.dgep.stacking.kernel.Program;
import org.dgep.stacking.kernel.Program.Cell;
import org.dgep.stacking.kernel.Program.Output;
import org.dgep.stacking.matrix.BlockPattern;
import org.dgep.stacking.util.IntList;

/**
 * A square model with kernels for one period's residuals and Jacobian. It holds no values, so
 * compile once and solve any number of problems, from any number of threads.
 */
public final class CompiledModel {
  /**
   * A complementarity condition: its equation, its unknown, their Jacobian entry, and the bounds'
   * cells.
   */
  public record Pair(int row, int unknown, int entry, Cell lower, Cell upper) {}

  public final Layout layout;
  public final Graph graph;
  final Cells cells;
  public final BlockPattern pattern;
  public final List<Pair> pairs;
  public final int[] residualNodes;
  public final int[] derivativeNodes;
  final int savedCount;
  public final boolean isLinear;
  final Evaluation ofResiduals;
  final Evaluation ofJacobian;

  /**
   * Differentiates and compiles a model.
   *
   * @throws InputException if the equations cannot determine the variables, whatever the values
   */
  public CompiledModel(Model model) {
    this(model, true);
  }

  /** The same, for a caller whose equations may be singular, and who will find that out itself. */
  public CompiledModel(Model model, boolean checksStructure) {
    Graph declared = new Graph();
    int[] declaredNodes = addResiduals(declared, model);
    layout = new Layout(model, declared.references());
    List<Equation> equations = layout.reduced.equations();
    int n = equations.size();
    boolean hasAuxiliaries = n > declaredNodes.length;
    graph = hasAuxiliaries ? new Graph() : declared;
    residualNodes = hasAuxiliaries ? addResiduals(graph, layout.reduced) : declaredNodes;
    equations.forEach(
        e -> e.bounds().ifPresent(b -> List.of(b.lower(), b.upper()).forEach(graph::add)));
    graph.forgetExpressions();
    int residualNodeCount = graph.size();
    IntList derivatives = new IntList();
    pattern = differentiate(derivatives, checksStructure);
    derivativeNodes = derivatives.toArray();

    TermSizes termSizes = new TermSizes(graph, residualNodeCount);
    int[] termNodes = Arrays.stream(residualNodes).map(termSizes::of).toArray();
    cells = new Cells(graph, layout);
    isLinear = Arrays.stream(derivativeNodes).noneMatch(cells::varies);
    pairs = pairs(equations);
    List<Output> residuals = new ArrayList<>();
    for (int i = 0; i < n; i++) {
      residuals.add(new Output(residualNodes[i], new Cell(Cells.RESIDUALS, i)));
      residuals.add(new Output(termNodes[i], new Cell(Cells.TERMS, i)));
    }
    List<Output> saved = costlyNodes(residualNodeCount);
    savedCount = saved.size();
    residuals.addAll(saved);
    ofResiduals = new Evaluation(new Program(graph, cells::cellOf, residuals), layout.isDynamic);
    saved.forEach(output -> cells.assign(output.node(), output.cell()));
    List<Output> jacobian = new ArrayList<>();
    for (int k = 0; k < derivativeNodes.length; k++) {
      jacobian.add(new Output(derivativeNodes[k], new Cell(Cells.JACOBIAN, k)));
    }
    ofJacobian = new Evaluation(new Program(graph, cells::cellOf, jacobian), layout.isDynamic);
  }

  /** Refuses a model whose equations cannot determine its variables, without compiling it. */
  public static void requireSolvable(Model model) {
    Layout layout = new Layout(model);
    int[][] incidence =
        model.equations().stream()
            .map(
                equation ->
                    model.withEquations(List.of(equation)).references().stream()
                        .mapToInt(ref -> layout.unknown(ref.name()))
                        .filter(j -> j >= 0)
                        .toArray())
            .toArray(int[][]::new);
    StructureCheck.require(model, incidence);
  }

  public Model model() {
    return layout.declared;
  }

  /** A problem with every variable at zero and every parameter unset. */
  public Paths newPaths(int periods) {
    return new Paths(layout, periods);
  }

  /** Whether an entry of the Jacobian is the same at every point, also when bounds bind. */
  public boolean isConstant(int entry) {
    return !cells.varies(derivativeNodes[entry])
        && equation(pattern.rows[entry]).bounds().isEmpty();
  }

  public Equation equation(int row) {
    return layout.reduced.equations().get(row);
  }

  private static int[] addResiduals(Graph graph, Model model) {
    return model.equations().stream()
        .mapToInt(e -> graph.apply(Op.SUB, graph.add(e.left()), graph.add(e.right())))
        .toArray();
  }

  private BlockPattern differentiate(IntList derivatives, boolean checksStructure) {
    int n = layout.size();
    Differentiator differentiator =
        new Differentiator(
            graph,
            leaf -> graph.leaf(leaf) instanceof Expr.Ref ref && layout.unknown(ref.name()) >= 0);
    int[] rowStart = new int[residualNodes.length + 1];
    IntList columns = new IntList();
    int[][] incidence = new int[residualNodes.length][];
    for (int i = 0; i < residualNodes.length; i++) {
      long[] row = row(i, differentiator);
      incidence[i] = new int[row.length];
      for (int k = 0; k < row.length; k++) {
        int column = (int) (row[k] >> 32);
        incidence[i][k] = layout.unknowns.get(Math.floorMod(column, n)).variable();
        columns.add(column);
        derivatives.add((int) row[k]);
      }
      rowStart[i + 1] = columns.size();
    }
    if (checksStructure) {
      StructureCheck.require(
          layout.declared, Arrays.copyOf(incidence, layout.declared.equations().size()));
    }
    return new BlockPattern(rowStart, columns.toArray());
  }

  /**
   * A row's entries in order, each as its column above its derivative's node. A bounded variable
   * always has one.
   */
  private long[] row(int i, Differentiator differentiator) {
    List<Differentiator.Partial> partials = differentiator.gradient(residualNodes[i]);
    Optional<Integer> bounded =
        equation(i).bounds().map(bounds -> layout.unknown(bounds.variable()));
    boolean lacksBounded = bounded.isPresent();
    long[] row = new long[partials.size() + 1];
    int count = 0;
    for (Differentiator.Partial partial : partials) {
      Expr.Ref ref = (Expr.Ref) graph.leaf(partial.leaf());
      int column = ref.shift() * layout.size() + layout.unknown(ref.name());
      lacksBounded = lacksBounded && column != bounded.orElseThrow();
      row[count++] = (long) column << 32 | partial.derivative();
    }
    if (lacksBounded) {
      row[count++] = (long) bounded.orElseThrow() << 32 | graph.constant(0);
    }
    Arrays.sort(row, 0, count);
    return Arrays.copyOf(row, count);
  }

  private List<Pair> pairs(List<Equation> equations) {
    List<Pair> found = new ArrayList<>();
    Set<String> bounded = new HashSet<>();
    for (int i = 0; i < equations.size(); i++) {
      Equation equation = equations.get(i);
      if (equation.bounds().isPresent()) {
        Bounds bounds = equation.bounds().get();
        int unknown = layout.unknown(bounds.variable());
        if (unknown < 0 || !bounded.add(bounds.variable())) {
          throw new InputException(
              equation.position(),
              "'"
                  + bounds.variable()
                  + "' must be endogenous, and bounded by one complementarity condition only");
        }
        found.add(
            new Pair(
                i,
                unknown,
                pattern.find(i, unknown),
                boundCell(equation, bounds.lower()),
                boundCell(equation, bounds.upper())));
      }
    }
    return found;
  }

  private Cell boundCell(Equation equation, Expr bound) {
    int node = graph.add(bound);
    boolean isPath =
        bound instanceof Expr.Ref ref && ref.shift() == 0 && layout.unknown(ref.name()) < 0;
    if (cells.varies(node) && !isPath) {
      throw new InputException(
          equation.position(),
          "a bound may depend on parameters only, or be one exogenous variable");
    }
    return Objects.requireNonNull(cells.cellOf(node));
  }

  private List<Output> costlyNodes(int count) {
    List<Output> costly = new ArrayList<>();
    for (int node = 0; node < count; node++) {
      if (cells.varies(node)
          && (graph.is(node, Op.POW) || graph.is(node, Op.EXP) || graph.is(node, Op.LOG))) {
        costly.add(new Output(node, new Cell(Cells.SAVED, costly.size())));
      }
    }
    return costly;
  }
}
