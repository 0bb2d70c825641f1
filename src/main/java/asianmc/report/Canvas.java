package asianmc.report;

import asianmc.job.files.FigureSpec;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Rectangle;
import java.awt.geom.Ellipse2D;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.DatasetRenderingOrder;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.DeviationRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.util.ShapeUtils;
import org.jfree.data.xy.DefaultIntervalXYDataset;

/** A chart of curves and bands. Points that cannot be drawn are left out. */
final class Canvas {
  static final int MOST_POINTS = 1200;
  private static final int MOST_MARKED = 30;
  private static final int MOST_CROSSES = 60;

  private final XYPlot plot = new XYPlot();
  private final FigureSpec spec;
  private final Set<String> labels = new HashSet<>();
  private boolean joined = true;
  private int layers;

  Canvas(FigureSpec spec, String xLabel, String yLabel) {
    this.spec = spec;
    plot.setDomainAxis(Style.axis(xLabel, spec.logX(), true));
    plot.setRangeAxis(Style.axis(yLabel, spec.logY(), false));
    plot.setDatasetRenderingOrder(DatasetRenderingOrder.FORWARD);
  }

  /** Makes x a list of words, whose points no line joins. */
  void categories(List<String> names) {
    plot.setDomainAxis(Style.wordAxis(plot.getDomainAxis().getLabel(), names, true));
    joined = false;
  }

  /** An empty label keeps a series out of the legend. */
  void curve(String label, double[] x, double[] y, Color colour) {
    XYLineAndShapeRenderer renderer =
        line(colour, new BasicStroke(2, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND));
    renderer.setDefaultLinesVisible(joined);
    renderer.setDefaultShapesVisible(!joined || x.length <= MOST_MARKED);
    renderer.setSeriesShape(0, new Ellipse2D.Double(-3, -3, 6, 6));
    add(label, renderer, x, y, y, MOST_POINTS);
  }

  void thinCurve(double[] x, double[] y, Color colour) {
    add("", line(colour, new BasicStroke(0.8f)), x, y, y, MOST_POINTS);
  }

  void dashedCurve(String label, double[] x, double[] y, Color colour) {
    add(
        label,
        line(
            colour,
            new BasicStroke(
                1.5f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {6, 4}, 0)),
        x,
        y,
        y,
        MOST_POINTS);
  }

  void crosses(String label, double[] x, double[] y) {
    XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(false, true);
    renderer.setSeriesPaint(0, Color.BLACK);
    renderer.setSeriesShape(0, ShapeUtils.createDiagonalCross(3, 0.2f));
    add(label, renderer, x, y, y, MOST_CROSSES);
  }

  /** Fills between two curves, with a colour that may be translucent. */
  void band(String label, double[] x, double[] low, double[] high, Color fill) {
    DeviationRenderer renderer = new DeviationRenderer(false, true);
    renderer.setAlpha(1);
    renderer.setSeriesPaint(0, fill);
    renderer.setSeriesFillPaint(0, fill);
    renderer.setSeriesShape(0, new Rectangle());
    renderer.setDrawOutlines(false);
    renderer.setLegendShape(0, new Rectangle(-7, -6, 14, 12));
    add(label, renderer, x, low, high, MOST_POINTS);
  }

  Optional<Picture> finish(String name, String title) {
    for (ValueAxis axis : List.of(plot.getDomainAxis(), plot.getRangeAxis())) {
      // Only powers of ten are labelled, so a narrow range is widened until it holds two.
      if (layers > 0
          && axis instanceof LogAxis
          && Math.floor(Math.log10(axis.getUpperBound()))
              <= Math.ceil(Math.log10(axis.getLowerBound()))) {
        axis.setRange(
            0.95 * Math.pow(10, Math.floor(Math.log10(axis.getLowerBound()))),
            1.05 * Math.pow(10, Math.ceil(Math.log10(axis.getUpperBound()))));
      }
    }
    return layers == 0
        ? Optional.empty()
        : Optional.of(new Picture(name, Style.chart(title, plot, !labels.isEmpty())));
  }

  private static XYLineAndShapeRenderer line(Color colour, BasicStroke stroke) {
    XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(true, false);
    renderer.setSeriesPaint(0, colour);
    renderer.setSeriesStroke(0, stroke);
    renderer.setDrawSeriesLineAsPath(true);
    return renderer;
  }

  private void add(
      String label,
      XYLineAndShapeRenderer renderer,
      double[] x,
      double[] low,
      double[] high,
      int most) {
    int[] fit =
        IntStream.range(0, x.length)
            .filter(
                k ->
                    Double.isFinite(low[k] + high[k])
                        && x[k] >= spec.from()
                        && x[k] <= spec.to()
                        && !(spec.logX() && x[k] <= 0)
                        && !(spec.logY() && low[k] <= 0))
            .toArray();
    if (fit.length > 0) {
      int[] kept = Arrays.stream(spread(fit.length, most)).map(k -> fit[k]).toArray();
      DefaultIntervalXYDataset data = new DefaultIntervalXYDataset();
      data.addSeries(
          label,
          Stream.of(x, x, x, low, low, high)
              .map(values -> Arrays.stream(kept).mapToDouble(k -> values[k]).toArray())
              .toArray(double[][]::new));
      renderer.setSeriesVisibleInLegend(0, !label.isEmpty() && labels.add(label));
      plot.setRenderer(layers, renderer);
      plot.setDataset(layers++, data);
    }
  }

  /** At most {@code most} of the indices below {@code count}, evenly spread, with both ends. */
  static int[] spread(int count, int most) {
    return IntStream.range(0, Math.min(count, most))
        .map(k -> count <= most || k == 0 ? k : (int) ((long) k * (count - 1) / (most - 1)))
        .toArray();
  }
}
