package asianmc.store;

import asianmc.job.BookMarkets;
import asianmc.job.HedgeContracts;
import asianmc.job.Job;
import asianmc.job.files.BookRow;
import asianmc.result.Estimate;
import asianmc.result.Measure;
import asianmc.result.Reading;
import asianmc.risk.CurrencyConversion;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Lays out {@code risk.csv}: each option's bucketed risk, its sensitivity to each single quote. */
final class RiskRows {
  static final List<String> COLUMNS =
      List.of("market", "greek", "bucket", "sensitivity", "sensitivity_se");
  static final String CONTRACT = "contract";
  private static final Reading ZERO = new Reading(0, 0);

  private final Job job;
  private final String jobName;
  private final HedgeContracts contracts;
  private final boolean namesContracts;
  private final boolean converts;

  RiskRows(Job job) {
    this.job = job;
    jobName = job.name();
    contracts = new HedgeContracts(job);
    namesContracts = contracts.wanted();
    converts = job.book() != null && job.currency() != null;
  }

  /** Those of a result's measures that are sensitivities to single quotes. */
  static List<Map.Entry<Measure, Reading>> buckets(Estimate estimate) {
    List<Map.Entry<Measure, Reading>> buckets = new ArrayList<>();
    for (Map.Entry<Measure, Reading> reading : estimate.readings().entrySet()) {
      if (reading.getKey().isRisk()) {
        buckets.add(reading);
      }
    }
    return buckets;
  }

  List<String> header() {
    List<String> header = Outputs.axes(job);
    header.add(0, "id");
    header.addAll(COLUMNS);
    if (namesContracts) {
      header.add(CONTRACT);
    }
    if (converts) {
      header.addAll(List.of("converted_sensitivity", "converted_sensitivity_se"));
    }
    return header;
  }

  /** Writes one point's rows. {@code trade} is null without a book. */
  void write(int point, @Nullable BookRow trade, Estimate own, CsvOutput csv) throws IOException {
    // The conversion may add the rows of a pair, on which the price itself does not depend.
    List<Map.Entry<Measure, Reading>> buckets =
        buckets(converts ? CurrencyConversion.converted(own) : own);
    if (buckets.isEmpty()) {
      return;
    }
    List<Object> leadingCells = Outputs.swept(job, point);
    leadingCells.add(0, trade == null ? jobName : trade.id());
    BookMarkets.MarketsOfTrade tradeMarkets = job.bookMarkets().of(point);
    for (Map.Entry<Measure, Reading> bucket : buckets) {
      Measure measure = bucket.getKey();
      Reading reading = converts ? own.readings().getOrDefault(measure, ZERO) : bucket.getValue();
      List<Object> cells = row(leadingCells, tradeMarkets.market(measure), measure, reading);
      if (namesContracts) {
        cells.add(contracts.of(measure).name());
      }
      if (converts) {
        cells.addAll(List.of(bucket.getValue().value(), bucket.getValue().error()));
      }
      csv.row(cells);
    }
  }

  /** The leading cells, and those of {@link #COLUMNS}, as a list to add to. */
  static List<Object> row(
      List<Object> leadingCells, String market, Measure measure, Reading reading) {
    List<Object> cells = new ArrayList<>(leadingCells.size() + 2 * COLUMNS.size());
    cells.addAll(leadingCells);
    Collections.addAll(
        cells, market, measure.name(), measure.bucket(), reading.value(), reading.error());
    return cells;
  }
}
