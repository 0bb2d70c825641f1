package asianmc.report;

import asianmc.engine.solve.SolveEngine;
import asianmc.job.Job;
import asianmc.job.files.Axis;
import asianmc.job.files.FigureSpec;
import asianmc.job.files.FigureSpec.FigureKind;
import asianmc.job.keys.MethodKeys;
import asianmc.result.Measure;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Chooses the figures for a job that lists none: the price and each Greek against the longest
 * numeric axis of the sweep, a surface if there is a second such axis, and sample paths if the job
 * exports them.
 */
final class DefaultFigures {
  /** The second axis needs so many values for a surface. */
  private static final int MIN_SURFACE_VALUES = 5;

  private DefaultFigures() {}

  /** Takes the columns of {@code results.csv}, to see which measures there are. */
  static List<FigureSpec> of(Job job, List<String> columns) {
    List<FigureSpec> figures = new ArrayList<>();
    List<Axis> axes =
        job.axes().stream()
            .filter(
                axis -> axis.size() > 1 && (job.book() == null || !ScenarioLabels.isNamed(axis)))
            .sorted(Comparator.comparing(SweepLayout::numeric).thenComparing(Axis::size).reversed())
            .toList();
    if (!axes.isEmpty()) {
      String x = axes.get(0).name();
      boolean convergence = x.equals("paths") || x.equals("tolerance");
      if (job.book() == null && columns.contains(SolveEngine.SOLVED.name())) {
        figures.add(FigureSpec.line(x, SolveEngine.SOLVED.name(), convergence));
      }
      for (Measure measure : MethodKeys.measures()) {
        if (columns.contains(measure.name())) {
          figures.add(FigureSpec.line(x, measure.name(), convergence));
        }
      }
      if (convergence) {
        figures.add(FigureSpec.line(x, "price_se", true));
      }
    }
    if (axes.size() > 1
        && SweepLayout.numeric(axes.get(1))
        && axes.get(1).size() >= MIN_SURFACE_VALUES) {
      figures.add(
          FigureSpec.of(
              "price-surface",
              FigureKind.SURFACE,
              axes.get(0).name(),
              axes.get(1).name(),
              "price"));
    }
    if (job.samples() > 0 && job.book() == null) {
      figures.add(FigureSpec.of("paths", FigureKind.PATHS, "", "price", ""));
      figures.add(FigureSpec.of("payoffs", FigureKind.HISTOGRAM, "", "payoff", ""));
    }
    return figures;
  }
}
