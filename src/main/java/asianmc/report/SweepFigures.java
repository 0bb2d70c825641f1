package asianmc.report;

import static java.util.Objects.requireNonNull;

import asianmc.diagnostic.BadInput;
import asianmc.diagnostic.Diagnostic;
import asianmc.engine.EngineWarnings;
import asianmc.engine.analytic.AnalyticEngine;
import asianmc.job.Cores;
import asianmc.job.Job;
import asianmc.job.KnownWarnings;
import asianmc.job.files.Axis;
import asianmc.job.files.FigureSpec;
import asianmc.math.Decimals;
import asianmc.math.Workspace;
import asianmc.result.Measure;
import asianmc.store.Outputs;
import asianmc.store.RunDirectory;
import asianmc.store.StoredTable;
import java.awt.Color;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Draws a job's results, or a book's totals, against its swept keys: as curves with confidence
 * bands, or as a {@link SurfaceFigure}.
 */
final class SweepFigures {
  /** Ends the title of a figure that adds the deltas or gammas of different markets. */
  static final String MIXED = " (different markets added)";

  private static final String WARNING = "warning";

  private final Job job;
  private final SweepLayout layout;

  /** The columns that the figures need, by name, with a value for each row. */
  private final Map<String, double[]> columns;

  /** The rows that have a warning, other than the notice that their method is an approximation. */
  private final BitSet warned = new BitSet();

  SweepFigures(Job job, RunDirectory directory, List<FigureSpec> specs, Cores cores)
      throws IOException {
    this.job = job;
    layout = new SweepLayout(job);
    StoredTable table =
        new StoredTable(
            directory.resolve(job.book() == null ? RunDirectory.RESULTS : RunDirectory.TOTALS),
            cores);
    Set<String> needed =
        new HashSet<>(List.of(column("price_low"), column("price_high"), column("price_se")));
    for (FigureSpec spec : specs) {
      for (String y : spec.kind() == FigureSpec.FigureKind.SURFACE ? List.of(spec.z()) : spec.y()) {
        needed.addAll(List.of(column(y), column(y) + "_se"));
      }
    }
    columns = table.numbers(needed);
    if (!specs.isEmpty() && table.header().contains(WARNING)) {
      double[] flags =
          requireNonNull(table.computed(Map.of(WARNING, SweepFigures::warns)).get(WARNING));
      IntStream.range(0, flags.length).filter(row -> flags[row] > 0).forEach(warned::set);
    }
  }

  private static double warns(StoredTable.Line line) {
    List<Diagnostic> warnings = KnownWarnings.read(line.text(WARNING));
    return warnings.stream().allMatch(each -> each.is(EngineWarnings.APPROXIMATION)) ? 0 : 1;
  }

  /** A book's figures show its total value where others show the price. */
  private String column(String name) {
    return job.book() == null ? name : name.replace("price", "value");
  }

  Optional<Picture> draw(FigureSpec spec) {
    return spec.kind() == FigureSpec.FigureKind.LINE ? curves(spec) : surface(spec);
  }

  private Optional<Picture> curves(FigureSpec spec) {
    Axis axis = layout.axis(spec.x());
    boolean numeric = SweepLayout.numeric(axis);
    int[] order =
        Arrays.stream(Canvas.evenlySpaced(axis.size(), Canvas.MAX_POINTS))
            .boxed()
            .sorted(Comparator.comparingDouble(k -> numeric ? SweepLayout.number(axis, k) : k))
            .mapToInt(Integer::intValue)
            .toArray();
    double[] x =
        IntStream.range(0, order.length)
            .mapToDouble(k -> numeric ? SweepLayout.number(axis, order[k]) : k)
            .toArray();
    Canvas canvas =
        new Canvas(
            spec,
            FigureLabels.of(spec.x()),
            spec.y().stream()
                .map(y -> FigureLabels.of(column(y)))
                .collect(Collectors.joining(", ")));
    if (!numeric) {
      canvas.categories(SweepLayout.ticks(axis, order));
    }
    int[] seriesStarts = layout.seriesStarts(List.of(axis), spec.where());
    int[] shown = Canvas.evenlySpaced(seriesStarts.length, Style.COLOURS.size());
    List<Runnable> overlays = new ArrayList<>();
    int drawn = 0;
    for (String y : spec.y()) {
      for (int k : columns.containsKey(column(y)) ? shown : new int[0]) {
        int[] rows =
            Arrays.stream(order)
                .map(index -> seriesStarts[k] + index * layout.stride(axis))
                .toArray();
        String label = layout.label(rows[0], List.of(axis), spec.where());
        Color colour = Style.colour(drawn++);
        canvas.curve(
            spec.y().size() > 1
                ? (y + " " + label).strip()
                : label.isEmpty() ? job.book() == null ? "Asian option" : "Book" : label,
            x,
            values(column(y), rows),
            colour);
        overlays.add(() -> overlay(canvas, spec, y, x, rows, colour));
      }
    }
    overlays.forEach(Runnable::run);
    String some =
        shown.length < seriesStarts.length
            ? " (" + shown.length + " of " + seriesStarts.length + " curves)"
            : "";
    return canvas.finish(
        spec.name(),
        FigureLabels.title(
                spec,
                job,
                column(spec.y().get(0)).replace("_se", " error")
                    + " against "
                    + spec.x().replace('_', ' '))
            + some
            + (mixed(spec) ? MIXED : ""));
  }

