package asianmc.risk;

import asianmc.market.Market;
import asianmc.market.Quote;
import asianmc.market.Scenario;
import asianmc.market.Shift;
import asianmc.problem.Problem;
import asianmc.result.Measure;
import java.util.function.DoubleFunction;

/**
 * Delta and gamma of a trade on one market. They have no bump, since each engine finds them in its
 * own way.
 */
public enum SpotGreek implements GreekDefinition {
  DELTA(Measure.DELTA),
  GAMMA(Measure.GAMMA);

  private final Measure measure;

  SpotGreek(Measure measure) {
    this.measure = measure;
  }

  @Override
  public Measure measure() {
    return measure;
  }

  /**
   * How to compute this Greek for a problem on one market. If a smile is read again as the price
   * moves, an engine's own delta and gamma would miss that, so a finite difference replaces them.
   * It does for the reciprocal of an average too, which is no sum of fixings.
   */
  public GreekDefinition of(Problem problem) {
    if (!problem.readsItsStrike() && !problem.convertsAtAverageRate()) {
      return this;
    }
    Market market = problem.snapshot().markets().get(0);
    double spread = market.assets().get(0).typicalMove(problem.horizon());
    if (this == GAMMA) {
      return new MarketGamma(measure, market.name(), spread);
    }
    DoubleFunction<Scenario> move = amount -> new Shift(Shift.Target.PRICE, amount);
    return new QuoteGreek(
        measure, new Quote(Quote.QuoteKind.PRICE, market.name(), Quote.ALL, spread, move));
  }
}
