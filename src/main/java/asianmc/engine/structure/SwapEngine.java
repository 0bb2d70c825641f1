package asianmc.engine.structure;

import asianmc.contract.SwapPayoff;
import asianmc.engine.Effort;
import asianmc.engine.Point;
import asianmc.engine.PricingEngine;
import asianmc.engine.Valuation;
import asianmc.engine.analytic.DeterministicValuation;
import asianmc.engine.analytic.Formula;
import asianmc.math.Workspace;
import asianmc.problem.Mesh;
import asianmc.problem.Observations;
import asianmc.problem.Problem;
import asianmc.result.Estimate;
import asianmc.result.Reading;
import asianmc.risk.GreekDefinition;
import org.jspecify.annotations.Nullable;

/**
 * A swap on an arithmetic average, which under any model is worth
 *
 * <pre>discount (past fixings + weighted forwards - strike)</pre>
 */
public final class SwapEngine implements PricingEngine, Formula {
  @Override
  public String label() {
    return "analytic";
  }

  @Override
  public @Nullable String objection(Problem problem) {
    return null;
  }

  @Override
  public Effort effort(Point point) {
    return DeterministicValuation.effort(point, false);
  }

  @Override
  public Estimate price(Point point, Workspace space) {
    Estimate estimate = new DeterministicValuation(point, point.problem(), this).estimate();
    // Many of a swap's Greeks are 0, of which a finite difference leaves only its rounding.
    for (GreekDefinition greek : point.greeks()) {
      Reading reading = estimate.get(greek.measure());
      if (reading.value() != 0 && Math.abs(reading.value()) <= reading.error()) {
        estimate = estimate.with(greek.measure(), new Reading(0, reading.error()));
      }
    }
    return estimate;
  }

  @Override
  public Valuation value(Problem problem, Mesh mesh) {
    Observations fixings = problem.observe(mesh);
    double strike = ((SwapPayoff) problem.contract().payoff()).strike();
    double exposure = fixings.exposure(fixings.today) + fixings.exposure(fixings.terms);
    double discount = problem.discount();
    return new Valuation(discount * (fixings.meanSum() - strike), discount * exposure, 0);
  }
}