  /** Whether the figure plots a book's delta or gamma summed over different markets. */
  private boolean mixed(FigureSpec spec) {
    return spec.y().stream().map(Measure::of).anyMatch(Outputs.GREEKS_IN_UNITS::contains)
        && job.book() != null
        && job.bookMarkets().count(2) > 1;
  }

  /**
   * Adds to a curve its confidence band, the European option for comparison if x is the spot, and a
   * cross on each row that has a warning.
   */
  private void overlay(
      Canvas canvas, FigureSpec spec, String y, double[] x, int[] rows, Color colour) {
    double[] centre = values(column(y), rows);
    if (columns.containsKey(column(y) + "_se")) {
      double[] errors = values(column(y) + "_se", rows);
      double[] low = new double[rows.length];
      double[] high = new double[rows.length];
      double widest = 0;
      for (int k = 0; k < rows.length; k++) {
        if (centre[k] == 0 && warned.get(rows[k])) {
          // If no path paid, the error is only a rough bound that could dwarf the curve: draw no
          // band.
          continue;
        }
        double halfWidth = errors[k] == 0 ? 0 : errors[k] * errorsPerHalfWidth(rows[k]);
        low[k] =
            y.equals("price")
                ? requireNonNull(columns.get(column("price_low")))[rows[k]]
                : centre[k] - halfWidth;
        high[k] = centre[k] + halfWidth;
        widest = halfWidth > widest ? halfWidth : widest;
      }
      double range =
          Arrays.stream(centre).filter(Double::isFinite).max().orElse(0)
              - Arrays.stream(centre).filter(Double::isFinite).min().orElse(0);
      if (widest > 0) {
        canvas.band(
            colour != Style.colour(0)
                ? ""
                : bandLabel(rows) + (widest < range / 500 ? " (thinner than the line)" : ""),
            x,
            low,
            high,
            Style.faded(colour, Style.BAND_OPACITY));
      }
    }
    if (spec.x().equals("spot") && job.book() == null && Measure.STANDARD.contains(Measure.of(y))) {
      Measure measure = Measure.of(y);
      canvas.dashedCurve(
          "European option",
          x,
          IntStream.range(0, rows.length)
              .mapToDouble(k -> Double.isNaN(centre[k]) ? Double.NaN : european(rows[k], measure))
              .toArray(),
          Color.DARK_GRAY);
    }
    canvas.crosses(
        "has a warning",
        x,
        IntStream.range(0, rows.length)
            .mapToDouble(k -> warned.get(rows[k]) ? centre[k] : Double.NaN)
            .toArray());
  }

  private String bandLabel(int[] rows) {
    try {
      return Decimals.rounded(100 * job.point(rows[0]).confidence(), 6) + "% confidence band";
    } catch (BadInput e) {
      return "confidence band";
    }
  }

  /**
   * The half-width of the price's interval in standard errors, so that Greeks get bands of the same
   * confidence. It is taken as 2 if the price is exact, or its interval was cut off at 0.
   */
  private double errorsPerHalfWidth(int row) {
    double width =
        requireNonNull(columns.get(column("price_high")))[row]
            - requireNonNull(columns.get(column("price_low")))[row];
    double ratio = width / 2 / requireNonNull(columns.get(column("price_se")))[row];
    return requireNonNull(columns.get(column("price_low")))[row] != 0 && ratio > 0 ? ratio : 2;
  }

  /** The same measure of the matching European option; NaN if that has no closed form. */
  private double european(int row, Measure measure) {
    return AnalyticEngine.european(job.point(row))
        .map(point -> point.price(new Workspace()).get(measure).value())
        .orElse(Double.NaN);
  }

  private double[] values(String column, int[] rows) {
    double[] all = requireNonNull(columns.get(column));
    return Arrays.stream(rows).mapToDouble(row -> all[row]).toArray();
  }

  private Optional<Picture> surface(FigureSpec spec) {
    return Optional.ofNullable(columns.get(column(spec.z())))
        .flatMap(values -> SurfaceFigure.draw(spec, layout, column(spec.z()), values));
  }
}
