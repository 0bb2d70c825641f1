package asianmc.report;

import asianmc.job.FigureSpec;
import asianmc.math.Decimals;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import org.knowm.xchart.style.AxesChartStyler;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** A chart of curves, bands and bars in the house style. What cannot be drawn is left out. */
final class Canvas {
  static final int WIDE = 900;
  static final int HIGH = 560;

  /** Okabe and Ito's colours, which colour-blind readers can tell apart. */
  static final List<Color> COLOURS =
      Stream.of(0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x555555, 0xb8ad00)
          .map(Color::new)
          .toList();

  private static final int MOST_POINTS = 1200;
  private static final int MOST_MARKED = 30;

  private final XYChart chart = new XYChart(WIDE, HIGH);
  private final FigureSpec spec;
  private boolean legend;

  Canvas(FigureSpec spec, String xLabel, String yLabel) {
    this.spec = spec;
    chart.setXAxisTitle(xLabel);
    chart.setYAxisTitle(yLabel);
    style(chart.getStyler());
    chart.getStyler().setLegendPosition(Styler.LegendPosition.OutsideS).setMarkerSize(6);
    chart.getStyler().setXAxisLogarithmic(spec.logX()).setYAxisLogarithmic(spec.logY());
  }

  static void style(AxesChartStyler styler) {
    Font text = new Font(Font.SANS_SERIF, Font.PLAIN, 13);
    styler
        .setChartBackgroundColor(Color.WHITE)
        .setLegendBorderColor(Color.WHITE)
        .setLegendFont(text)
        .setChartTitleFont(text.deriveFont(Font.BOLD, 15))
        .setChartPadding(14);
    styler
        .setLocale(Locale.ROOT)
        .setAxisTitleFont(text.deriveFont(14f))
        .setAxisTickLabelsFont(text)
        .setPlotGridLinesColor(new Color(0xe4e4e4))
        .setPlotGridLinesStroke(new BasicStroke(1));
    styler.setXAxisTickMarkSpacingHint(90).setYAxisTickMarkSpacingHint(60);
    styler.setxAxisTickLabelsFormattingFunction(Canvas::tick);
    styler.setyAxisTickLabelsFormattingFunction(Canvas::tick);
  }

  static String tick(double value) {
    boolean powerOfTen = value >= 1e5 && Decimals.rounded(value, 6).matches("10+");
    return powerOfTen
        ? "1e" + Math.round(Math.log10(value))
        : Math.abs(value) < 1e-300 ? "0" : Decimals.rounded(value, 9);
  }

  static Color colour(int index) {
    return COLOURS.get(index % COLOURS.size());
  }

  /** Labels the positions 0, 1, 2 and so on with words. */
  void categories(List<String> names) {
    chart.getStyler().setXAxisMin(-0.5).setXAxisMax(names.size() - 0.5);
    chart
        .getStyler()
        .setxAxisTickLabelsFormattingFunction(
            x ->
                Math.abs(x - Math.rint(x)) < 1e-9 && x > -0.5 && x < names.size() - 0.5
                    ? names.get((int) Math.rint(x))
                    : " ");
  }

  /** An empty label keeps a series out of the legend. */
  void curve(String label, double[] x, double[] y, Color colour) {
    add(label, x, y)
        .ifPresent(
            series ->
                series
                    .setMarker(
                        series.getXData().length <= MOST_MARKED
                            ? SeriesMarkers.CIRCLE
                            : SeriesMarkers.NONE)
                    .setMarkerColor(colour)
                    .setLineColor(colour)
                    .setLineStyle(new BasicStroke(2)));
  }

  void thinCurve(double[] x, double[] y, Color colour) {
    add("", x, y)
        .ifPresent(series -> series.setLineColor(colour).setLineStyle(new BasicStroke(0.8f)));
  }

