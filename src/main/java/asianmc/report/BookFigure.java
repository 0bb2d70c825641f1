package asianmc.report;

import static java.util.Objects.requireNonNull;

import asianmc.job.Book;
import asianmc.job.Job;
import asianmc.store.RunDirectory;
import asianmc.store.StoredTable;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.knowm.xchart.CategoryChart;

/** The largest positions of a book that has no sweep. */
final class BookFigure {
  private static final int MOST_TRADES = 25;

  private BookFigure() {}

  static Optional<Plot> draw(Job job, Book book, RunDirectory directory) throws IOException {
    double[] values =
        requireNonNull(
            new StoredTable(directory.resolve(RunDirectory.RESULTS))
                .numbers(List.of("value"))
                .get("value"));
    List<Integer> largest =
        IntStream.range(0, values.length)
            .filter(k -> Double.isFinite(values[k]))
            .boxed()
            .sorted(Comparator.comparingDouble(k -> -Math.abs(values[k])))
            .limit(MOST_TRADES)
            .toList();
    if (largest.isEmpty()) {
      return Optional.empty();
    }
    String title =
        job.name()
            + ": "
            + (values.length > MOST_TRADES
                ? "the " + MOST_TRADES + " largest positions"
                : "value by trade");
    CategoryChart chart = new CategoryChart(Canvas.WIDE, Canvas.HIGH);
    Canvas.style(chart.getStyler());
    chart.getStyler().setxAxisTickLabelsFormattingFunction(null);
    chart
        .getStyler()
        .setXAxisLabelRotation(45)
        .setPlotGridVerticalLinesVisible(false)
        .setLegendVisible(false);
    chart.setTitle(title);
    chart.setXAxisTitle("Trade");
    chart.setYAxisTitle("Quantity times price");
    chart
        .addSeries(
            "value",
            largest.stream().map(k -> Grid.shortened(book.id(k))).toList(),
            largest.stream().map(k -> values[k]).toList())
        .setFillColor(Canvas.colour(0));
    return Optional.of(new Plot("value-by-trade", title, chart));
  }
}
