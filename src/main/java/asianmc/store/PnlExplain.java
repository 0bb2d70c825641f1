package asianmc.store;

import asianmc.cluster.Ledger;
import asianmc.diagnostic.BadInput;
import asianmc.diagnostic.Diagnostic;
import asianmc.job.Comparison;
import asianmc.job.Job;
import asianmc.job.compare.CompareWarnings;
import asianmc.job.compare.ExplainStep;
import asianmc.math.Decimals;
import asianmc.result.Estimate;
import asianmc.result.Measure;
import asianmc.result.Reading;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Writes the files of a finished comparison: each trade's steps, their totals with errors, and the
 * revaluations from which they come.
 */
public final class PnlExplain {
  public static final String FILE = "pnl-explain.csv";

  /** The row of the totals that holds the whole change of the trades which have no steps. */
  public static final String FAILED = "failed";

  private static final int STATES = ExplainStep.ALL.size();
  private static final int OTHER = ExplainStep.OTHER.ordinal();
  private static final int LAST = ExplainStep.TRADES.ordinal();

  /** The positions of these columns among {@link #COLUMNS}, after those of the states. */
  private static final int PAID = STATES;

  private static final int NEW_VALUE = STATES + 1;
  private static final List<String> COLUMNS =
      Stream.concat(
              ExplainStep.ALL.stream().map(ExplainStep::label), Stream.of("paid", "new_value"))
          .toList();

  private static final Logger LOG = LoggerFactory.getLogger(PnlExplain.class);
  private static final int MOST_LISTED = 20;

  private final Job job;
  private final Comparison comparison;
  private final Ledger ledger;
  private final double[] totals = new double[COLUMNS.size()];

  /** For each column, the sampled prices in it; they must be added stream by stream. */
  private final List<List<SampledTerm>> sampled = new ArrayList<>();

  private final List<Sum> errors = new ArrayList<>();
  private double changeOfFailed;
  private int failed;
  private int warned;
  private int notReproduced;

  private record SampledTerm(long stream, int point, double weight) {}

  private PnlExplain(Job job, Comparison comparison, Ledger ledger) {
    this.job = job;
    this.comparison = comparison;
    this.ledger = ledger;
    for (int column = 0; column < COLUMNS.size(); column++) {
      sampled.add(new ArrayList<>());
      errors.add(new Sum());
    }
  }

  /** Writes them, and counts the trades that have a warning or no steps. */
  public static Results.Counts write(
      RunDirectory directory, Job job, Comparison comparison, Ledger ledger) throws IOException {
    PnlExplain explain = new PnlExplain(job, comparison, ledger);
    CsvOutput.write(directory, FILE, explain::writeSteps);
    CsvOutput.write(directory, RunDirectory.TOTALS, explain::writeTotals);
    CsvOutput.write(directory, RunDirectory.RESULTS, explain::writeRevaluations);
    if (explain.failed > MOST_LISTED) {
      LOG.warn("and {} more; {} lists them", explain.failed - MOST_LISTED, RunDirectory.RESULTS);
    }
    if (explain.notReproduced > 0) {
      LOG.warn(
          "this release and these options value {} of the trades otherwise than their runs did;"
              + " the differences count under other",
          explain.notReproduced);
    }
    if (BookCurrencies.of(comparison.before()).mixed()
        || BookCurrencies.of(comparison.after()).mixed()) {
      LOG.warn(
          "the totals add trades in different currencies; give both jobs a currency, or read each"
              + " trade in {}",
          FILE);
    }
    return new Results.Counts(explain.warned, explain.failed);
  }

  private void writeSteps(CsvOutput csv) throws IOException {
    csv.row(Stream.concat(Stream.of("id"), COLUMNS.stream()).toList());
    for (int trade = 0; trade < job.trades(); trade++) {
      TradeExplanation steps = new TradeExplanation(comparison, ledger, trade);
      double[] cells = new double[COLUMNS.size()];
      Arrays.fill(cells, Double.NaN);
      cells[0] = steps.outline.oldValue();
      cells[NEW_VALUE] = steps.outline.newValue();
      if (steps.error.isEmpty()) {
        for (int state = 1; state < STATES; state++) {
          cells[state] = steps.step(state);
        }
        cells[PAID] = steps.paid();
        addErrors(trade, steps);
        notReproduced += steps.gap(0) != 0 || steps.gap(LAST) != 0 ? 1 : 0;
      } else {
        changeOfFailed += orZero(cells[NEW_VALUE]) - orZero(cells[0]);
        if (++failed <= MOST_LISTED) {
          LOG.warn("{} has no steps, since {}", BadInput.quote(comparison.id(trade)), steps.error);
        }
      }
      List<Object> row = new ArrayList<>(List.of(comparison.id(trade)));
      for (int column = 0; column < cells.length; column++) {
        totals[column] += orZero(cells[column]);
        row.add(cells[column]);
      }
      csv.row(row);
    }
  }

