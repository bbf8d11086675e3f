package org.dgep.core.policy;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.dgep.core.text.Baseline;
import org.dgep.core.text.ModelText;
import org.dgep.model.Expr;
import org.dgep.model.Model;
import org.dgep.model.Symbol;
import org.dgep.scenario.Settings;
import org.dgep.stacking.system.Paths;

/** What the solving of one model text needs to know that its equations do not say. Thread-safe. */
public interface Rules {
  ModelText text();

  // What a scenario may ask.

  /** What holds where a scenario says nothing. */
  Policy noPolicy(Baseline baseline);

  /** The fewest years after the base year to report: those from the bundled one to 2050. */
  int reportedYears();

  /** Refuses the keys of a policy that mean nothing in this model. */
  void checkKeys(Settings policy);

  /** Refuses a policy, read from this table, that the model cannot follow until the last year. */
  void check(Policy policy, Settings table, Baseline baseline, int lastYear);

  /** Why emissions cannot be limited to so many Mt, as the end of a sentence about the key. */
  Optional<String> objectionTo(double emissions);

  // Closures.

  /** The equations of the years solved, with a switch wherever two take turns. */
  Model close(Closures.Shape shape);

  /** Sets the switches that {@link #close} adds to those of {@link Closures}. */
  void setSwitches(Paths paths, Policy policy, Closures.Shape shape, Baseline baseline);

  /** The equations that hold once every date has passed. */
  Model longRun(boolean fixedSpending);

  /** The stock with which all quantities grow beyond the trend, if growth is endogenous. */
  Optional<String> growthStock();

  /** A year's growth beyond the trend, as a factor. */
  default Expr extraGrowth() {
    return growthStock().map(stock -> Expr.ref(stock).over(Expr.ref(stock, -1))).orElse(Expr.of(1));
  }

  // The conditions of an equilibrium.

  /** The variables that it lacks or that may reach zero, and whose conditions so do not apply. */
  Set<String> unconditioned();

  /** The variables of its own that must be positive. */
  List<String> positives();

  /** What is positive for as long as anybody works. */
  Expr work();

  Expr interestTax();

  /** The fuels that a negative carbon tax can make free. */
  List<String> subsidisedFuels();

  /** The exogenous price at which the response to a carbon tax has a kink. */
  Optional<String> kinkPrice();

  // Results.

  /** The variable that scales leisure in households' utility. */
  String skill();

  /** What results call a variable. */
  String label(Symbol symbol);
}
