package asianmc.contract;

import java.util.function.DoubleConsumer;

/**
 * A digital call pays 1 if {@code sum of the legs > strike}, and a digital put if it is less.
 *
 * @param paysAtStrike whether it also pays if the two are equal, as a barrier that is touched does
 */
public record DigitalPayoff(OptionType type, double strike, boolean paysAtStrike)
    implements PayoffTerm {
  /** 1 for a call and -1 for a put. */
  public int sign() {
    return type.sign();
  }

  @Override
  public DigitalPayoff struckAt(double other) {
    return new DigitalPayoff(type, other, paysAtStrike);
  }

  @Override
  public String label() {
    return type == OptionType.CALL ? "digital-call" : "digital-put";
  }

  public boolean pays(double sumOfLegs) {
    return sumOfLegs == strike ? paysAtStrike : sign() * (sumOfLegs - strike) > 0;
  }

  @Override
  public void pay(SimulatedFixings paths, double[] out) {
    double[] sums = paths.sumOfLegs();
    for (int lane = 0; lane < out.length; lane++) {
      out[lane] = pays(sums[lane]) ? 1 : 0;
    }
  }

  @Override
  public void describe(DoubleConsumer sink) {
    // In the place of an option's sign, which is 1 or -1.
    sink.accept(2 * sign());
    sink.accept(strike);
  }
}