  private static double orZero(double value) {
    return Double.isNaN(value) ? 0 : value;
  }

  /** A step's error is that of a difference, mostly on the same paths. */
  private void addErrors(int trade, TradeExplanation steps) {
    addError(0, trade, steps, 0, steps.weight(0));
    for (int state = 1; state < STATES; state++) {
      double earlier = state == LAST && steps.outline.paid() ? 0 : steps.weight(state - 1);
      if (steps.price(state).value() == steps.price(state - 1).value()) {
        addError(state, trade, steps, state, steps.weight(state) - earlier);
      } else {
        addError(state, trade, steps, state, steps.weight(state));
        addError(state, trade, steps, state - 1, -earlier);
      }
    }
    for (int end : new int[] {0, LAST}) {
      // A revaluation and its run's own value are then two estimates, with about the same error.
      double both = steps.gap(end) == 0 ? 0 : end == 0 ? Math.sqrt(2) : -Math.sqrt(2);
      addError(OTHER, trade, steps, end, both * steps.weight(end));
    }
    addError(PAID, trade, steps, OTHER, steps.outline.paid() ? steps.weight(OTHER) : 0);
    addError(NEW_VALUE, trade, steps, LAST, steps.weight(LAST));
  }

  private void addError(int column, int trade, TradeExplanation steps, int state, double weight) {
    int source = steps.sources[state];
    Reading price = steps.price(state);
    if (weight != 0 && price.groupErrors().length > 0) {
      int point = trade * STATES + source;
      sampled.get(column).add(new SampledTerm(ledger.plan().stream(point), point, weight));
    } else if (weight != 0) {
      errors.get(column).add(0, weight, price, false);
    }
  }

  private void writeTotals(CsvOutput csv) throws IOException {
    csv.row(List.of("step", "value", "value_se"));
    for (int column = 0; column < COLUMNS.size(); column++) {
      if (column == NEW_VALUE && failed > 0) {
        csv.row(List.of(FAILED, changeOfFailed, Double.NaN));
      }
      Sum sum = errors.get(column);
      sampled.get(column).sort(Comparator.comparingLong(SampledTerm::stream));
      for (SampledTerm term : sampled.get(column)) {
        Estimate estimate = ledger.estimate(term.point);
        sum.add(term.stream, term.weight, estimate.get(Measure.PRICE), estimate.isBetweenBounds());
      }
      csv.row(List.of(COLUMNS.get(column), totals[column], sum.total().error()));
    }
  }

  /** A row for each state in which a trade's value may differ from the one before. */
  private void writeRevaluations(CsvOutput csv) throws IOException {
    csv.row(
        List.of(
            "id,step,price,price_se,quantity,value,paths_used,estimator_used,warning,error"
                .split(",")));
    for (int trade = 0; trade < job.trades(); trade++) {
      TradeExplanation steps = new TradeExplanation(comparison, ledger, trade);
      boolean anyWarning = false;
      for (int state = 0; state < STATES; state++) {
        Estimate estimate = steps.estimates[state];
        if (steps.error.isEmpty() && steps.gap(state) != 0) {
          Diagnostic note =
              CompareWarnings.NOT_REPRODUCED.with(Decimals.exact(steps.stored(state)));
          estimate = estimate.withWarningsFirst(List.of(note));
        }
        anyWarning |= !estimate.warnings().isEmpty();
        boolean moved =
            state == 0 ? steps.priced(0) : steps.values[state] != steps.values[state - 1];
        if (steps.error.isEmpty()
            ? moved || !estimate.warnings().isEmpty()
            : !estimate.error().isEmpty()) {
          Estimate source = steps.estimates[steps.sources[state]];
          csv.row(
              List.of(
                  comparison.id(trade),
                  COLUMNS.get(state),
                  steps.price(state).value(),
                  steps.price(state).error(),
                  steps.error.isEmpty() ? steps.outline.quantities()[state] : Double.NaN,
                  steps.values[state],
                  source.paths(),
                  steps.priced(steps.sources[state]) ? source.estimator() : "",
                  estimate.warning(),
                  estimate.error()));
        }
      }
      warned += anyWarning ? 1 : 0;
    }
  }
}
