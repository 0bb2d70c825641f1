package asianmc.report;

import static java.util.Objects.requireNonNull;

import asianmc.job.Job;
import asianmc.job.files.Book;
import asianmc.store.RunDirectory;
import asianmc.store.StoredTable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jfree.chart.plot.PlotOrientation;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.StandardXYBarPainter;
import org.jfree.chart.renderer.xy.XYBarRenderer;
import org.jfree.data.Range;
import org.jfree.data.xy.DefaultXYDataset;
import org.jfree.data.xy.XYBarDataset;

/** The largest positions of a book that has no sweep. */
final class BookFigure {
  private static final int MOST_TRADES = 20;

  private BookFigure() {}

  static Optional<Picture> draw(Job job, Book book, RunDirectory directory) throws IOException {
    double[] values =
        requireNonNull(
            new StoredTable(directory.resolve(RunDirectory.RESULTS))
                .numbers(List.of("value"))
                .get("value"));
    List<Integer> largest = largest(values);
    if (largest.isEmpty()) {
      return Optional.empty();
    }
    DefaultXYDataset bars = new DefaultXYDataset();
    bars.addSeries(
        "value",
        new double[][] {
          IntStream.range(0, largest.size()).asDoubleStream().toArray(),
          largest.stream().mapToDouble(k -> values[k]).toArray()
        });
    XYBarRenderer renderer = new XYBarRenderer();
    renderer.setBarPainter(new StandardXYBarPainter());
    renderer.setShadowVisible(false);
    renderer.setSeriesPaint(0, Style.colour(0));
    XYPlot plot =
        new XYPlot(
            new XYBarDataset(bars, 0.7),
            Style.wordAxis(
                "Trade", largest.stream().map(k -> Grid.cut(book.id(k))).toList(), false),
            Style.axis("Quantity times price", false, true),
            renderer);
    plot.setOrientation(PlotOrientation.HORIZONTAL);
    plot.getDomainAxis().setInverted(true);
    plot.getRangeAxis().setRange(Range.expandToInclude(plot.getRangeAxis().getRange(), 0));
    String title =
        job.name()
            + ": "
            + (values.length > MOST_TRADES
                ? "the " + MOST_TRADES + " largest positions"
                : "value by trade");
    return Optional.of(new Picture("value-by-trade", Style.chart(title, plot, false)));
  }

  /** The positions of the values of greatest size, in falling order; of equals, the first. */
  private static List<Integer> largest(double[] values) {
    List<Integer> largest = new ArrayList<>();
    for (int k = 0; k < values.length; k++) {
      int place = largest.size();
      while (place > 0 && Math.abs(values[k]) > Math.abs(values[largest.get(place - 1)])) {
        place--;
      }
      if (Double.isFinite(values[k]) && place < MOST_TRADES) {
        largest.add(place, k);
        largest.subList(Math.min(MOST_TRADES, largest.size()), largest.size()).clear();
      }
    }
    return largest;
  }
}
