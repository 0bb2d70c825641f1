package asianmc.report;

import asianmc.job.Job;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Draws a bar chart of a book's largest positions by value. It is the figure of a book that has no
 * sweep to plot.
 */
final class BookFigure {
  static final String NAME = "value-by-trade";

  private BookFigure() {}

  static Optional<Picture> draw(Job job, List<TradeTable.TradeRow> trades) {
    List<TradeTable.TradeRow> largest =
        trades.stream()
            .filter(trade -> Double.isFinite(trade.value()))
            .sorted(Comparator.comparingDouble(trade -> -Math.abs(trade.value())))
            .limit(BarChart.MAX_BARS)
            .toList();
    if (largest.isEmpty()) {
      return Optional.empty();
    }
    String title =
        job.name()
            + ": "
            + (job.trades() > BarChart.MAX_BARS
                ? "the " + BarChart.MAX_BARS + " largest positions"
                : "value by trade");
    return Optional.of(
        BarChart.named(
            NAME,
            title,
            "Value" + Amounts.in(Amounts.currency(job)),
            largest.stream()
                .map(trade -> BarChart.Bar.of(label(trade), 0, trade.value()))
                .toList()));
  }

  private static String label(TradeTable.TradeRow trade) {
    String currency =
        trade.currency().isEmpty() ? "" : " (" + SweepLayout.truncate(trade.currency()) + ")";
    return SweepLayout.truncate(trade.id()) + currency;
  }
}
