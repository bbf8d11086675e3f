package org.dgep.core.advice;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import org.dgep.core.policy.Carbon;
import org.dgep.core.policy.Closures;
import org.dgep.core.policy.Policy;
import org.dgep.core.policy.Stage;
import org.dgep.core.text.Baseline;
import org.dgep.model.Numbers;
import org.dgep.model.Symbol;
import org.dgep.scenario.TimePath;
import org.dgep.stacking.system.Paths;

/**
 * A number or a path that a stage moves, and that a smaller policy would move less.
 *
 * @param key as {@code --set} takes it
 */
record MovedSetting(String key, boolean isTable, List<Point> points) {
  private static final MathContext TYPED = new MathContext(4);

  /** The value that was expected in a year, and the one that the stage asks for. */
  record Point(int year, double from, double to) {
    double at(double share) {
      return from + share * (to - from);
    }

    String typed(double share) {
      return from == to
          ? BigDecimal.valueOf(to).stripTrailingZeros().toPlainString()
          : new BigDecimal(at(share)).round(TYPED).stripTrailingZeros().toPlainString();
    }
  }

  /** {@code before} are the paths that people expected, from the stage's first year. */
  static List<MovedSetting> of(Stage stage, Paths before) {
    Policy policy = stage.policy();
    List<String> changed = stage.changedKeys();
    List<MovedSetting> moved = new ArrayList<>();
    IntToDoubleFunction emissions = levels(stage, before, "co2");
    if (policy.carbon() instanceof Carbon.Tax tax && changed.contains("carbon.tax")) {
      moved.add(path(stage.name("carbon.tax"), tax.path(), levels(stage, before, "carbon_tax")));
    } else if (policy.carbon() instanceof Carbon.Cap cap && changed.contains("carbon.cap")) {
      // Where the cap is slack it cuts nothing, and stays.
      IntToDoubleFunction uncapped =
          year -> Math.max(emissions.applyAsDouble(year), cap.path().at(year, 0));
      moved.add(path(stage.name("carbon.cap"), cap.path(), uncapped));
    } else if (policy.carbon() instanceof Carbon.Target target
        && changed.contains("carbon.target")) {
      moved.add(
          number(
              stage.name("carbon.target.emissions"),
              emissions.applyAsDouble(target.year()),
              target.emissions()));
    }
    policy
        .shocks()
        .forEach(
            (symbol, path) -> {
              String key = "shocks." + Policy.shockKey(symbol);
              if (changed.contains(key)) {
                moved.add(path(stage.name(key), path, levels(stage, before, symbol.name())));
              }
            });
    if (changed.contains("debt.measures")) {
      moved.add(
          path(
              stage.name("debt.measures"),
              policy.measures().orElseThrow(),
              levels(stage, before, Closures.PACKAGE)));
    }
    Baseline baseline = stage.experiment().baseline();
    if (!policy.isDebtFree()) {
      moved.add(
          number(
              stage.name("debt.target"),
              stage.earlier().debtTarget(policy.debtYear(), baseline),
              policy.debtTarget(policy.debtYear(), baseline)));
    }
    moved.removeIf(setting -> setting.points.stream().allMatch(point -> point.from == point.to));
    return moved;
  }

  /** Such as "carbon.tax = 355 of 500", at the point that moves furthest. */
  String progress(double share) {
    Point furthest =
        Collections.max(points, Comparator.comparingDouble(p -> Math.abs(p.to - p.from)));
    return key + " = " + Numbers.brief(furthest.at(share)) + " of " + Numbers.brief(furthest.to);
  }

  /** The TOML value that goes this share of the way. */
  String typed(double share) {
    return isTable
        ? points.stream()
            .map(point -> point.year + "=" + point.typed(share))
            .collect(Collectors.joining(",", "{", "}"))
        : points.get(0).typed(share);
  }

  private static MovedSetting number(String key, double from, double to) {
    return new MovedSetting(key, false, List.of(new Point(0, from, to)));
  }

  private static MovedSetting path(String key, TimePath path, IntToDoubleFunction from) {
    List<Point> points = new ArrayList<>();
    for (Map.Entry<Integer, Double> point : path.points().entrySet()) {
      points.add(new Point(point.getKey(), from.applyAsDouble(point.getKey()), point.getValue()));
    }
    return new MovedSetting(key, !path.isConstant(), points);
  }

  /** A variable by year. Outside the stage's years it has the value of the nearest one. */
  private static IntToDoubleFunction levels(Stage stage, Paths paths, String variable) {
    int first = stage.policy().year();
    Symbol symbol = stage.experiment().text().symbol(variable);
    return year -> {
      int within = Math.min(Math.max(year, first), stage.experiment().lastYear());
      return paths.get(variable, within - first + 1) * stage.experiment().trend(symbol, within);
    };
  }
}
