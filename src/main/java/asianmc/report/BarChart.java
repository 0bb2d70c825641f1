package asianmc.report;

import java.awt.Color;
import java.awt.Paint;
import java.util.List;
import org.jfree.chart.annotations.XYTextAnnotation;
import org.jfree.chart.plot.PlotOrientation;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.StandardXYBarPainter;
import org.jfree.chart.renderer.xy.XYBarRenderer;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.data.Range;
import org.jfree.data.xy.XYIntervalSeries;
import org.jfree.data.xy.XYIntervalSeriesCollection;

/** Draws bars of money: gains in blue, losses in orange and totals in grey. */
final class BarChart {
  static final Color GAIN = Style.colour(0);
  static final Color LOSS = Style.colour(1);
  static final Color TOTAL = Style.colour(6);

  /** So many named bars can be read. */
  static final int MAX_BARS = 20;

  /** The share of the axis that is left beyond the bars, for their amounts. */
  private static final double ROOM_FOR_AMOUNTS = 0.14;

  private BarChart() {}

  /** A bar from {@code start} to {@code start + amount}. */
  record Bar(String label, double start, double amount, Color colour) {
    static Bar of(String label, double start, double amount) {
      return new Bar(label, start, amount, amount < 0 ? LOSS : GAIN);
    }
  }

  /** Named bars, from the top down, each with its amount written beside it. */
  static Picture named(String name, String title, String axisLabel, List<Bar> bars) {
    XYIntervalSeries series = new XYIntervalSeries("");
    Range range = new Range(0, 0);
    double largest = bars.stream().mapToDouble(bar -> Math.abs(bar.amount)).max().orElse(0);
    XYPlot plot = plot(series, bars.stream().map(Bar::colour).toList());
    for (Bar bar : bars) {
      int place = series.getItemCount();
      double end = bar.start + bar.amount;
      series.add(
          place,
          place - 0.35,
          place + 0.35,
          end,
          Math.min(bar.start, end),
          Math.max(bar.start, end));
      range = Range.expandToInclude(range, end);
      XYTextAnnotation amount =
          new XYTextAnnotation(
              " " + Amounts.grouped(bar.amount, Amounts.moneyDecimals(largest)) + " ", place, end);
      amount.setFont(Style.TEXT);
      amount.setTextAnchor(bar.amount < 0 ? TextAnchor.CENTER_RIGHT : TextAnchor.CENTER_LEFT);
      plot.addAnnotation(amount);
    }
    plot.setDomainAxis(Style.wordAxis("", bars.stream().map(Bar::label).toList(), false));
    plot.getDomainAxis().setInverted(true);
    plot.setDomainGridlinesVisible(false);
    plot.setRangeAxis(Style.axis(axisLabel, false, true));
    plot.getRangeAxis()
        .setRange(
            largest == 0
                ? new Range(-1, 1)
                : Range.expand(range, ROOM_FOR_AMOUNTS, ROOM_FOR_AMOUNTS));
    plot.addRangeMarker(new ValueMarker(0, TOTAL, Style.THIN));
    plot.setOrientation(PlotOrientation.HORIZONTAL);
    return new Picture(name, Style.chart(title, plot, false));
  }

  /** A plot, still without axes, with a bar over the two intervals of each item of a series. */
  static XYPlot plot(XYIntervalSeries series, List<Color> colours) {
    XYIntervalSeriesCollection data = new XYIntervalSeriesCollection();
    data.addSeries(series);
    XYBarRenderer renderer =
        new XYBarRenderer() {
          private static final long serialVersionUID = 1;

          @Override
          public Paint getItemPaint(int row, int item) {
            return colours.get(item);
          }
        };
    renderer.setUseYInterval(true);
    renderer.setBarPainter(new StandardXYBarPainter());
    renderer.setShadowVisible(false);
    return new XYPlot(data, null, null, renderer);
  }
}
