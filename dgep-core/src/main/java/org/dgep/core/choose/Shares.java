package org.dgep.core.choose;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.dgep.core.policy.Policy;
import org.dgep.core.response.Moves;
import org.dgep.core.response.Parts;
import org.dgep.core.text.ModelText;
import org.dgep.model.text.Spelling;
import org.dgep.scenario.Scenario;
import org.dgep.scenario.Settings;
import org.dgep.stacking.choose.ChoiceProblem;
import org.dgep.stacking.system.Paths;

/** Chosen shares that add up to 1: of the revenue's uses, or of the debt instruments. */
record Shares(String key, List<String> among, double min, double max) implements Lever {
  static final String USES = "carbon.recycling";
  static final String INSTRUMENTS = "debt.instrument";

  static Shares read(String key, Settings table, ModelText text) {
    table.allow("among", "min", "max");
    List<String> among = table.texts("among");
    List<String> known =
        key.equals(USES)
            ? Policy.USES.stream().filter(use -> text.declares("to_" + use)).toList()
            : Policy.INSTRUMENTS.stream().filter(name -> !name.equals("spending")).toList();
    for (String name : among) {
      if (!known.contains(name)) {
        throw table.error(
            "among",
            "cannot have '"
                + name
                + "'."
                + (name.equals("spending") && key.equals(INSTRUMENTS)
                    ? " Spending cannot be part of a mix."
                    : Spelling.suggest(name, known)));
      }
    }
    if (among.size() < 2 || Set.copyOf(among).size() < among.size()) {
      throw table.error("among", "must list at least two names, each once");
    }
    double min = table.number("min", 0);
    double max = table.number("max", 1);
    if (!(min >= 0
        && max <= 1
        && min < max
        && min * among.size() <= 1
        && max * among.size() >= 1)) {
      throw table.error(
          table.has("min") ? "min" : "max",
          "must leave room for "
              + among.size()
              + " shares that add up to 1, each from min to max within 0 to 1");
    }
    return new Shares(key, among, min, max);
  }

  @Override
  public List<String> names() {
    return among.stream().map(name -> key + "." + name).toList();
  }

  @Override
  public List<String> labels(ModelText text) {
    return names().stream().map(name -> Parts.label(text, name) + ", share").toList();
  }

  @Override
  public double[] start() {
    return among.stream().mapToDouble(name -> 1.0 / among.size()).toArray();
  }

  @Override
  public List<ChoiceProblem.Rule> rules() {
    return List.of(
        new ChoiceProblem.Rule(among.stream().mapToDouble(name -> 1).toArray(), 1, true));
  }

  @Override
  public Paths move(Moves moves, int k) {
    return key.equals(USES) ? moves.share(among.get(k)) : moves.instrument(among.get(k));
  }

  @Override
  public Scenario applied(Scenario scenario, double[] values) {
    Map<String, Object> table = new LinkedHashMap<>();
    IntStream.range(0, values.length).forEach(k -> table.put(among.get(k), values[k]));
    return scenario.with(key, table);
  }

  @Override
  public Optional<String> atBounds(double[] values) {
    return IntStream.range(0, values.length)
        .filter(k -> values[k] == max)
        .mapToObj(k -> names().get(k) + " at its max")
        .findFirst();
  }
}
