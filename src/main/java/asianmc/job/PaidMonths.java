package asianmc.job;

import asianmc.engine.Point;
import asianmc.engine.analytic.AnalyticEngine;
import asianmc.job.files.Axis;
import asianmc.job.files.JobFile;
import asianmc.job.files.MarketData;
import asianmc.job.keys.ContractKeys;
import asianmc.job.keys.MethodKeys;
import asianmc.job.keys.Setting;
import asianmc.job.keys.Settings;
import asianmc.job.keys.TradeKeys;
import asianmc.job.resolve.MarketWarnings;
import asianmc.job.resolve.Resolver;
import asianmc.job.resolve.WorthlessOption;
import asianmc.job.values.Key;
import java.util.List;

/**
 * Decides which months of a strip have been paid. A sweep may move the valuation date or the day of
 * payment, so a month is left out of the book only if it has been paid in every scenario.
 */
final class PaidMonths {
  /** The keys that decide whether a payment is past, as the ends of their names. */
  private static final List<Key<?>> DATING =
      List.of(
          ContractKeys.VALUATION_DATE,
          ContractKeys.CALENDAR,
          ContractKeys.HOLIDAYS,
          ContractKeys.MATURITY,
          TradeKeys.PAYMENT_LAG,
          TradeKeys.UNDERLYING);

  private final JobFile file;
  private final MarketData markets;

  /** The swept keys that can move a payment across the valuation date. */
  private final List<Axis> dating;

  private boolean keptAfterFirstScenario;

  /** Where a month must have been paid to be left out of the book. */
  enum PaidIn {
    EVERY_SCENARIO,
    /** The rule of release 1.1.0, which the rows of its finished runs follow. */
    FIRST_SCENARIO
  }

  PaidMonths(JobFile file, PaidIn leftOut) {
    this.file = file;
    // The history waits for the book, whose sheet it may depend on, and no payment date needs it.
    markets = new MarketData(file);
    dating =
        leftOut == PaidIn.FIRST_SCENARIO
            ? List.of()
            : file.axes.stream().filter(axis -> axis.sets(PaidMonths::isDating)).toList();
  }

  private static boolean isDating(Key<?> swept) {
    return DATING.stream().anyMatch(key -> swept.name().endsWith(key.name()));
  }

  /** Whether the trade with these cells has been paid in every scenario. */
  boolean always(List<Setting> cells) {
    Settings first = new Settings();
    file.settings.values().forEach(first::put);
    cells.forEach(first::put);
    file.axes.forEach(axis -> axis.settings(0).forEach(first::put));
    if (!Resolver.paid(first.copy(), markets)) {
      return false;
    }
    boolean always = paidFrom(0, first);
    keptAfterFirstScenario |= !always;
    return always;
  }

  /** Tries every combination of the values of this axis of {@link #dating} and the later ones. */
  private boolean paidFrom(int axis, Settings settings) {
    if (axis == dating.size()) {
      return Resolver.paid(settings.copy(), markets);
    }
    for (int k = 0; k < dating.get(axis).size(); k++) {
      Settings changed = settings.copy();
      dating.get(axis).settings(k).forEach(changed::put);
      if (!paidFrom(axis + 1, changed)) {
        return false;
      }
    }
    return true;
  }

  /** Whether the book has months that release 1.1.0, which asked the first scenario, left out. */
  boolean addedRows() {
    return keptAfterFirstScenario;
  }

  /** The row of a month in a scenario in which it has been paid. */
  static Point worthless(Settings settings) {
    settings.note(MarketWarnings.MONTH_PAID.with());
    return new Point(
        WorthlessOption.PROBLEM,
        new AnalyticEngine(),
        List.of(settings.get(MethodKeys.GREEKS)),
        settings.get(MethodKeys.CONFIDENCE));
  }
}
