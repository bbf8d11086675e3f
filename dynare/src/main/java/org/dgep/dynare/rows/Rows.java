package org.dgep.dynare.rows;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.dgep.model.Expr;
import org.dgep.model.Model;
import org.dgep.model.Symbol;
import org.dgep.model.mod.ModFile;
import org.dgep.model.mod.Notation;

/**
 * The rows of Dynare's vectors and matrices of endogenous values.
 *
 * @param own how many are variables that the file declares, or a planner's multipliers
 * @param placed how many are certain to stand where Dynare has them
 * @param areNamed whether all names are certain to be Dynare's
 * @param lag 1 if the matrices have a column for period 0, and {@code lead} for period T+1
 */
public record Rows(List<Row> all, int own, int placed, boolean areNamed, int lag, int lead) {
  /** {@code model} is the file's, with a planner's conditions if it has any. */
  public static Rows of(ModFile file, Model model) {
    if (!file.hasTrends() && file.planner().isEmpty()) {
      try {
        List<Row> all = new AddedRows().find(file);
        return of(all, model, all.size(), true);
      } catch (Nodes.OutOfReach e) {
        // Dynare's numbering cannot be followed in this model either.
      }
    }
    return estimate(file, model);
  }

  public List<String> names() {
    return all.stream().map(Row::name).toList();
  }

  /**
   * Where Dynare rewrites the equations in ways that are not followed here, the kinds of rows keep
   * their order. Among several variables of one kind it is not known, nor are the names of leads.
   */
  private static Rows estimate(ModFile file, Model model) {
    Census census = new Census();
    census.hasOperatorRows = file.modelOptions().containsKey("differentiate_forward_vars");
    file.asWritten().accept(census);
    Set<String> endogenous =
        model.endogenous().stream().map(Symbol::name).collect(Collectors.toSet());
    Map<String, Integer> leads = reach(model, 1);
    Map<String, Integer> lags = reach(model, -1);
    List<Row> all = new ArrayList<>();
    for (Symbol symbol : model.endogenous()) {
      String name = symbol.name();
      all.add(
          new Row(name, List.of(Expr.ref(name)), lags.containsKey(name), leads.containsKey(name)));
    }
    int placed = census.hasOperatorRows ? declared(file.model()) : Integer.MAX_VALUE;
    boolean areNamed = !census.hasOperatorRows;
    for (int direction : new int[] {1, -1}) {
      for (int reach : new int[] {1, 0}) {
        int start = all.size();
        int variables = 0;
        for (Map.Entry<String, Integer> entry : (direction > 0 ? leads : lags).entrySet()) {
          String name = entry.getKey();
          if (endogenous.contains(name) != (reach == 1) || entry.getValue() <= reach) {
            continue;
          }
          Integer number = direction > 0 ? null : census.symbols.get(name);
          areNamed &= number != null;
          placed = ++variables > 1 ? Math.min(placed, start) : placed;
          for (int distance = reach; distance < entry.getValue(); distance++) {
            all.add(
                new Row(
                    String.join(
                        "_",
                        reach == 1 ? "AUX_ENDO" : "AUX_EXO",
                        direction > 0 ? "LEAD" : "LAG",
                        number == null ? name : number.toString(),
                        String.valueOf(distance)),
                    List.of(Expr.ref(name, direction * distance)),
                    direction < 0,
                    direction > 0));
          }
        }
      }
    }
    return of(all, model, Math.min(placed, all.size()), areNamed && placed >= all.size());
  }

  private static Rows of(List<Row> all, Model model, int placed, boolean areNamed) {
    return new Rows(
        all,
        declared(model),
        placed,
        areNamed,
        all.stream().anyMatch(Row::isLagged) ? 1 : 0,
        all.stream().anyMatch(Row::isLed) ? 1 : 0);
  }

  private static int declared(Model model) {
    return (int)
        model.endogenous().stream()
            .filter(symbol -> !symbol.tags().containsKey(ModFile.AUXILIARY))
            .count();
  }

  /** Each variable's longest lead or lag, if it has one. */
  private static Map<String, Integer> reach(Model model, int direction) {
    Map<String, Integer> longest = new LinkedHashMap<>();
    model.references().stream()
        .filter(ref -> direction * ref.shift() > 0)
        .forEach(ref -> longest.merge(ref.name(), direction * ref.shift(), Math::max));
    return longest;
  }

  /** The symbols' numbers, and whether any operator gets a row. */
  private static final class Census implements Notation {
    final Map<String, Integer> symbols = new LinkedHashMap<>();
    boolean hasOperatorRows;

    @Override
    public void symbol(String name) {
      symbols.putIfAbsent(name, symbols.size());
    }

    @Override
    public void operation(String word, int operands) {
      hasOperatorRows |= word.equals(Nodes.DIFF);
    }

    @Override
    public void expectation(int formed, String carrier) {
      hasOperatorRows = true;
    }
  }
}
