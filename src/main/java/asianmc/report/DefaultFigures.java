package asianmc.report;

import asianmc.engine.solve.SolveEngine;
import asianmc.job.Job;
import asianmc.job.files.Axis;
import asianmc.job.files.FigureSpec;
import asianmc.job.files.FigureSpec.Kind;
import asianmc.job.keys.MethodKeys;
import asianmc.result.Measure;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The figures of a job that asks for none. */
final class DefaultFigures {
  private static final int FEWEST_FOR_SURFACE = 5;

  private DefaultFigures() {}

  static List<FigureSpec> of(Job job, List<String> columns) {
    List<FigureSpec> figures = new ArrayList<>();
    List<Axis> axes =
        job.axes().stream()
            .filter(axis -> axis.size() > 1)
            .sorted(Comparator.comparing(Grid::numeric).thenComparing(Axis::size).reversed())
            .toList();
    if (!axes.isEmpty()) {
      String x = axes.get(0).name();
      boolean convergence = x.equals("paths") || x.equals("tolerance");
      if (job.book() == null && columns.contains(SolveEngine.SOLVED.name())) {
        figures.add(FigureSpec.line(x, SolveEngine.SOLVED.name(), convergence));
      }
      for (Measure quantity : MethodKeys.measures()) {
        if (columns.contains(quantity.name())) {
          figures.add(FigureSpec.line(x, quantity.name(), convergence));
        }
      }
      if (convergence) {
        figures.add(FigureSpec.line(x, "price_se", true));
      }
    }
    if (axes.size() > 1 && Grid.numeric(axes.get(1)) && axes.get(1).size() >= FEWEST_FOR_SURFACE) {
      figures.add(
          FigureSpec.of(
              "price-surface", Kind.SURFACE, axes.get(0).name(), axes.get(1).name(), "price"));
    }
    if (job.samples() > 0 && job.book() == null) {
      figures.add(FigureSpec.of("paths", Kind.PATHS, "", "price", ""));
      figures.add(FigureSpec.of("payoffs", Kind.HISTOGRAM, "", "payoff", ""));
    }
    return figures;
  }
}
