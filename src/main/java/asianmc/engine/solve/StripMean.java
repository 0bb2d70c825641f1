package asianmc.engine.solve;

import asianmc.engine.Effort;
import asianmc.engine.EstimateSum;
import asianmc.engine.Point;
import asianmc.engine.PricingEngine;
import asianmc.math.Workspace;
import asianmc.problem.Problem;
import asianmc.result.Estimate;
import asianmc.result.Measure;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The mean of the prices of a strip's months, and of their Greeks. */
public record StripMean(List<Point> months) implements PricingEngine {
  /**
   * The search for one strike at which the mean is the target.
   *
   * @param months each month's search for a strike of its own
   */
  public static SolveEngine search(List<SolveEngine> months) {
    SolveEngine first = months.get(0);
    return new SolveEngine(
        Unknown.STRIKE,
        first.target(),
        first.shape(),
        strike -> struckAt(strike, months),
        point(months.stream().map(SolveEngine::trial).toList()));
  }

  private static @Nullable Point struckAt(double strike, List<SolveEngine> months) {
    List<Point> struck = new ArrayList<>();
    for (SolveEngine month : months) {
      Point point = month.trials().at(strike);
      if (point == null) {
        return null;
      }
      struck.add(point);
    }
    return point(struck);
  }

  /** The first month stands for the strip where a problem is needed, as to size the search. */
  private static Point point(List<Point> months) {
    Point first = months.get(0);
    return new Point(
        first.problem(), new StripMean(months), first.greeks(), first.confidence(), first.risk());
  }

  @Override
  public String label() {
    return months.get(0).engine().label();
  }

  /** Each month was checked when it was made. */
  @Override
  public @Nullable String objection(Problem problem) {
    return null;
  }

  @Override
  public List<Measure> extras() {
    return months.get(0).engine().extras();
  }

  @Override
  public Effort effort(Point point) {
    return months.stream().map(Point::effort).reduce(Effort::plus).orElseThrow();
  }

  @Override
  public Estimate price(Point point, Workspace space) {
    return mean(point, months.stream().map(month -> month.price(space)).toList());
  }

  /** The strip's estimate, from those of its months. */
  Estimate mean(Point point, List<Estimate> ofMonths) {
    EstimateSum sum = new EstimateSum();
    ofMonths.forEach(month -> sum.add(1.0 / months.size(), month));
    // The point has the first month's map of buckets, which does not hold for the mean.
    return sum.withEveryMeasure(point.priceOnly());
  }
}
