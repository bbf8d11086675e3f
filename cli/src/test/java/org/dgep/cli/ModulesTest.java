package org.dgep.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ModulesTest {
  /** Each package, and the others that it may use. */
  private static final Map<String, String> USES =
      Map.of(
          "model", "",
          "stacking", "model",
          "results", "",
          "natives", "stacking model",
          "steadystate", "stacking model",
          "scenario", "results model",
          "calibration", "steadystate stacking scenario results model",
          "dynare", "steadystate stacking scenario results model",
          "cge", "calibration steadystate stacking scenario results model",
          "core", "calibration steadystate stacking scenario results model");

  @Test
  void dependenciesPointDownOnly() {
    JavaClasses product =
        new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.dgep");
    USES.forEach(
        (module, allowed) -> {
          String[] forbidden =
              Stream.concat(USES.keySet().stream(), Stream.of("cli", "api"))
                  .filter(
                      other ->
                          !other.equals(module) && !List.of(allowed.split(" ")).contains(other))
                  .map(other -> "org.dgep." + other + "..")
                  .toArray(String[]::new);
          classes()
              .that()
              .resideInAPackage("org.dgep." + module + "..")
              .should()
              .onlyDependOnClassesThat()
              .resideOutsideOfPackages(forbidden)
              .check(product);
        });
    classes()
        .should()
        .onlyDependOnClassesThat()
        .resideOutsideOfPackages(
            "org.apache.spark..", "org.dgep.cluster..", "org.dgep.benchmarks..")
        .check(product);
  }
}
