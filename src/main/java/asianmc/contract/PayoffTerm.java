package asianmc.contract;

/**
 * A payoff that depends on one number only, the sum of the contract's legs, and compares it with a
 * strike. A {@link Structure} is a weighted sum of these.
 */
public sealed interface PayoffTerm extends Payoff permits OptionPayoff, SwapPayoff, DigitalPayoff {
  double strike();

  /** The same kind of payoff at another strike. */
  PayoffTerm struckAt(double strike);

  /** The word for its kind, such as {@code call}. */
  String label();
}
