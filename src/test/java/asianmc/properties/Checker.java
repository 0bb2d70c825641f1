package asianmc.properties;

import java.util.ArrayList;
import java.util.List;

/** Puts combinations to the properties, and counts what became of them. */
final class Checker {
  int priced;
  int refused;

  private final List<Property> properties;

  Checker(List<Property> properties) {
    this.properties = properties;
  }

  static List<Property> allProperties() {
    return List.of(
        new AgreesWithPlain(),
        new KeepsParity(),
        new IsItsParts(),
        new ScalesWithUnit(),
        new MatchesRevaluation(),
        new SameInCompany(),
        new HistoryMatchesShift(),
        new ScenarioIsItsKeys(),
        new CompareRevalues());
  }

  /** What is wrong with a combination. Each fault starts with the name of its property. */
  List<String> faults(Combination combination) {
    Row row;
    try {
      row = Product.lastRow(combination.riskJob(Scenario.BASE));
    } catch (Product.Refusal refusal) {
      refused++;
      return combination.offered()
          ? List.of("offer: the manual offers this, but: " + refusal.getMessage())
          : List.of();
    } catch (RuntimeException crash) {
      return List.of("offer: " + crash + " at " + crash.getStackTrace()[0]);
    }
    priced++;
    List<String> faults = new ArrayList<>();
    for (Property property : properties) {
      try {
        property
            .faults(combination, row)
            .forEach(fault -> faults.add(property.name() + ": " + fault));
      } catch (RuntimeException failure) {
        faults.add(property.name() + ": a related job failed: " + failure);
      }
    }
    return faults;
  }
}
