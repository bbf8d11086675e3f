package org.dgep.core;

import static org.dgep.core.Runs.SIMULATOR;
import static org.dgep.core.Runs.assertMentions;
import static org.dgep.core.Runs.scenario;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.dgep.scenario.Results;
import org.dgep.scenario.Scenario;
import org.dgep.scenario.Toml;
import org.dgep.stacking.NoSolutionException;
import org.dgep.stacking.SolverOptions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FailureAdviceTest {
  /** The failure's message, after each remedy in it has been seen to work as it is printed. */
  private static String advice(String toml) {
    Scenario failing = scenario(toml.replace('~', '\n'));
    String message =
        assertThrows(NoSolutionException.class, () -> SIMULATOR.run(failing)).getMessage();
    List<String> remedies = message.lines().filter(line -> line.startsWith("  --set")).toList();
    assertFalse(remedies.isEmpty(), message);
    for (String remedy : remedies) {
      Scenario mended = failing;
      for (String setting : remedy.substring("  --set ".length()).split(" --set ", -1)) {
        String[] parts = setting.replace("'", "").split("=", 2);
        mended = mended.with(parts[0], Toml.value(parts[1]));
      }
      Results results = SIMULATOR.run(mended);
      assertTrue(Runs.path(results, "q_human_capital")[30] > 0, remedy);
    }
    return message;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "carbon.tax = 150~carbon.recycling.cit = 1~debt.instrument = 'spending'|Cause: the path drifts away|--set public.spending=fixed --set debt.instrument=lump_sum|only hides the unstable path",
        "debt = { target = 30, year = 2013, instrument = 'employee_ssc' }|Laffer curve|--set debt.instrument=lump_sum|--set debt.year=",
        "debt = { target = 20, year = 2011 }|nothing left to cut|--set debt.instrument=lump_sum|--set debt.target=",
        "carbon.tax = { 2015 = -40 }|coal costs -1.71772 EUR/GJ in 2015|Cause: carbon.tax|--set 'carbon.tax={2015=-",
        "carbon.tax = 1e8|Cause: the policy is too large|in carbon.tax|--set carbon.tax=",
        "carbon.tax = 120~carbon.recycling = { education = 0.7, vat = 0.3 }|by carbon.recycling.education|past the peak|vat=0.3}'"
      })
  @Tag("slow")
  void theCauseIsNamedAndEveryRemedyWorks(String toml, String one, String two, String three) {
    assertMentions(advice(toml), one, two, three);
  }

  @Test
  void aSurpriseIsNamedByItsYearWithOnlyTheKeysThatItChanges() {
    String message =
        advice(
            "carbon.tax = 20~shocks.oil_price = 8~[[surprise]]~year = 2031~carbon.tax = 20~shocks.interest_rate = 0.031~[[surprise]]~year = 2016~debt.target = 80");
    assertMentions(
        message,
        "the surprise of 2031 fails. It changes shocks.interest_rate.",
        "--set surprise.1.public.spending=fixed");
    List.of("carbon.tax", "oil_price", "debt.target", "2016")
        .forEach(key -> assertFalse(message.contains(key), message));
  }

  @Test
  void aRemedyAlsoMendsALaterStageThatWouldFailNext() {
    assertMentions(
        advice(
            "carbon.tax = 45~carbon.recycling.education = 0.8~[[surprise]]~year = 2020~carbon.tax = 40~carbon.recycling.education = 1"),
        "}' --set 'surprise.1.carbon.recycling={education=");
  }

  @Test
  @Tag("slow")
  void noWorkGoesIntoLaterStagesOfARemedyThatIsAlreadyRuledOut() {
    assertMentions(
        advice(
            """
            carbon.target = { year = 2026, emissions = 44.8 }
            carbon.recycling = { education = 0.7, employee_ssc = 0.3 }
            debt.target = 149
            debt.year = 2019
            debt.instrument = "employee_ssc"
            shocks.interest_rate = { 2013 = 0.0290, 2020 = 0.0289 }
            shocks.energy_efficiency = { 2014 = 1.3336, 2018 = 1.0769 }
            shocks.cit = { 2016 = 0.1018, 2035 = 0.1054 }
            [[surprise]]
            year = 2022
            debt.target = 130
            debt.year = 2073
            debt.instrument = "pit"
            [[surprise]]
            year = 2032
            shocks.transfers = { 2035 = 18.1702, 2049 = 18.0818 }
            shocks.cit = { 2038 = 0.0988, 2058 = 0.1539 }
            shocks.interest_rate = { 2033 = 0.0287, 2034 = 0.0298 }
            """),
        "\nCause: ",
        "--set surprise.2.");
  }

  @Test
  void withoutRemediesNothingMoreIsSolved() {
    AtomicInteger solvers = new AtomicInteger();
    DgepSimulator counted =
        new DgepSimulator(
            new SolverOptions(
                "newton",
                () -> {
                  solvers.incrementAndGet();
                  return SolverOptions.DEFAULT.method().get();
                },
                1e-10,
                1));
    Scenario failing = scenario("shocks.interest_rate = 0.032");
    assertMentions(
        assertThrows(NoSolutionException.class, () -> counted.withoutRemedies().run(failing))
            .getMessage(),
        "Likely cause: the path drifts away");
    assertEquals(1, solvers.get());
  }

  @Test
  void aHighRateThatStillYieldsIsNotCalledPastItsPeak() {
    Results results = Runs.run("debt = { target = 58, year = 2016, instrument = 'pit' }");
    assertTrue(Runs.path(results, "adjustment")[0] > 0.1);
    assertEquals(List.of(), results.warnings());
  }
}
