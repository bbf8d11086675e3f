package org.dgep.core;

import static org.dgep.core.Runs.SIMULATOR;
import static org.dgep.core.Runs.assertMentions;
import static org.dgep.core.Runs.path;
import static org.dgep.core.Runs.run;
import static org.dgep.core.Runs.scenario;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.dgep.core.text.Bundled;
import org.dgep.scenario.Results;
import org.dgep.scenario.Scenario;
import org.dgep.stacking.NoSolutionException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConditionsTest {
  private static final String SCHOOLS = "carbon.recycling.education = 0.8\n";

  @TempDir Path folder;

  private static String refusal(Scenario scenario) {
    String message =
        assertThrows(NoSolutionException.class, () -> SIMULATOR.withoutRemedies().run(scenario))
            .getMessage();
    assertMentions(message, "No solution that is an equilibrium");
    return message;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "carbon.tax = 45~carbon.recycling.education = 0.8|q_human_capital|in 2008|Cause: carbon.recycling.education",
        "carbon.tax = 5~[[surprise]]~year = 2070~carbon.tax = 45~carbon.recycling.education = 0.8|q_human_capital|in 2070|Cause: surprise.1.carbon.recycling.education",
        "shocks.itc = { 2010 = 0.99, 2011 = 0 }~shocks.vat_investment = { 2010 = -0.2, 2011 = 0.09 }~public.spending = 'fixed'|lowers capital|in 2010|Cause: shocks.itc",
        "shocks.cit = { 2010 = -0.7, 2030 = -0.7, 2031 = 0.116 }~debt.instrument = 'lump_sum'|q_public_capital|in 2008|Cause: shocks.cit",
        "carbon.tax = -20.6~carbon.recycling.public_investment = 1~public.spending = 'fixed'|public_investment|cannot be negative|Cause: carbon.recycling.public_investment"
      })
  void aSolutionThatIsNoEquilibriumIsRefusedByYearAndKey(
      String toml, String variable, String what, String key) {
    assertMentions(refusal(scenario(toml.replace('~', '\n'))), variable, what, key);
  }

  @Test
  void whatPeopleExpectCountsThoughASurpriseUndoesIt() {
    assertMentions(
        refusal(
            scenario(
                """
                public.spending = 'fixed'
                shocks.itc = { 2040 = 0.99, 2041 = 0 }
                shocks.vat_investment = { 2040 = -0.2, 2041 = 0.09 }
                [[surprise]]
                year = 2020
                shocks = { itc = 0.005, vat_investment = 0.09 }
                """)),
        "in 2040, as people expect before the next surprise",
        "The first policy fails");
  }

  @Test
  void anEquilibriumPastThePeakKeepsItsResultsAndIsFlagged() {
    Results results = run(SCHOOLS + "carbon.tax = { 2010 = 0, 2040 = 24 }");
    // The peak is at 1/(2 mu), with the published mu of 13.993.
    int first = 0;
    while (path(results, "education")[first] / path(results, "human_capital")[first]
        < 1 / (2 * 13.993)) {
      first++;
    }
    assertTrue(first > 5);
    assertMentions(
        results.warnings().get(0),
        " in " + (2008 + first) + ", past the peak",
        "carbon.recycling.education");
    assertTrue(results.indicators().keySet().stream().anyMatch(key -> key.contains("doubt")));
  }

  @Test
  void underFixedSpendingTheGovernmentsShadowPricesOnlyWarn() {
    assertMentions(
        run(SCHOOLS + "carbon.tax = 110\npublic.spending = 'fixed'").warnings().get(0),
        "q_human_capital",
        "carbon.recycling.education");
  }

  @Test
  void noBundledScenarioGetsAWarning() {
    for (String name : Bundled.FILES.names("scenarios")) {
      Results results = SIMULATOR.run(Bundled.FILES.find("scenarios", name).orElseThrow());
      assertEquals(List.of(), results.warnings(), name);
    }
  }

  private Scenario edited(UnaryOperator<String> edit, String toml) throws IOException {
    for (String file :
        Bundled.FILES.files().stream()
            .filter(name -> name.startsWith("model/"))
            .map(name -> name.substring(6))
            .toList()) {
      Files.writeString(folder.resolve(file), edit.apply(Bundled.FILES.text("model/" + file)));
    }
    return Scenario.parse("s", "s.toml", folder, "model = 'dgep.mod'\n" + toml);
  }

  @Test
  void anEditedModelIsCheckedOnItsOwnEquations() throws IOException {
    // Half the coefficient, doubled in every equation: the same model, but 2 mu I/K is half.
    Scenario scenario =
        edited(
            text ->
                text.replace("mu_human*", "2*mu_human*")
                    .replace("Human capital accumulation", "Schooling"),
            SCHOOLS + "carbon.tax = 45");
    assertMentions(refusal(scenario), "past the peak", "carbon.recycling.education");
  }

  @Test
  void aConditionThatAnEditPutsOutOfReachIsNamed() throws IOException {
    Scenario scenario = edited(text -> text.replace("firm_value", "equity"), "carbon.tax = 10");
    assertMentions(SIMULATOR.run(scenario).warnings().get(0), "firm_value", "not checked");
  }

  @Test
  void aShortHorizonThatHidesDriftIsToldFromOneThatDoesNot() {
    String rate = "horizon = 220\nshocks.interest_rate = { 2012 = 0.0295 }\n";
    assertMentions(run(rate).warnings().get(0), "only hides an unstable path", "over 500 years");
    assertFalse(run(rate + "public.spending = 'fixed'").warnings().toString().contains("hides"));
  }
}
