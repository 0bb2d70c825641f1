package asianmc.model.jump;

import asianmc.market.Market;
import asianmc.model.ConditionallyLognormal;
import asianmc.model.Jumping;
import asianmc.model.Jumps;
import asianmc.model.Model;
import asianmc.model.TimeGrid;
import asianmc.model.VolatilityScheme;
import java.util.List;
import java.util.function.DoubleConsumer;

/**
 * A model with independent jumps added, and its forwards unchanged. Given the jumps' times, their
 * sizes are normal, so the price is still lognormal. The last two parts serve theta, and are
 * otherwise 0.
 *
 * @param lead further years of jumps, which fall before the first time that matters
 * @param shock further variance before that time
 */
public record JumpDiffusion(
    ConditionallyLognormal diffusion, Jumps jumps, double lead, double shock) implements Jumping {
  public JumpDiffusion(ConditionallyLognormal diffusion, Jumps jumps) {
    this(diffusion, jumps, 0, 0);
  }

  @Override
  public VolatilityScheme dynamics(Market market, TimeGrid grid) {
    return new JumpScheme(this, diffusion.dynamics(market, grid), grid);
  }

  /** Shifts the volatility between jumps. */
  @Override
  public Model withVolatilityShift(double amount) {
    return with(diffusion.withVolatilityShift(amount));
  }

  @Override
  public List<String> quotes(double horizon) {
    return diffusion.quotes(horizon);
  }

  @Override
  public Model withQuoteShift(int quote, double amount) {
    return with(diffusion.withQuoteShift(quote, amount));
  }

  @Override
  public double lowestVolatility() {
    return diffusion.lowestVolatility();
  }

  @Override
  public double volatilityRoom() {
    return diffusion.volatilityRoom();
  }

  @Override
  public double typicalVolatility(double horizon) {
    return diffusion.typicalVolatility(horizon);
  }

  @Override
  public double order() {
    return diffusion.order();
  }

  @Override
  public Model after(double moment) {
    return with(diffusion.after(moment));
  }

  @Override
  public Model holdingJumps(double moment) {
    return new JumpDiffusion(
        (ConditionallyLognormal) diffusion.after(moment), jumps, lead + moment, shock);
  }

  @Override
  public Model withOneJump() {
    return new JumpDiffusion(diffusion, jumps, lead, shock + jumps.variance());
  }

  @Override
  public double[] kinks() {
    return diffusion.kinks();
  }

  @Override
  public boolean stepped() {
    return diffusion.stepped();
  }

  @Override
  public int normalsPerStep() {
    return diffusion.normalsPerStep();
  }

  @Override
  public int defaultSteps(double horizon) {
    return diffusion.defaultSteps(horizon);
  }

  @Override
  public void describe(DoubleConsumer sink) {
    diffusion.describe(sink);
    for (double value :
        new double[] {jumps.intensity(), jumps.mean(), jumps.deviation(), lead, shock}) {
      sink.accept(value);
    }
  }

  private Model with(Model other) {
    return new JumpDiffusion((ConditionallyLognormal) other, jumps, lead, shock);
  }
}
