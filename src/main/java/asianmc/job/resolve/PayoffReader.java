package asianmc.job.resolve;

import static asianmc.job.keys.ContractKeys.LEGS;
import static asianmc.job.keys.ContractKeys.STRIKE;
import static asianmc.job.keys.ContractKeys.TYPE;
import static asianmc.job.keys.PayoffKeys.BARRIER;
import static asianmc.job.keys.PayoffKeys.BARRIER_ON;
import static asianmc.job.keys.PayoffKeys.BARRIER_TYPE;

import asianmc.contract.Averaging;
import asianmc.contract.Barrier;
import asianmc.contract.BarrierPayoff;
import asianmc.contract.BarrierWatch;
import asianmc.contract.Payoff;
import asianmc.contract.PayoffTerm;
import asianmc.contract.PayoffType;
import asianmc.contract.Structure;
import asianmc.contract.TradeWarnings;
import asianmc.job.keys.ContractKeys;
import asianmc.job.keys.PayoffKeys;
import asianmc.job.keys.Settings;
import asianmc.job.keys.SolveKeys;
import asianmc.job.keys.TradeKeys;
import asianmc.job.values.Strike;
import asianmc.job.values.WrittenLegs;
import org.jspecify.annotations.Nullable;

/**
 * Reads what a trade pays: from {@code legs}, or else from {@code type} and {@code strike}, and its
 * barrier.
 */
public final class PayoffReader {
  private PayoffReader() {}

  /** Whether {@code legs} gives the payoff. Throws if one layer gives it in both ways. */
  static boolean hasLegs(Settings settings) {
    return settings.has(LEGS) && settings.prevails(LEGS, TYPE, STRIKE);
  }

  public static Payoff read(Settings settings) {
    Payoff payoff = withoutBarrier(settings);
    Barrier barrier = barrier(settings);
    if (barrier == null) {
      return payoff;
    }
    return barrier.watches() == BarrierWatch.AVERAGE
        ? withBarrierOnAverage(payoff, barrier, settings)
        : new BarrierPayoff(payoff, barrier);
  }

  private static Payoff withBarrierOnAverage(Payoff payoff, Barrier barrier, Settings settings) {
    if (floats(settings) || hasSecondAverage(settings)) {
      throw settings.fault(
          BARRIER_ON,
          "is average, which needs a fixed strike: a floating or averaged one moves apart from the"
              + " average that the barrier watches");
    }
    if (isGeometric(settings) && barrier.level() <= 0) {
      throw settings.fault(BARRIER, "must be positive, as a geometric average is");
    }
    Structure plain =
        payoff instanceof Structure structure ? structure : Structure.of(1, (PayoffTerm) payoff);
    Structure barred = new Structure(plain.parts(), barrier);
    // A strike that is sought has only a trial value here.
    if (barred.terms().get(0).quantity() == 0 && !settings.has(SolveKeys.SOLVE)) {
      settings.note(TradeWarnings.NEVER_PAYS.with());
    }
    return barred;
  }

  private static boolean hasSecondAverage(Settings settings) {
    return settings.has(TradeKeys.STRIKE_PERIOD) || settings.has(TradeKeys.STRIKE_FIXING_TIMES);
  }

  private static boolean isGeometric(Settings settings) {
    return settings.peek(ContractKeys.AVERAGE) == Averaging.GEOMETRIC;
  }

  private static Payoff digital(PayoffType type, double strike, Settings settings) {
    if (floats(settings) && isGeometric(settings)) {
      throw settings.fault(
          TYPE, "is a digital, which with a floating strike needs average = \"arithmetic\"");
    }
    return Structure.of(settings.get(PayoffKeys.PAYOUT), type.struckAt(strike));
  }

  /** Null if the trade has none. */
  private static @Nullable Barrier barrier(Settings settings) {
    if (!settings.has(BARRIER) && !settings.has(BARRIER_TYPE)) {
      return null;
    }
    if (!settings.has(BARRIER_TYPE)) {
      throw settings.fault(BARRIER, "needs a barrier_type: up-out, up-in, down-out or down-in");
    }
    if (!settings.has(BARRIER)) {
      throw settings.fault(BARRIER_TYPE, "needs a level; give barrier");
    }
    return new Barrier(settings.get(BARRIER), settings.get(BARRIER_TYPE), settings.get(BARRIER_ON));
  }

  private static Payoff withoutBarrier(Settings settings) {
    if (!hasLegs(settings)) {
      // Beside a second average, the strike is only what is added to that.
      Strike strike = hasSecondAverage(settings) ? settings.find(STRIKE) : settings.get(STRIKE);
      double level = strike == null ? 0 : strike.level();
      PayoffType type = settings.get(TYPE);
      return type.isDigital() ? digital(type, level, settings) : type.ofTrade(level);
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
