package asianmc.report;

import asianmc.report.PageTable.Cell;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.Line2D;
import java.text.SimpleDateFormat;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TimeZone;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.DateAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.data.xy.XYIntervalSeries;

/**
 * Draws the book's profit and loss under the historical days: as a histogram, and day by day. Both
 * mark the value at risk, and show the tail beyond it in the colour of a loss.
 */
final class HistoryFigures {
  static final String DISTRIBUTION = "pnl-distribution";
  static final String BY_DAY = "pnl-by-day";

  private static final int BINS = 50;
  private static final double MILLISECONDS_IN_A_DAY = 86_400_000;
  private static final List<float[]> DASHES =
      List.of(new float[] {7, 4}, new float[] {1000, 0.1f}, new float[] {2, 3});

  private final HistoryView history;
  private final String jobName;
  private final String axisLabel;

  /** The days on which the book has a value. */
  private final Map<String, Double> profits = new TreeMap<>();

  /** A day with this profit or less is in the tail. */
  private final double tail;

  /** {@code inCurrency} is empty, or such as " in USD". */
  HistoryFigures(HistoryView history, String jobName, String inCurrency) {
    this.history = history;
    this.jobName = jobName;
    axisLabel = "Profit and loss" + inCurrency;
    history.days.forEach((date, profit) -> profits.put(date, profit.value()));
    profits.values().removeIf(profit -> !Double.isFinite(profit));
    tail = -history.valueAtRisk.values().stream().mapToDouble(Cell::value).min().orElse(Double.NaN);
  }

  Optional<Picture> distribution() {
    double[] sorted = profits.values().stream().mapToDouble(profit -> profit).sorted().toArray();
    if (sorted.length == 0 || sorted[0] == sorted[sorted.length - 1] || Double.isNaN(tail)) {
      return Optional.empty();
    }
    // One bin ends at the value at risk, so that no bar is partly in the tail.
    double width =
        (sorted[sorted.length - 1] - sorted[0]) / Math.min(BINS, Math.max(5, sorted.length / 4));
    Map<Long, Integer> counts = new TreeMap<>();
    Arrays.stream(sorted)
        .forEach(
            profit -> counts.merge((long) Math.ceil((profit - tail) / width), 1, Integer::sum));
    XYIntervalSeries series = new XYIntervalSeries("");
    List<Color> colours = new ArrayList<>();
    counts.forEach(
        (bin, count) -> {
          double end = tail + bin * width;
          series.add(end - width / 2, end - 0.95 * width, end - 0.05 * width, count, 0, count);
          colours.add(bin <= 0 ? BarChart.LOSS : BarChart.GAIN);
        });
    XYPlot plot = BarChart.plot(series, colours);
    plot.setDomainAxis(Style.axis(axisLabel, false, true));
    plot.setRangeAxis(Style.axis("Days", false, false));
    plot.getRangeAxis().setStandardTickUnits(NumberAxis.createIntegerTickUnits());
    plot.getRangeAxis().setLowerBound(0);
    markValueAtRisk(plot, plot::addDomainMarker);
    String title =
        jobName + ": profit and loss under " + Amounts.count(sorted.length) + " historical days";
    return Optional.of(new Picture(DISTRIBUTION, Style.chart(title, plot, true)));
  }

  Optional<Picture> byDay() {
    if (Double.isNaN(tail) || profits.values().stream().allMatch(profit -> profit == 0)) {
      return Optional.empty();
    }
    XYIntervalSeries series = new XYIntervalSeries("");
    List<Color> colours = new ArrayList<>();
    profits.forEach(
        (date, profit) -> {
          double time = LocalDate.parse(date).toEpochDay() * MILLISECONDS_IN_A_DAY;
          double half = MILLISECONDS_IN_A_DAY * (profits.size() > 100 ? 0.7 : 0.4);
          series.add(
              time, time - half, time + half, profit, Math.min(0, profit), Math.max(0, profit));
          colours.add(profit <= tail ? BarChart.LOSS : BarChart.GAIN);
        });
    XYPlot plot = BarChart.plot(series, colours);
    TimeZone utc = TimeZone.getTimeZone(ZoneOffset.UTC);
    DateAxis dates = new DateAxis("The day whose moves are applied", utc, Locale.ENGLISH);
    SimpleDateFormat format = new SimpleDateFormat("yyyy-MM-dd", Locale.ENGLISH);
    format.setTimeZone(utc);
    dates.setDateFormatOverride(format);
    plot.setDomainAxis(Style.styled(dates));
    plot.setRangeAxis(Style.axis(axisLabel, false, false));
    markValueAtRisk(plot, plot::addRangeMarker);
    return Optional.of(
        new Picture(
            BY_DAY, Style.chart(jobName + ": profit and loss by historical day", plot, true)));
  }

  /** Draws a line at each value at risk, and gives its amount in the legend. */
  private void markValueAtRisk(XYPlot plot, Consumer<ValueMarker> axis) {
    LegendItemCollection legend = new LegendItemCollection();
    history.valueAtRisk.forEach(
        (confidence, loss) -> {
          BasicStroke stroke =
              new BasicStroke(
                  1.5f,
                  BasicStroke.CAP_BUTT,
                  BasicStroke.JOIN_ROUND,
                  1,
                  DASHES.get(legend.getItemCount() % DASHES.size()),
                  0);
          ValueMarker marker = new ValueMarker(-loss.value(), Color.BLACK, stroke);
          marker.setAlpha(1);
          axis.accept(marker);
          String label =
              "VaR at " + confidence + ": " + Amounts.money(loss.value(), loss.error()).number();
          legend.add(
              new LegendItem(
                  label, null, null, null, new Line2D.Double(-14, 0, 14, 0), stroke, Color.BLACK));
        });
    plot.setFixedLegendItems(legend);
  }
}
