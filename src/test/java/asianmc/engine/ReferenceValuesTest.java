package asianmc.engine;

import static asianmc.support.Prices.estimate;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import asianmc.result.Estimate;
import asianmc.result.Measure;
import asianmc.support.Prices;
import asianmc.support.Prices.Reference;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ReferenceValuesTest {
  static List<Reference> rows() {
    return Prices.references();
  }

  static Stream<Arguments> rowsWithEstimators() {
    return rows().stream()
        .filter(row -> Double.parseDouble(row.cells().get("volatility")) <= 1)
        .flatMap(
            row ->
                Stream.of(
                        "plain",
                        "antithetic",
                        "control",
                        "control control=terminal",
                        "conditional",
                        "importance",
                        "importance control=geometric")
                    .flatMap(
                        estimator ->
                            Stream.of("sobol", "pseudo")
                                .map(
                                    sampler ->
                                        Arguments.of(
                                            row,
                                            "estimator=" + estimator + " sampler=" + sampler))));
  }

  static Stream<Reference> arithmeticRows() {
    return rows().stream().filter(row -> row.cells().get("average").equals("arithmetic"));
  }

  @ParameterizedTest
  @MethodSource("rows")
  void defaultsMeetEveryRowToFiveDigitsOfTheSpot(Reference row) {
    Estimate estimate = estimate(row.words());
    row.assertMetBy(estimate);
    assertThat(estimate.get(Measure.PRICE).error())
        .isLessThan(1e-5 * Double.parseDouble(row.cells().get("spot")));
    assertThat(estimate.warning()).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("rowsWithEstimators")
  void everyEstimatorMeetsTheRows(Reference row, String estimator) {
    // Enough of the paths must pay for an error to mean anything.
    boolean rare = row.truth(Measure.PRICE) < 0.01;
    row.assertMetBy(estimate(row.words() + estimator + " paths=" + (rare ? 1 << 20 : 1 << 14)));
  }

  @ParameterizedTest
  @MethodSource("arithmeticRows")
  void thePdeMeetsTheRowsWithinItsOwnError(Reference row) {
    Estimate estimate = estimate(row.words() + "method=pde");
    row.assertMetBy(estimate);
    if (Double.parseDouble(row.cells().get("volatility")) <= 1) {
      assertThat(estimate.get(Measure.PRICE).value())
          .isCloseTo(
              row.truth(Measure.PRICE), within(1e-6 * Double.parseDouble(row.cells().get("spot"))));
    }
  }

  static List<Reference> datedTrades() {
    return Prices.rows(Path.of("src/test/resources/dated-trades.csv")).stream()
        .map(Reference::new)
        .toList();
  }

  /** QuantLib's million unscrambled Sobol points are good to about 2e-4 on these trades. */
  @ParameterizedTest
  @MethodSource("datedTrades")
  void datedAndSeasonedTradesAgreeWithQuantLib(Reference trade) {
    for (String how :
        List.of("estimator=auto paths=16384", "method=pde", "estimator=control paths=16384")) {
      Prices.assertMeets(
          estimate(trade.words() + how).get(Measure.PRICE), trade.truth(Measure.PRICE), 3e-4, how);
    }
  }
}
