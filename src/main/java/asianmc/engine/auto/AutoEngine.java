package asianmc.engine.auto;

import asianmc.engine.Effort;
import asianmc.engine.Point;
import asianmc.engine.PricingEngine;
import asianmc.engine.Repricer;
import asianmc.engine.Simulation;
import asianmc.math.Workspace;
import asianmc.problem.Problem;
import asianmc.result.Estimate;
import org.jspecify.annotations.Nullable;

/**
 * The {@code auto} method. It uses the {@code direct} engine, which samples nothing, if that
 * applies and its estimated cost is no higher; otherwise, or if that fails, it uses {@code
 * sampling}. The costs are formulas of the point and not timings, so every machine makes the same
 * choice.
 */
public record AutoEngine(PricingEngine direct, PricingEngine sampling) implements PricingEngine {
  @Override
  public String label() {
    return "auto";
  }

  @Override
  public @Nullable String objection(Problem problem) {
    return direct.objection(problem) == null ? null : sampling.objection(problem);
  }

  @Override
  public Effort effort(Point point) {
    return (isDirect(point) ? direct : sampling).effort(point);
  }

  @Override
  public Estimate price(Point point, Workspace space) {
    Estimate estimate = isDirect(point) ? direct.price(point, space) : null;
    return estimate != null && estimate.error().isEmpty() ? estimate : sampling.price(point, space);
  }

  @Override
  public @Nullable Simulation simulation(Point point) {
    return isDirect(point) ? null : sampling.simulation(point);
  }

  @Override
  public PricingEngine onStream(long stream) {
    return new AutoEngine(direct, sampling.onStream(stream));
  }

  @Override
  public double spreadStep(Point option) {
    return (isDirect(option) ? direct : sampling).spreadStep(option);
  }

  @Override
  public PricingEngine inSpread(Point option, double scale, double gain) {
    return new AutoEngine(
        direct.inSpread(option, scale, gain), sampling.inSpread(option, scale, gain));
  }

  /** The base chooses for every market, so that a difference of prices is of one method. */
  @Override
  public Repricer repricer(Point base, Workspace space) {
    if (!isDirect(base)) {
      return sampling.repricer(base, space);
    }
    Repricer preferred = direct.repricer(base, space);
    return (moved, own) -> {
      Estimate estimate = preferred.price(moved, own);
      return estimate.error().isEmpty() ? estimate : sampling.price(base.in(moved), own);
    };
  }

  private boolean isDirect(Point point) {
    if (direct.objection(point.problem()) != null) {
      return false;
    }
    Effort sampled = sampling.effort(point);
    return direct.effort(point).blockCost() <= sampled.blocks() * sampled.blockCost();
  }
}
