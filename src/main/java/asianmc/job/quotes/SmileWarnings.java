package asianmc.job.quotes;

import static asianmc.diagnostic.DiagnosticKind.note;
import static asianmc.diagnostic.DiagnosticKind.warning;

import asianmc.diagnostic.DiagnosticKind;

/** The warnings about smiles and option chains. */
public final class SmileWarnings {
  public static final DiagnosticKind NO_SMILE =
      warning("local-volatility is black-scholes where no {} gives the volatility");
  public static final DiagnosticKind EXPIRED =
      warning("{}: the quotes of {} have expired, and are left out");
  public static final DiagnosticKind FUTURE_WITHOUT_QUOTES =
      warning(
          "{} has no expiry on or before that of the future at {} years, which takes its own"
              + " volatility");
  public static final DiagnosticKind SMILE_LONG_BEFORE_FUTURE =
      warning(
          "{} of {} replaces the own volatility of the future that expires {}, over two months"
              + " later: add that future's smile, or use model = \"gabillon\", which scales the"
              + " smile to each future's volatility");
  public static final DiagnosticKind SMALL_ARBITRAGE =
      warning("{} allows a little arbitrage: {}; the fit misses by {} at most, at {}");
  public static final DiagnosticKind FIT_MISSES = warning("the fit misses by {} at most, at {}");
  public static final DiagnosticKind SCENARIO_ARBITRAGE =
      warning(
          "{}: a scenario leaves arbitrage in the quotes, and the fit misses them by {} half a"
              + " point");
  public static final DiagnosticKind STRIKES_ON_ONE_SIDE =
      warning(
          "every strike of {} lies well {} its forward price of {}; check the market's price and"
              + " the strikes' unit");
  public static final DiagnosticKind STRIKES_LIKE_MONEYNESS =
      warning(
          "the strikes are centred on {}, but the forward price is {}; if they are shares of the"
              + " forward, title them \"moneyness\"");
  public static final DiagnosticKind CONVENTION_AGAINST_TITLE =
      warning("{} is {}, and holds, though the smile's title says {}");

  public static final DiagnosticKind READ_AS_PERCENT =
      warning("the volatilities are so large that they are read as per cent: to say so, {}");
  public static final DiagnosticKind PERHAPS_PERCENT =
      warning("every volatility is {}% or more: if they are in per cent already, {}");
  public static final DiagnosticKind DAYS_AS_YEARS =
      warning("the expiry {} is read as years: if it is days, {}");
  public static final DiagnosticKind MONTH_AS_FRACTION =
      warning("the expiry {} is read as a fraction of a year: if it is a month, write the date");
  public static final DiagnosticKind TWO_COLUMNS =
      warning("the column {} is read as {}, and {} is not: to say so, {}");
  public static final DiagnosticKind CALLS_AND_PUTS_DIFFER =
      warning(
          "calls and puts of one strike differ in volatility, so those out of the money are read");

  public static final DiagnosticKind CHAIN_FITTED =
      note(
          "{}: {} options of {} expiries are fitted; besides their twins in the money, {} are"
              + " dropped{}");
  public static final DiagnosticKind CHAIN_OUTSIDE_BID_ASK =
      warning(
          "the fit leaves the bid and ask of {} of the chain's {} options, by {} at most, at {}");
  public static final DiagnosticKind CHAIN_FORWARD =
      warning(
          "{}: the calls and puts of {} imply a forward price of {}, but the job's is {}; check the"
              + " market's price, rate and dividend");
  public static final DiagnosticKind CHAIN_VOLATILITIES_REPLACED =
      warning(
          "{}: the chain's volatilities of calls and puts disagree, as if from a wrong forward, so"
              + " they come from the mids by Black's formula");
  public static final DiagnosticKind CHAIN_VOLATILITIES_OFF_PRICES =
      warning(
          "{}: {} of the chain's {} volatilities do not give a price between their bid and ask;"
              + " check valuation_date and rate");
  public static final DiagnosticKind CHAIN_STRIKES_IN_THOUSANDTHS =
      warning(
          "{}: the strikes are about 1000 times the forward price, so they are read as"
              + " thousandths, as OptionMetrics writes them");

  private SmileWarnings() {}
}
