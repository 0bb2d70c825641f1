package asianmc.contract;

/** The kinds of {@link PayoffTerm} that a trade's type, or one of its legs, can name. */
public enum PayoffType {
  CALL,
  PUT,
  SWAP,
  DIGITAL_CALL,
  DIGITAL_PUT;

  public boolean isDigital() {
    return this == DIGITAL_CALL || this == DIGITAL_PUT;
  }

  public PayoffTerm struckAt(double strike) {
    return switch (this) {
      case CALL -> new OptionPayoff(OptionType.CALL, strike);
      case PUT -> new OptionPayoff(OptionType.PUT, strike);
      case SWAP -> new SwapPayoff(strike);
      case DIGITAL_CALL -> new DigitalPayoff(OptionType.CALL, strike, false);
      case DIGITAL_PUT -> new DigitalPayoff(OptionType.PUT, strike, false);
    };
  }

  /** The payoff of a trade of this type. A swap or a digital is a structure of one part. */
  public Payoff ofTrade(double strike) {
    return this == CALL || this == PUT ? struckAt(strike) : Structure.of(1, struckAt(strike));
  }
}
