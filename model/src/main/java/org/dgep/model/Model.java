package org.dgep.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Declarations and equations, without values. It need not be square until it is solved. */
public record Model(
    List<Symbol> endogenous,
    List<Symbol> exogenous,
    List<Symbol> parameters,
    List<Equation> equations) {

  public Model {
    endogenous = List.copyOf(endogenous);
    exogenous = List.copyOf(exogenous);
    parameters = List.copyOf(parameters);
    equations = List.copyOf(equations);
  }

  public Model withEquations(List<Equation> newEquations) {
    return new Model(endogenous, exogenous, parameters, newEquations);
  }

  /** Endogenous variables, exogenous variables and parameters, in that order. */
  public List<Symbol> symbols() {
    return Stream.of(endogenous, exogenous, parameters).flatMap(List::stream).toList();
  }

  /** This model with each leaf of each equation's two sides replaced. */
  public Model mapLeaves(UnaryOperator<Expr> replacement) {
    Folding<Expr> rewrite = Folding.ofLeaves(replacement);
    return withEquations(
        equations.stream()
            .map(e -> e.withSides(rewrite.apply(e.left()), rewrite.apply(e.right())))
            .toList());
  }

  /** This model with some symbols under new names. */
  public Model renamed(Map<String, String> names) {
    UnaryOperator<String> rename = name -> names.getOrDefault(name, name);
    UnaryOperator<List<Symbol>> all =
        symbols ->
            symbols.stream().map(symbol -> symbol.renamed(rename.apply(symbol.name()))).toList();
    UnaryOperator<Expr> leaves =
        leaf ->
            leaf instanceof Expr.Ref ref
                ? new Expr.Ref(rename.apply(ref.name()), ref.shift(), ref.position())
                : leaf instanceof Expr.SteadyRef steady
                    ? new Expr.SteadyRef(rename.apply(steady.name()), steady.position())
                    : leaf;
    UnaryOperator<Bounds> bounds =
        b ->
            new Bounds(
                rename.apply(b.variable()),
                b.lower().mapLeaves(leaves),
                b.upper().mapLeaves(leaves));
    List<Equation> rewritten =
        mapLeaves(leaves).equations.stream()
            .map(each -> each.bounds().map(bounds).map(each::withBounds).orElse(each))
            .toList();
    return new Model(all.apply(endogenous), all.apply(exogenous), all.apply(parameters), rewritten);
  }

  /** The equations of the steady state: every lead, lag and steady value is the current value. */
  public Model toStatic() {
    return mapLeaves(
        leaf -> {
          if (leaf instanceof Expr.SteadyRef steady) {
            return new Expr.Ref(steady.name(), 0, steady.position());
          }
          return leaf instanceof Expr.Ref ref ? new Expr.Ref(ref.name(), 0, ref.position()) : leaf;
        });
  }

  /**
   * The references in the equations' two sides, in order of appearance. One that is written twice
   * is listed twice. This is cheaper than building a {@link Graph} to ask it.
   */
  public List<Expr.Ref> references() {
    List<Expr.Ref> references = new ArrayList<>();
    Folding<Boolean> walk =
        new Folding<>((node, operands) -> node instanceof Expr.Ref ref && references.add(ref));
    for (Equation equation : equations) {
      walk.apply(equation.left());
      walk.apply(equation.right());
    }
    return references;
  }
}
