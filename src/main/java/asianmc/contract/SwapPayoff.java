package asianmc.contract;

import asianmc.math.Lanes;
import java.util.function.DoubleConsumer;

/** Pays {@code sum of the legs - strike}, which may be negative. */
public record SwapPayoff(double strike) implements PayoffTerm {
  @Override
  public SwapPayoff struckAt(double other) {
    return new SwapPayoff(other);
  }

  @Override
  public String label() {
    return "swap";
  }

  @Override
  public void pay(SimulatedFixings paths, double[] out) {
    Lanes.affine(1, paths.sumOfLegs(), -strike, out);
  }

  @Override
  public void describe(DoubleConsumer sink) {
    // In the place of an option's sign, which is 1 or -1.
    sink.accept(0);
    sink.accept(strike);
  }
}
