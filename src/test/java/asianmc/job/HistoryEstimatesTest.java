package asianmc.job;

import static asianmc.support.SimulatedSettlements.printed;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import asianmc.audit.CurveEstimateAudit;
import asianmc.support.Histories;
import asianmc.support.SimulatedSettlements;
import asianmc.support.SimulatedSettlements.PrintedEstimate;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What {@code check} estimates from histories that were simulated with known parameters. */
class HistoryEstimatesTest {
  private static final String GABILLON = "model = 'gabillon'\n";

  private static SimulatedSettlements history(int days) {
    SimulatedSettlements history = new SimulatedSettlements();
    history.days = days;
    return history;
  }

  private static String markets(String firstKeys, String secondKeys) {
    return "[market.a]\nfutures = 'a.csv'\n"
        + firstKeys
        + "[market.b]\nfutures = 'b.csv'\n"
        + secondKeys;
  }

  /**
   * Of 24 true 95% intervals, fewer than 20 hold with a chance of 1 in 170. A root mean square of
   * the misses, in errors, outside these limits is about as rare.
   */
  @Test
  void errorsAreAsLargeAsTheMisses() {
    SimulatedSettlements history = history(80);
    history.seasonality = 0.1;
    history.tick = 0.001;
    Map<String, Double> truths = CurveEstimateAudit.truths(history);
    List<Double> misses = new ArrayList<>();
    CurveEstimateAudit.estimates(history, 8)
        .forEach((key, all) -> all.forEach(each -> misses.add(each.errorsFrom(truths.get(key)))));
    assertThat(misses)
        .hasSize(24)
        .filteredOn(miss -> Math.abs(miss) <= 1.96)
        .hasSizeGreaterThanOrEqualTo(20);
    double meanSquare = misses.stream().mapToDouble(miss -> miss * miss).average().orElseThrow();
    assertThat(Math.sqrt(meanSquare)).isBetween(0.6, 1.4);
  }

  @ParameterizedTest
  @CsvSource({"NaN", "0.3"})
  void roughHistoryGivesItsParameters(double decay) {
    SimulatedSettlements history = history(250);
    CurveEstimateAudit.roughen(history);
    history.decay = decay;
    List<String> lines = ForwardCurves.estimates(history.job(1));
    CurveEstimateAudit.truths(history)
        .forEach(
            (key, truth) -> {
              PrintedEstimate estimate = printed(lines, key);
              assertThat(estimate.value()).as(key).isCloseTo(truth, within(3 * estimate.error()));
              assertThat(estimate.error()).as(key).isLessThan(0.3 * truth);
            });
    assertThat(lines).anyMatch(line -> line.matches("# Returns left out: \\d+ stale.*"));
  }

  /** Puts the keys that the markets had back below their tables' titles, and plans the job. */
  private static List<String> paste(String[] tables, String firstKeys, String secondKeys) {
    Job lacking = SimulatedSettlements.job(markets(firstKeys, secondKeys), tables);
    assertThatThrownBy(() -> JobPlan.of(lacking)).hasMessageMatching(".*(missing|needs the).*");
    List<String> lines = ForwardCurves.estimates(lacking);
    String pasted =
        String.join("\n", lines)
            .replace("[market.a]\n", "[market.a]\nfutures = 'a.csv'\n" + firstKeys)
            .replace("[market.b]\n", "[market.b]\nfutures = 'b.csv'\n" + secondKeys);
    assertThat(JobPlan.of(SimulatedSettlements.job(pasted, tables)).complaints()).isEmpty();
    return lines;
  }

  @Test
  void eachMarketGetsTheKeysOfItsOwnModel() {
    List<String> lines = paste(history(70).tables(2), GABILLON, "");
    assertThat(lines.stream().filter(line -> !line.startsWith("#")).map(line -> line.split(" ")[0]))
        .containsExactly(
            "[market.a]",
            "curve_reversion",
            "curve_correlation",
            "[market.b]",
            "correlation_decay",
            "[correlations]",
            "a.b");
  }

  @Test
  void decaysThatWouldForbidTheCorrelationAreShared() {
    SimulatedSettlements history = history(70);
    history.marketCorrelation = 0.99;
    history.curveCorrelation = 0.95;
    String steady = history.tables(3)[0];
    history.curveCorrelation = -0.3;
    List<String> lines = paste(new String[] {steady, history.tables(3)[1]}, "", "");
    assertThat(lines).filteredOn(line -> line.contains("shared, since unequal decays")).hasSize(2);
  }

  /** One market's estimates, after each row of its table has been changed. */
  private static List<String> withRows(String keys, int days, UnaryOperator<String[]> change) {
    String table =
        history(days)
            .tables(4)[0]
            .lines()
            .skip(1)
            .map(row -> change.apply(row.split(",")))
            .map(cells -> String.join(",", cells))
            .collect(Collectors.joining("\n", "date,expiry,price,volatility\n", "\n"));
    return ForwardCurves.estimates(Histories.job("futures = 'f.csv'\n" + keys, "f.csv", table));
  }

  private static String[] priced(String[] row, double price) {
    return new String[] {row[0], row[1], Double.toString(price), row[3]};
  }

  @Test
  void rollIsNoMove() {
    List<String> steep =
        withRows(
            GABILLON,
            70,
            row ->
                priced(row, Double.parseDouble(row[2]) * LocalDate.parse(row[1]).getMonthValue()));
    List<String> level = withRows(GABILLON, 70, row -> row);
    assertThat(steep).isEqualTo(level).anyMatch(line -> line.startsWith("curve_reversion = 1."));
  }

  @ParameterizedTest
  @CsvSource({"-1.5, 2 not positive", "35, 2 leaping", "5.2, 2 leaping"})
  void wrongPriceIsLeftOutAndCounted(double price, String count) {
    List<String> lines =
        withRows(
            GABILLON,
            70,
            row ->
                row[0].equals("2026-09-22") && row[1].equals("2027-06-26")
                    ? priced(row, price)
                    : row);
    assertThat(lines).contains("# Returns left out: " + count + ".");
    assertThat(printed(lines, "curve_reversion").errorsFrom(1.5)).isBetween(-3.0, 3.0);
  }

  @Test
  void normalPricesMayBeNegative() {
    String normal = "model = 'bachelier'\n";
    assertThat(withRows(normal, 70, row -> priced(row, Double.parseDouble(row[2]) - 3.5)))
        .isEqualTo(withRows(normal, 70, row -> row))
        .anyMatch(line -> line.startsWith("correlation_decay = 0."));
  }

  @Test
  void historyThatSaysTooLittleGivesNoKey() {
    assertThat(withRows(GABILLON, 30, row -> row))
        .allMatch(line -> line.startsWith("#"))
        .anyMatch(line -> line.contains("too little history: 30 of the 60 daily moves"));
    assertThat(withRows(GABILLON, 70, row -> priced(row, 3.5)))
        .allMatch(line -> line.startsWith("#"));
    List<String> parallel =
        withRows(GABILLON, 70, row -> priced(row, 3 + Math.sin(row[0].hashCode()) / 10));
    assertThat(parallel)
        .allMatch(line -> line.startsWith("#"))
        .anyMatch(line -> line.contains("do not determine curve_reversion"));
    assertThat(withRows(GABILLON, 0, row -> row)).isEmpty();
  }
}