  void dashedCurve(String label, double[] x, double[] y, Color colour) {
    add(label, x, y)
        .ifPresent(
            series ->
                series
                    .setLineColor(colour)
                    .setLineStyle(
                        new BasicStroke(
                            1.5f,
                            BasicStroke.CAP_BUTT,
                            BasicStroke.JOIN_ROUND,
                            1,
                            new float[] {6, 4},
                            0)));
  }

  void crosses(String label, double[] x, double[] y) {
    add(label, x, y)
        .ifPresent(
            series ->
                series
                    .setXYSeriesRenderStyle(XYSeriesRenderStyle.Scatter)
                    .setMarker(SeriesMarkers.CROSS)
                    .setMarkerColor(Color.BLACK));
  }

  void band(String label, double[] x, double[] low, double[] high, Color colour) {
    int[] kept = drawable(x, low);
    double[] outlineX = new double[2 * kept.length];
    double[] outlineY = new double[outlineX.length];
    for (int k = 0; k < kept.length; k++) {
      outlineX[k] = x[kept[k]];
      outlineY[k] = low[kept[k]];
      outlineX[outlineX.length - 1 - k] = x[kept[k]];
      outlineY[outlineX.length - 1 - k] = high[kept[k]];
    }
    if (kept.length > 0) {
      area(
          label,
          outlineX,
          outlineY,
          new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), 60));
    }
  }

  void area(String label, double[] x, double[] y, Color fill) {
    series(label, x, y)
        .setXYSeriesRenderStyle(XYSeriesRenderStyle.PolygonArea)
        .setLineColor(new Color(0, 0, 0, 0))
        .setFillColor(fill);
  }

  Optional<Plot> finish(String name, String title) {
    long entries =
        chart.getSeriesMap().values().stream()
            .filter(XYSeries::isShowInLegend)
            .mapToLong(series -> series.getName().length() + 6)
            .sum();
    chart.setTitle(title);
    chart
        .getStyler()
        .setLegendVisible(legend)
        .setLegendLayout(
            entries < 115 ? Styler.LegendLayout.Horizontal : Styler.LegendLayout.Vertical);
    chart
        .getStyler()
        .setLegendPosition(
            entries < 115 ? Styler.LegendPosition.OutsideS : Styler.LegendPosition.OutsideE);
    return chart.getSeriesMap().isEmpty()
        ? Optional.empty()
        : Optional.of(new Plot(name, title, chart));
  }

  private Optional<XYSeries> add(String label, double[] x, double[] y) {
    int[] kept = drawable(x, y);
    return kept.length == 0
        ? Optional.empty()
        : Optional.of(
            series(
                label,
                Arrays.stream(kept).mapToDouble(k -> x[k]).toArray(),
                Arrays.stream(kept).mapToDouble(k -> y[k]).toArray()));
  }

  private XYSeries series(String label, double[] x, double[] y) {
    boolean listed = !label.isEmpty() && !chart.getSeriesMap().containsKey(label);
    XYSeries series = chart.addSeries(listed ? label : "#" + chart.getSeriesMap().size(), x, y);
    series.setMarker(SeriesMarkers.NONE).setShowInLegend(listed);
    legend |= listed;
    return series;
  }

  private int[] drawable(double[] x, double[] y) {
    int[] fit =
        IntStream.range(0, x.length)
            .filter(
                k ->
                    Double.isFinite(y[k])
                        && x[k] >= spec.from()
                        && x[k] <= spec.to()
                        && !(spec.logX() && x[k] <= 0)
                        && !(spec.logY() && y[k] <= 0))
            .toArray();
    return Arrays.stream(spread(fit.length, MOST_POINTS)).map(k -> fit[k]).toArray();
  }

  /** At most {@code most} of the indices below {@code count}, evenly spread, with both ends. */
  static int[] spread(int count, int most) {
    return IntStream.range(0, Math.min(count, most))
        .map(k -> count <= most || k == 0 ? k : (int) ((long) k * (count - 1) / (most - 1)))
        .toArray();
  }
}
