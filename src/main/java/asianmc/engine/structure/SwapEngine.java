package asianmc.engine.structure;

import asianmc.contract.SwapPayoff;
import asianmc.engine.Effort;
import asianmc.engine.Point;
import asianmc.engine.PricingEngine;
import asianmc.engine.Repricer;
import asianmc.engine.Valuation;
import asianmc.engine.analytic.DeterministicValuation;
import asianmc.engine.analytic.Formula;
import asianmc.market.Snapshot;
import asianmc.math.Workspace;
import asianmc.problem.Mesh;
import asianmc.problem.Observations;
import asianmc.problem.Problem;
import asianmc.problem.TermLayout;
import asianmc.result.Estimate;
import asianmc.result.Reading;
import asianmc.risk.GreekDefinition;
import java.util.List;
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

  /** Only a quanto, and a conversion at the average rate, depend on the models. */
  @Override
  public @Nullable String objection(Problem problem) {
    return problem.snapshot().currencies().quanto() || problem.convertsAtAverageRate()
        ? problem.objection()
        : null;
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

  /** The fixings are laid out once, and each market gives only their forwards and the discount. */
  @Override
  public Repricer repricer(Point base, Workspace space) {
    Problem problem = base.problem();
    Observations fixings = problem.observations();
    if (problem.continuous() || !fixings.today.isEmpty() || fixings.convertedAverages != null) {
      return PricingEngine.super.repricer(base, space);
    }
    TermLayout layout = new TermLayout(fixings);
    double fixedPart = fixings.past - ((SwapPayoff) problem.contract().payoff()).strike();
    boolean quanto = problem.snapshot().currencies().quanto();
    return (moved, own) -> {
      Snapshot drifted =
          quanto ? Problem.of(problem.contract(), moved).observations().snapshot : moved;
      double payoff = fixedPart;
      for (double mean : layout.means(drifted)) {
        payoff += mean;
      }
      double value = moved.discount().discountFactor(problem.maturity()) * payoff;
      return base.checked(new Reading(value, 0), greek -> Reading.NONE, 1, 0, label(), List.of());
    };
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
