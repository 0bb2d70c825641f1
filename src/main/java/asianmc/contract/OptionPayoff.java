package asianmc.contract;

import asianmc.math.Lanes;
import java.util.function.DoubleConsumer;

/**
 * A call pays {@code max(sum of the legs - strike, 0)}, and a put the same with the sign turned.
 * Every fast method takes this payoff.
 */
public record OptionPayoff(OptionType type, double strike) implements PayoffTerm {
  /** 1 for a call and -1 for a put. */
  public int sign() {
    return type.sign();
  }

  @Override
  public OptionPayoff struckAt(double other) {
    return new OptionPayoff(type, other);
  }

  @Override
  public String label() {
    return type == OptionType.CALL ? "call" : "put";
  }

  @Override
  public void pay(SimulatedFixings paths, double[] out) {
    Lanes.affine(sign(), paths.sumOfLegs(), -sign() * strike, out);
    Lanes.clamp(out, 0, Double.POSITIVE_INFINITY, out);
  }

  @Override
  public void describe(DoubleConsumer sink) {
    sink.accept(sign());
    sink.accept(strike);
  }
}
