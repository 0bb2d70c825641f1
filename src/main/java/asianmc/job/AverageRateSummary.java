package asianmc.job;

import asianmc.contract.Conversion;
import asianmc.contract.Leg;
import asianmc.job.values.Parsers;
import asianmc.problem.ConvertedAverages;
import asianmc.problem.ConvertedAverages.ConvertedLeg;
import asianmc.problem.Mesh;
import asianmc.problem.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleFunction;

/** What {@code explain} says of a trade that converts at the average rate: each leg's two means. */
final class AverageRateSummary {
  /** Of a continuous average. Their error is about 1e-9 of the forward. */
  private static final int INTERVALS = 512;

  private AverageRateSummary() {}

  static List<List<String>> rows(Problem problem, DoubleFunction<String> number) {
    ConvertedAverages averages =
        Objects.requireNonNull(problem.observe(new Mesh(problem, INTERVALS, 1)).convertedAverages);
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "conversion",
            "at the average rate; the means are of the fixed prices and forwards"
                + (problem.snapshot().currencies().quanto() ? ", with the quanto's drift" : "")));
    double fixed = problem.contract().average().schedule().history().weight();
    if (fixed > 0) {
      rows.add(List.of("fixed so far", number.apply(fixed) + " of the weight"));
    }
    for (int k = 0; k < averages.quotedLegs().size(); k++) {
      Leg leg = problem.contract().legs().get(k);
      ConvertedLeg means = averages.quotedLegs().get(k);
      double price = means.price().at(averages.forwards());
      double rate = means.rate().at(averages.forwards());
      List<String> words = new ArrayList<>();
      if (leg.weight() != 1) {
        words.addAll(List.of(number.apply(leg.weight()), "*"));
      }
      words.add(leg.isReciprocal() ? "1" : leg.underlying().market() + " " + number.apply(price));
      Conversion by = leg.conversion();
      if (by != null) {
        words.addAll(List.of(by.divides() ? "/" : "*", by.rate().market(), number.apply(rate)));
      }
      words.addAll(List.of("=", number.apply(means.value(price, rate))));
      rows.add(List.of(Parsers.label(leg.role()).replace('-', ' '), String.join(" ", words)));
    }
    return rows;
  }
}
