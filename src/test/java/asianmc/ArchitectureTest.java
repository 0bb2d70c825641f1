package asianmc;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  /** Each may use only those before it. A subpackage has its parent's place. */
  private static final List<String> LAYERS =
      List.of(
          "diagnostic",
          "math",
          "random",
          "text",
          "table",
          "calendar",
          "curve",
          "chain",
          "model",
          "market",
          "contract",
          "result",
          "problem",
          "risk",
          "engine",
          "job",
          "cluster",
          "store",
          "launch",
          "report",
          "cli");

  /**
   * Inside {@code engine}, each may use only those before it. The empty name is its own classes.
   */
  private static final List<String> ENGINE_LAYERS =
      List.of(
          "",
          ".analytic",
          ".pde",
          ".asymptotic",
          ".sums",
          ".quadrature",
          ".montecarlo.kernel",
          ".montecarlo.adjoint",
          ".montecarlo.plain",
          ".montecarlo.path",
          ".montecarlo.control",
          ".montecarlo.importance",
          ".montecarlo.conditional",
          ".montecarlo.direction",
          ".montecarlo.basket",
          ".montecarlo.averagerate",
          ".montecarlo.preintegration",
          ".montecarlo.barrier",
          ".montecarlo",
          ".exercise",
          ".auto",
          ".structure",
          ".solve");

  private static final String[] NUMERICAL =
      withSubpackages(
          LAYERS.subList(0, LAYERS.indexOf("job")).stream()
              .filter(layer -> !layer.equals("text") && !layer.equals("diagnostic"))
              .toList());
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("asianmc");

  private static String[] withSubpackages(List<String> layers) {
    return layers.stream().map(layer -> "asianmc." + layer + "..").toArray(String[]::new);
  }

  @Test
  void everyPackageHasALayer() {
    classes()
        .should()
        .resideInAnyPackage(withSubpackages(LAYERS))
        .orShould()
        .resideInAPackage("asianmc")
        .check(CLASSES);
  }

  /** So a parent and its subpackage, or two methods, use each other one way at most. */
  @Test
  void packagesFormNoCycle() {
    slices().matching("asianmc.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void noEngineNamesAModelsOwnPackage() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "asianmc.engine..", "asianmc.problem..", "asianmc.risk..", "asianmc.market..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("asianmc.model.*..")
        .check(CLASSES);
  }

  @Test
  void packagesDependOnlyOnThoseBeforeThem() {
    for (int k = 1; k < LAYERS.size(); k++) {
      noClasses()
          .that()
          .resideInAnyPackage(withSubpackages(LAYERS.subList(0, k)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(withSubpackages(LAYERS.subList(k, k + 1)))
          .check(CLASSES);
    }
  }

  @Test
  void theEnginesPackagesDependOnlyOnThoseBeforeThem() {
    String[] packages =
        ENGINE_LAYERS.stream().map(layer -> "asianmc.engine" + layer).toArray(String[]::new);
    classes()
        .that()
        .resideInAPackage("asianmc.engine..")
        .should()
        .resideInAnyPackage(packages)
        .check(CLASSES);
    for (int k = 1; k < packages.length; k++) {
      noClasses()
          .that()
          .resideInAnyPackage(Arrays.copyOf(packages, k))
          .should()
          .dependOnClassesThat()
          .resideInAPackage(packages[k])
          .check(CLASSES);
    }
  }

  /** Jobs, Greeks, scenarios and the general estimators treat every problem alike. */
  @Test
  void onlyEnginesKnowTheShapeOfASingleAverage() {
    noClasses()
        .that()
        .resideOutsideOfPackages("asianmc.problem.average", "asianmc.engine.*..")
        .or()
        .resideInAnyPackage(
            "..montecarlo.plain",
            "..montecarlo.basket",
            "..montecarlo.preintegration",
            "..montecarlo.barrier",
            "..engine.auto",
            "..engine.solve")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("asianmc.problem.average")
        .check(CLASSES);
  }

  /** Nested classes count too, since they can be imported by their own names. */
  @Test
  void noTwoClassesShareAName() {
    assertThat(
            CLASSES.stream()
                .map(type -> type.getSimpleName())
                .filter(name -> !name.isEmpty() && !name.equals("package-info")))
        .doesNotHaveDuplicates();
  }

  @Test
  void pricingDoesNoInputOrOutput() {
    noClasses()
        .that()
        .resideInAnyPackage(NUMERICAL)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.io", "java.nio..", "java.net", "org.slf4j")
        .check(CLASSES);
  }

  /** These may differ in their last bit between the interpreter, compilers and processors. */
  @Test
  void resultsUseNoInexactlySpecifiedFunction() {
    Set<String> inexact =
        Set.of(
            "exp", "expm1", "log", "log1p", "log10", "pow", "sin", "cos", "sinh", "tanh", "hypot",
            "cbrt");
    assertThat(
            CLASSES.stream()
                .filter(type -> !type.getPackageName().matches("asianmc\\.(report|cli).*"))
                .flatMap(type -> type.getMethodCallsFromSelf().stream())
                .filter(
                    call ->
                        call.getTargetOwner().isEquivalentTo(Math.class)
                            && inexact.contains(call.getName())))
        .isEmpty();
  }
}
