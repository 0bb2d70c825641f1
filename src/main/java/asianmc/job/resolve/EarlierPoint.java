package asianmc.job.resolve;

import asianmc.contract.Contract;
import asianmc.engine.Point;
import asianmc.market.Snapshot;
import asianmc.problem.Problem;
import asianmc.risk.GreekDefinition;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a valid point of a trade that many points share, for the others to take over what they have
 * in common with it. They get what they would have worked out themselves.
 */
final class EarlierPoint {
  private record PointAsAsked(Point point, List<GreekDefinition> asked) {}

  private volatile @Nullable PointAsAsked earlier;

  Problem problem(Contract contract, Snapshot snapshot) {
    PointAsAsked known = earlier;
    return known == null
        ? Problem.of(contract, snapshot)
        : known.point.problem().alike(contract, snapshot);
  }

  boolean correlationsPossible(Problem problem) {
    PointAsAsked known = earlier;
    return (known != null && differOnlyInStrike(known.point.problem(), problem))
        || problem.correlationsPossible();
  }

  /** Gives the point, with its buckets if it asks for {@code risk}. */
  Point completed(Point point, boolean risk) {
    PointAsAsked known = earlier;
    if (risk
        && known != null
        && !known.point.risk().isEmpty()
        && known.asked.equals(point.greeks())
        && differOnlyInStrike(known.point.problem(), point.problem())) {
      return new Point(
          point.problem(),
          point.engine(),
          known.point.greeks(),
          point.confidence(),
          known.point.risk());
    }
    Point complete = risk ? point.withRisk() : point;
    if (known == null) {
      earlier = new PointAsAsked(complete, point.greeks());
    }
    return complete;
  }

  /** A call and a put count as one. A smile that is read at each strike gives each a snapshot. */
  private static boolean differOnlyInStrike(Problem one, Problem other) {
    return one.snapshot() == other.snapshot()
        && one.contract().legs() == other.contract().legs()
        && one.contract().isOption()
        && other.contract().isOption();
  }
}
