package asianmc.engine.exercise;

import asianmc.math.Lanes;
import asianmc.math.Workspace;
import asianmc.model.MarkovVolatility;
import asianmc.random.Draws;
import java.util.Arrays;
import java.util.List;

/**
 * One price with a random volatility or jumps. Its level grows by {@code exp(growth - variance / 2
 * + sqrt(variance) z)}. The shocks are {@code z}, and the move of the scheme's next Brownian
 * motion.
 */
record VolatilityProcess(MarkovVolatility scheme, int factors) implements PriceProcess {
  VolatilityProcess(MarkovVolatility scheme) {
    this(scheme, scheme.initialFactors().length);
  }

  @Override
  public double[] initialState() {
    double[] state = new double[1 + factors];
    state[0] = 1;
    System.arraycopy(scheme.initialFactors(), 0, state, 1, factors);
    return state;
  }

  @Override
  public List<double[]> clocks() {
    return scheme.clocks();
  }

  @Override
  public int shocks() {
    return 2;
  }

  @Override
  public void advance(int date, double[][] state, Draws draws, double[][] shocks, Workspace space) {
    long mark = space.mark();
    double[] growth = space.row();
    double[] variance = space.row();
    SummingDraws summing = new SummingDraws(draws, shocks[1]);
    Lanes.fill(0, shocks[1]);
    scheme.advance(
        date, Arrays.copyOfRange(state, 1, 1 + factors), summing, growth, variance, space);
    Lanes.affine(1 / Math.sqrt(Math.max(1, summing.steps)), shocks[1], 0, shocks[1]);
    Lanes.copy(draws.increment(0, date), shocks[0]);
    Lanes.addScaled(-0.5, variance, growth);
    Lanes.sqrt(variance, variance);
    Lanes.addProduct(1, variance, shocks[0], growth);
    space.exp.apply(growth, growth);
    Lanes.product(1, growth, state[0], state[0]);
    space.release(mark);
  }

  /** Adds up the increments of Brownian motion 1 as they are read. */
  private static final class SummingDraws implements Draws {
    private final Draws draws;
    private final double[] sum;
    private int steps;

    SummingDraws(Draws draws, double[] sum) {
      this.draws = draws;
      this.sum = sum;
    }

    @Override
    public double[] increment(int driver, int step) {
      double[] row = draws.increment(driver, step);
      if (driver == 1) {
        Lanes.addScaled(1, row, sum);
        steps++;
      }
      return row;
    }
  }
}
