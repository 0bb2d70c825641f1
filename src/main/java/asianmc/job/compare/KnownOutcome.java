package asianmc.job.compare;

import asianmc.engine.Effort;
import asianmc.engine.Point;
import asianmc.engine.PricingEngine;
import asianmc.job.resolve.WorthlessOption;
import asianmc.math.Workspace;
import asianmc.problem.Problem;
import asianmc.result.Estimate;
import asianmc.result.Measure;
import asianmc.result.Reading;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Stands in for a revaluation that needs no pricing, since nothing changed or the trade failed. */
public record KnownOutcome(Estimate estimate) implements PricingEngine {
  /** The estimator of a state whose price is that of the state before it. */
  public static final String UNCHANGED = "unchanged";

  private static final double NANOSECONDS = 20_000;

  static final Point SAME_AS_BEFORE =
      point(new Estimate(Map.of(Measure.PRICE, new Reading(0, 0)), 0, 0, UNCHANGED, List.of(), ""));

  static Point point(Estimate estimate) {
    return new Point(WorthlessOption.PROBLEM, new KnownOutcome(estimate), List.of(), 0.95);
  }

  @Override
  public String label() {
    return UNCHANGED;
  }

  @Override
  public @Nullable String objection(Problem problem) {
    return null;
  }

  @Override
  public Effort effort(Point point) {
    return Effort.of(NANOSECONDS);
  }

  @Override
  public Estimate price(Point point, Workspace space) {
    return estimate;
  }
}
