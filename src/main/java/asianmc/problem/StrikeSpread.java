package asianmc.problem;

import asianmc.contract.Contract;
import asianmc.contract.DigitalPayoff;
import asianmc.contract.OptionPayoff;
import asianmc.model.KnownVolatility;
import asianmc.model.Model;
import asianmc.model.Normal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A digital as the slope of its option in the strike, from six options a step {@code h} apart:
 *
 * <pre>
 * digital call = -dC/dK
 *              = (45 (C[-1] - C[1]) - 9 (C[-2] - C[2]) + (C[-3] - C[3])) / 60h + O(h^6)
 * </pre>
 *
 * <p>where {@code C[i]} is the call at {@code K + i h}. A digital put is {@code dP/dK}. The same
 * prices give a rule of lower order. The difference of the two rules is about the error of that
 * worse one, and is counted as the error of the better. Each option reads a smile at its own
 * strike, so the slope includes the skew.
 *
 * <p>With a floating strike the option is {@code max(final price - average - k, 0)}, and the slope
 * is that at {@code k = 0}. The fast methods take only {@code k > 0}, so that rule is one-sided, of
 * fifth order, and has a shorter step.
 *
 * @param weights of the options, which add up to the digital
 * @param check the weights that give the difference of the two rules
 */
public record StrikeSpread(List<Problem> options, double[] weights, double[] check) {
  public static final int OPTIONS = 6;

  /** The position of an option that is close to the digital's own strike. */
  public static final int MIDDLE = 2;

  /**
   * @param offsets of the strikes, in steps
   * @param slope the weights that give {@code 60 h} times the derivative
   * @param lowerOrder the same, with an error of order {@code h^4}
   */
  private record SlopeRule(double[] offsets, double[] slope, double[] lowerOrder) {}

  private static final SlopeRule CENTRAL =
      new SlopeRule(
          new double[] {-3, -2, -1, 1, 2, 3},
          new double[] {-1, 9, -45, 45, -9, 1},
          new double[] {0, 5, -40, 40, -5, 0});

  /** The first strike is just above 0, so that all six options have the same terms. */
  private static final SlopeRule FORWARD =
      new SlopeRule(
          new double[] {1e-15, 1, 2, 3, 4, 5},
          new double[] {-137, 300, -300, 200, -75, 12},
          new double[] {-125, 240, -180, 80, -15, 0});

  private static final double FORWARD_STEP_SHARE = 1.0 / 3;

  /** A scale is at least this share of its rough size, however well the terms cancel. */
  private static final double LEAST_SCALE = 1e-3;

  /** A shorter step than this share of the strike would be lost in the strike's rounding. */
  private static final double LEAST_STEP = 1e-9;

  /** The spread of a problem whose contract {@link Contract#isDigital}, with this step. */
  public static StrikeSpread of(Problem digital, double step) {
    DigitalPayoff payoff = (DigitalPayoff) digital.contract().payoff();
    boolean oneSided = isOneSided(digital.contract());
    SlopeRule rule = oneSided ? FORWARD : CENTRAL;
    double h =
        Math.max(
            oneSided ? FORWARD_STEP_SHARE * step : step, LEAST_STEP * Math.abs(payoff.strike()));
    List<Problem> options = new ArrayList<>(OPTIONS);
    double[] weights = new double[OPTIONS];
    double[] check = new double[OPTIONS];
    for (int i = 0; i < OPTIONS; i++) {
      options.add(
          digital.with(new OptionPayoff(payoff.type(), payoff.strike() + rule.offsets[i] * h)));
      weights[i] = -payoff.sign() * rule.slope[i] / (60 * h);
      check[i] = (rule.slope[i] - rule.lowerOrder[i]) / (60 * h);
    }
    return new StrikeSpread(options, weights, check);
  }

  private static boolean isOneSided(Contract contract) {
    return contract.floating() && contract.averagesOnePrice();
  }

  /** An option at the digital's own strike, of the shape that all those of its spread have. */
  public static Problem option(Problem digital) {
    DigitalPayoff payoff = (DigitalPayoff) digital.contract().payoff();
    double strike = isOneSided(digital.contract()) ? Double.MIN_NORMAL : payoff.strike();
    return digital.with(new OptionPayoff(payoff.type(), strike));
  }

  /** The factor by which the digital's error may exceed that of each option. */
  public double gain() {
    return Arrays.stream(weights).map(Math::abs).sum();
  }

  /**
   * The change of an option's strike over which its slope changes much, so that a step must be
   * small beside it. That is the standard deviation of the sum. If the sum is of positive prices,
   * its logarithm is nearer to normal, and the scale is in proportion to what is left of the
   * strike.
   */
  public static double scale(Problem option) {
    Observations fixings = option.observations();
    double gross = fixings.gross();
    double deviation = deviation(fixings);
    if (!(deviation > 0)) {
      // A volatility that is not known today may be typically 0.
      deviation = gross > 0 ? 10 * LEAST_SCALE * gross : 1;
    }
    if (option.any(Normal.class) || gross == 0) {
      return deviation;
    }
    Contract contract = option.contract();
    if (contract.geometric()) {
      return Math.abs(contract.option().strike())
          * Math.min(1, deviation / Math.abs(fixings.meanSum()));
    }
    double level = fixings.side() == 0 ? gross : fixings.side() * fixings.strikeLeft();
    return Math.max(level, LEAST_SCALE * gross) * Math.min(1, deviation / gross);
  }

  /**
   * The standard deviation of the later terms' sum, to first order in the volatilities. With {@code
   * e} for a term's exposure to an asset's normal, each term adds {@code e cov (e + 2 later e)}.
   */
  private static double deviation(Observations fixings) {
    double[] later = new double[fixings.assets.size()];
    double variance = 0;
    double uncancelled = 0;
    for (int j = fixings.terms.size() - 1; j >= 0; j--) {
      Term term = fixings.terms.get(j);
      boolean normal = fixings.assets.get(term.asset()).model() instanceof Normal;
      double mean = fixings.mean(term);
      int[] assets = {term.asset(), term.rate()};
      double[] exposures = {normal ? fixings.scale(term) : mean, term.power() * mean};
      for (int k = 0; k < (term.converted() ? 2 : 1); k++) {
        int asset = assets[k];
        double own = covariance(fixings, asset, asset, term.time());
        variance += exposures[k] * exposures[k] * own;
        uncancelled += Math.abs(exposures[k]) * Math.sqrt(own);
        for (int other = 0; other < later.length; other++) {
          if (later[other] != 0) {
            double shared = other == asset ? own : covariance(fixings, asset, other, term.time());
            variance += 2 * exposures[k] * later[other] * shared;
          }
        }
        later[asset] += exposures[k];
      }
    }
    return Math.max(Math.sqrt(Math.max(0, variance)), LEAST_SCALE * uncancelled);
  }

  /** Of two assets' normals up to a time; roughly, if a volatility is not known today. */
  private static double covariance(Observations fixings, int first, int second, double time) {
    Model one = fixings.assets.get(first).model();
    Model other = fixings.assets.get(second).model();
    if (one instanceof KnownVolatility known && other instanceof KnownVolatility) {
      return first == second ? known.variance(0, time) : fixings.covariance(first, second, 0, time);
    }
    return fixings.correlation(first, second)
        * one.typicalVolatility(time)
        * other.typicalVolatility(time)
        * time;
  }
}
