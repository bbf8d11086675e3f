package org.dgep.dynare.run;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Shocks and terminal values, each with the period in which it is learnt. */
public record News(List<Shock> shocks, List<LearntEnd> ends) {
  public static News empty() {
    return new News(new ArrayList<>(), new ArrayList<>());
  }

  public int size() {
    return shocks.size() + ends.size();
  }

  /** Period 1 is always there. */
  public NavigableMap<Integer, News> byPeriod() {
    NavigableMap<Integer, News> all = new TreeMap<>();
    all.put(1, empty());
    shocks.forEach(shock -> all.computeIfAbsent(shock.learntIn(), t -> empty()).shocks.add(shock));
    ends.forEach(end -> all.computeIfAbsent(end.learntIn(), t -> empty()).ends.add(end));
    return all;
  }
}
