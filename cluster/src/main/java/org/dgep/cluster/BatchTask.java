package org.dgep.cluster;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.dgep.catalog.Catalog;
import org.dgep.catalog.Registry;
import org.dgep.model.InputException;
import org.dgep.scenario.Scenario;
import org.dgep.study.RunSolver;
import scala.Function1;
import scala.collection.Iterator;

/**
 * What an executor does with a batch's number. The study travels with it; files that it names do
 * not.
 */
record BatchTask(
    String name,
    String folder,
    Map<String, Object> study,
    String solver,
    double tolerance,
    String fingerprint)
    implements Function1<Iterator<Integer>, List<RunSolver.Row>>, Serializable {

  /** Tasks come and go, and an executor should compile the model only once. */
  private static final Map<String, RunSolver> SOLVERS = new ConcurrentHashMap<>();

  @Override
  public List<RunSolver.Row> apply(Iterator<Integer> partition) {
    return SOLVERS.computeIfAbsent(fingerprint, unused -> open()).batch(partition.next());
  }

  private RunSolver open() {
    Scenario file =
        new Scenario(name, name, Path.of(folder), study, Set.of(), Optional.empty(), Map.of());
    RunSolver runSolver = new Catalog(Registry.BUILT_IN.solver(solver, tolerance, 1)).study(file);
    if (!runSolver.fingerprint().equals(fingerprint)) {
      throw new InputException(
          "An executor sees other input files under "
              + folder
              + ", or another build of dgep, than the driver does.");
    }
    return runSolver;
  }
}
