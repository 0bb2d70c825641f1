package asianmc.engine;

import asianmc.math.Workspace;
import asianmc.problem.Problem;
import asianmc.problem.StrikeSpread;
import asianmc.result.Estimate;
import asianmc.result.Measure;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One method of pricing, with its own settings. Immutable, and shared between threads. */
public interface PricingEngine {
  /** The value of the {@code method} key. */
  String label();

  /**
   * Why it cannot price the problem, or null if it can. The text follows the method's name in an
   * error, as in {@code needs model = "black-scholes"}.
   */
  @Nullable String objection(Problem problem);

  /** What it reports besides the price and the Greeks; each gets a column. */
  default List<Measure> extras() {
    return List.of();
  }

  /** What the point will cost. This is asked of every point before work starts, so it is cheap. */
  Effort effort(Point point);

  /** Prices the whole point on the calling thread. */
  Estimate price(Point point, Workspace space);

  /**
   * This engine, drawing from the given random stream whatever the point. One that wraps another
   * must pass this on.
   */
  default PricingEngine onStream(long stream) {
    return this;
  }

  /**
   * The step between the strikes of a digital's {@link StrikeSpread}, as a share of its scale. The
   * spread errs by about {@code step^4 / 50}, and by this engine's error over the step, so a more
   * precise engine takes a shorter one.
   *
   * @param option at the digital's strike
   */
  default double spreadStep(Point option) {
    return 0.1;
  }

  /**
   * This engine for each option of a digital's spread, so that the digital meets the tolerance.
   *
   * @param scale the spread's {@link StrikeSpread#scale}: where errors are smooth in the strike, a
   *     digital's is about an option's over this
   * @param gain its {@link StrikeSpread#gain}, which holds for any errors
   */
  default PricingEngine inSpread(Point option, double scale, double gain) {
    return this;
  }

  /** Prepares to price the point's trade in other markets. The point asks for no Greeks. */
  default Repricer repricer(Point base, Workspace space) {
    return (moved, own) -> price(base.in(moved), own);
  }

  /** The point's work in blocks that threads and ranks can share, or null if it is one piece. */
  default @Nullable Simulation simulation(Point point) {
    return null;
  }

  /** A new search whose result is the point's, or null if nothing about it is unknown. */
  default @Nullable Search search() {
    return null;
  }
}
