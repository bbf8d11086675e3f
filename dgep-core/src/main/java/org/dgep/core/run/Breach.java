package org.dgep.core.run;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dgep.core.policy.Stage;

/**
 * A condition that fails.
 *
 * @param text what fails and when, without a full stop
 * @param levers the rates and flows that can bring it about, as scenarios call them
 */
public record Breach(String text, List<String> levers) {
  private static final int SHOWN = 3;

  /** The first few, each on a new line. */
  public static String listed(List<Breach> breaches) {
    return breaches.stream()
        .limit(SHOWN)
        .map(breach -> "\n  " + breach.text())
        .collect(Collectors.joining());
  }

  /** The keys behind it: those that move its levers, and those that set the policy's size. */
  public String keys(Stage stage) {
    List<String> direct = stage.keysMoving(levers);
    boolean isRecycled = levers.stream().anyMatch(stage.policy()::recycles);
    boolean needsAll =
        direct.isEmpty() || stage.isSurprise() || levers.contains(stage.policy().instrument());
    List<String> others =
        stage.changedKeys().stream()
            .filter(key -> needsAll || (isRecycled && key.startsWith("carbon.")))
            .map(stage::name)
            .filter(key -> direct.stream().noneMatch(named -> named.startsWith(key)))
            .toList();
    if (direct.isEmpty() && others.isEmpty()) {
      return Stream.of("model", "data", "parameters")
          .filter(stage.experiment().settings()::has)
          .collect(Collectors.joining(", ", "the scenario's ", ""));
    }
    return String.join(", ", direct)
        + (direct.isEmpty() || others.isEmpty() ? "" : ", together with ")
        + String.join(", ", others);
  }
}
