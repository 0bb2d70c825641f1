package asianmc.job.resolve;

import static asianmc.job.keys.ContractKeys.LEGS;
import static asianmc.job.keys.ContractKeys.STRIKE;
import static asianmc.job.keys.ContractKeys.TYPE;

import asianmc.contract.Payoff;
import asianmc.job.keys.Settings;
import asianmc.job.keys.TradeKeys;
import asianmc.job.values.Strike;
import asianmc.job.values.WrittenLegs;

/** Reads what a trade pays: from {@code legs}, or else from {@code type} and {@code strike}. */
public final class PayoffReader {
  private PayoffReader() {}

  /** Whether {@code legs} gives the payoff. Throws if one layer gives it in both ways. */
  static boolean hasLegs(Settings settings) {
    return settings.has(LEGS) && settings.prevails(LEGS, TYPE, STRIKE);
  }

  public static Payoff read(Settings settings) {
    if (!hasLegs(settings)) {
      // Beside a second average, the strike is only what is added to that.
      boolean optional =
          settings.has(TradeKeys.STRIKE_PERIOD) || settings.has(TradeKeys.STRIKE_FIXING_TIMES);
      Strike strike = optional ? settings.find(STRIKE) : settings.get(STRIKE);
      return settings.get(TYPE).ofTrade(strike == null ? 0 : strike.level());
    }
    // Asking for the type keeps its default out of the stored job, where it would clash with legs.
    settings.find(TYPE);
    WrittenLegs legs = settings.get(LEGS);
    if (legs.hasUnknown()) {
      throw settings.fault(
          LEGS, "has a ? for a strike; give the strike, or set solve = \"strike\"");
    }
    return legs.structure();
  }

  public static boolean floats(Settings settings) {
    Strike strike = settings.peek(STRIKE);
    return strike != null && strike.floating() && !hasLegs(settings);
  }
}
