package asianmc.job.history;

import asianmc.curve.QuoteStyle;
import asianmc.curve.Smile;
import asianmc.curve.SmileConventions;
import asianmc.curve.SmileQuote;
import asianmc.curve.SmileSlice;
import asianmc.model.localvol.SmileFit;
import java.util.ArrayList;
import java.util.List;

/**
 * Moves today's smile by the past differences of its table, at equal time to expiry and equal
 * moneyness:
 *
 * <pre>moved(T, m) = today(T, m) + day(T, m) - dayBefore(T, m),   m = log(strike / forward)</pre>
 *
 * <p>Each smile is read against its own forwards. So the moved one is quoted by moneyness, and goes
 * with the forward when the day's move of the price is applied.
 */
final class SmileMoves {
  private SmileMoves() {}

  /** One day's smile, and whether a volatility was raised to keep total variance from falling. */
  record MovedSmile(Smile smile, boolean raised) {}

  /** {@code before} and {@code after} are the expiries of two past dates, by rising time. */
  static MovedSmile moved(SmileFit today, List<SmileSlice> before, List<SmileSlice> after) {
    List<SmileQuote> quotes = new ArrayList<>();
    boolean raised = false;
    SmileSlice shorter = null;
    double[] shorterMoved = {};
    for (SmileSlice slice : today.slices()) {
      double root = Math.sqrt(slice.time());
      double[] deviations = new double[slice.size()];
      for (int k = 0; k < deviations.length; k++) {
        double moneyness = slice.moneyness()[k];
        double own = slice.deviations()[k];
        double change =
            volatility(after, slice.time(), moneyness)
                - volatility(before, slice.time(), moneyness);
        double least = CurveMoves.LEAST_SHARE * own;
        // Where today's quotes already fall, the user has been told, and they are left so.
        if (shorter != null
            && spans(shorter, moneyness)
            && shorter.interpolate(shorter.deviations(), moneyness) <= own) {
          least = shorter.interpolate(shorterMoved, moneyness);
        }
        raised |= own + change * root < least;
        deviations[k] = Math.max(least, own + change * root);
        quotes.add(byMoneyness(slice.quotes().get(k), moneyness, deviations[k] / root));
      }
      shorter = slice;
      shorterMoved = deviations;
    }
    Smile smile = new Smile(quotes, SmileConventions.DEFAULT, null, today.smile().observed(), 0);
    return new MovedSmile(smile, raised);
  }

  private static boolean spans(SmileSlice slice, double moneyness) {
    return slice.moneyness()[0] <= moneyness && moneyness <= slice.moneyness()[slice.size() - 1];
  }

  private static SmileQuote byMoneyness(SmileQuote quote, double moneyness, double volatility) {
    return new SmileQuote(
        quote.time(),
        QuoteStyle.MONEYNESS,
        StrictMath.exp(moneyness),
        volatility,
        quote.expiry(),
        quote.label(),
        quote.place());
  }

  /**
   * A past smile's implied volatility: linear in moneyness between quotes, with total variance
   * linear in time between expiries, and flat outside both.
   */
  private static double volatility(List<SmileSlice> smile, double time, double moneyness) {
    int later = 0;
    while (later < smile.size() - 1 && smile.get(later).time() < time) {
      later++;
    }
    SmileSlice right = smile.get(later);
    if (later == 0 || time >= right.time()) {
      return Math.sqrt(totalVariance(right, moneyness) / right.time());
    }
    SmileSlice left = smile.get(later - 1);
    double share = (time - left.time()) / (right.time() - left.time());
    return Math.sqrt(
        ((1 - share) * totalVariance(left, moneyness) + share * totalVariance(right, moneyness))
            / time);
  }

  private static double totalVariance(SmileSlice slice, double moneyness) {
    double deviation = slice.interpolate(slice.deviations(), moneyness);
    return deviation * deviation;
  }
}
