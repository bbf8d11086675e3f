package org.dgep.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LayoutTest {
  private static final String ROOT = "org.dgep.";

  /** From the ground up. Each uses only those before it, or those that it names in brackets. */
  private static final String MODULES =
      """
      model[] results[] stacking[model] natives[stacking,model] steadystate[stacking,model]
      scenario[results,model] calibration[steadystate,stacking,model]
      study[scenario,results,stacking,model] dynare[steadystate,stacking,scenario,results,model]
      cge[calibration,steadystate,stacking,scenario,results,model]
      core[calibration,steadystate,stacking,scenario,results,model] catalog api cli\
      """;

  /** Each module's packages from the ground up; a dot is the module's own. New ones go on top. */
  private static final Map<String, String> PACKAGES =
      Map.of(
          "model", ". text token macro mod",
          "stacking",
              "util kernel matrix linear system nonlinear . diagnose solve sensitivity"
                  + " secondorder optimise choose",
          "results", ". write read report folder",
          "scenario", "sheet table .",
          "core", "text policy baseline run advice report response choose .",
          "dynare",
              "matlab.value matlab.syntax matlab.library matlab.data matlab planner rows file"
                  + " run host response .",
          "cge", ". family hybrid world");

  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(location -> !location.contains("/test-classes/"))
          .importPackages("org.dgep");

  @Test
  void modulesUseOnlyThoseBelowThem() {
    List<String> entries = List.of(MODULES.split("\\s+", -1));
    List<String> names = entries.stream().map(entry -> entry.replaceFirst("\\[.*", "")).toList();
    for (int k = 0; k < names.size(); k++) {
      String own = names.get(k);
      List<String> allowed =
          entries.get(k).contains("[")
              ? List.of(entries.get(k).split("[\\[,\\]]", -1))
              : names.subList(0, k + 1);
      String[] forbidden =
          Stream.concat(
                  names.stream()
                      .filter(other -> !allowed.contains(other))
                      .map(other -> ROOT + other + ".."),
                  Stream.of("org.apache.spark..", ROOT + "cluster..", ROOT + "benchmarks.."))
              .toArray(String[]::new);
      noClasses()
          .that()
          .resideInAPackage(ROOT + own + "..")
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(forbidden)
          .check(PRODUCT);
    }
  }

  @Test
  void packagesUseOnlyThoseBeforeThem() {
    PACKAGES.forEach(
        (module, order) -> {
          String[] names =
              Arrays.stream(order.split(" ", -1))
                  .map(name -> ROOT + module + (name.equals(".") ? "" : "." + name))
                  .toArray(String[]::new);
          for (int k = 0; k < names.length - 1; k++) {
            noClasses()
                .that()
                .resideInAPackage(names[k])
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(Arrays.copyOfRange(names, k + 1, names.length))
                .check(PRODUCT);
          }
        });
    slices().matching(ROOT + "(**)").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void everyPackageIsDescribed() {
    Map<String, List<JavaClass>> packages =
        PRODUCT.stream()
            .filter(JavaClass::isTopLevelClass)
            .collect(Collectors.groupingBy(JavaClass::getPackageName));
    packages.forEach(
        (name, classes) ->
            assertTrue(
                classes.stream().anyMatch(type -> type.getSimpleName().equals("package-info")),
                name));
  }
}
