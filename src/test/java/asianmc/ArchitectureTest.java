package asianmc;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final List<String> LAYERS =
      Stream.of(
              "math",
              "random",
              "contract",
              "market",
              "model",
              "result",
              "engine",
              "text",
              "job",
              "cluster",
              "launch",
              "store",
              "report",
              "cli")
          .map("asianmc."::concat)
          .toList();
  private static final String[] NUMERICAL = LAYERS.subList(0, 7).toArray(new String[0]);
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("asianmc");

  @Test
  void packagesDependOnlyOnThoseBeforeThem() {
    for (int k = 1; k < LAYERS.size(); k++) {
      noClasses()
          .that()
          .resideInAPackage(LAYERS.get(k - 1))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(LAYERS.subList(k, LAYERS.size()).toArray(new String[0]))
          .check(CLASSES);
    }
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
                .filter(type -> !type.getPackageName().matches(".*(report|cli)"))
                .flatMap(type -> type.getMethodCallsFromSelf().stream()))
        .noneMatch(
            call ->
                call.getTargetOwner().isEquivalentTo(Math.class)
                    && inexact.contains(call.getName()));
  }
}
