package asianmc.problem;

import asianmc.contract.Contract;
import asianmc.contract.Conversion;
import asianmc.contract.Leg;
import asianmc.contract.PayoffTerm;
import asianmc.contract.Reference;
import asianmc.contract.Schedule;
import asianmc.market.Asset;
import asianmc.market.Denomination;
import asianmc.math.Lanes;
import asianmc.math.Scalars;
import asianmc.math.Workspace;
import asianmc.model.KnownVolatility;
import asianmc.model.Lognormal;
import asianmc.model.Normal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The legs of a contract that converts at the average rate. With {@code A} a leg's average price,
 * {@code B} its average rate and {@code p} 1 or -1, they add up to
 *
 * <pre>sum over the legs of weight A B^p</pre>
 *
 * <p>This is not linear in the fixings. The {@link Observations} of such a contract have a term for
 * each fixing of a price or a rate, weighted as in the sum's tangent at the forwards. They give its
 * sizes, and its value once nothing is random. Any other value must come from this class.
 *
 * <p>The trade is paid in the currency of the converted price, and in that currency's measure each
 * day's converted price has the mean that the two forwards give. Let {@code c(t)} be the covariance
 * of the price's and the rate's normals up to a fixing, and {@code v(t)} the rate's variance. By
 * Girsanov's theorem the price's normal then has the mean {@code -p c(t)}, and that of a rate that
 * divides has the mean {@code v(t)}.
 */
public final class ConvertedAverages {
  private static final FixingAverage ONE = new FixingAverage(1, new int[0], new double[0]);

  /** {@code known + sum of weights[j] * (the price of later term terms[j])}. The terms rise. */
  public record FixingAverage(double known, int[] terms, double[] weights) {
    /** Its value if the later terms have these prices. */
    public double at(double[] prices) {
      double sum = known;
      for (int j = 0; j < terms.length; j++) {
        sum += weights[j] * prices[terms[j]];
      }
      return sum;
    }

    private double[] row(IntFunction<double[]> prices, Workspace space) {
      double[] sum = space.row(known);
      for (int j = 0; j < terms.length; j++) {
        Lanes.addScaled(weights[j], prices.apply(terms[j]), sum);
      }
      return sum;
    }
  }

  /** {@code weight * price}, times or over {@code rate}. An average that a leg lacks is 1. */
  public record ConvertedLeg(
      double weight, FixingAverage price, FixingAverage rate, boolean divides) {
    public double value(double averagePrice, double averageRate) {
      return averagePrice * byPrice(averageRate);
    }

    /** The value's derivative in the average price. */
    public double byPrice(double averageRate) {
      return divides ? weight / averageRate : weight * averageRate;
    }

    /** The value's derivative in the average rate. */
    public double byRate(double averagePrice, double averageRate) {
      return weight * (divides ? -averagePrice / averageRate / averageRate : averagePrice);
    }
  }

  private final Observations observations;
  private final Contract contract;

  /** The later terms, of which only the times and the assets count here. */
  private final List<Term> terms;

  private final double[] forwards;

  /** In the order of the contract's legs, and without the drifts. */
  private final List<ConvertedLeg> quoted = new ArrayList<>();

  /** Reads only the contract, the snapshot, the assets and the fixings of the observations. */
  ConvertedAverages(Observations observations) {
    this.observations = observations;
    contract = observations.contract;
    terms = observations.fixings.later;
    forwards = new double[terms.size()];
    Arrays.setAll(forwards, k -> observations.price(terms.get(k)));
    for (Leg leg : contract.legs()) {
      Schedule schedule = observations.fixings.discretise.apply(leg.schedule());
      Conversion conversion = leg.conversion();
      Double pastRates = conversion == null ? null : conversion.pastRates();
      FixingAverage price =
          leg.isReciprocal() ? ONE : average(leg.underlying(), schedule, schedule.history().sum());
      quoted.add(
          conversion == null || pastRates == null
              ? new ConvertedLeg(leg.weight(), price, ONE, false)
              : new ConvertedLeg(
                  leg.weight(),
                  price,
                  average(conversion.rate(), schedule, pastRates),
                  conversion.divides()));
    }
  }

  private FixingAverage average(Reference reference, Schedule schedule, double past) {
    int market = observations.snapshot.position(reference.market());
    double[] times = schedule.times();
    int first = times.length > 0 && times[0] == 0 ? 1 : 0;
    int[] positions = new int[times.length - first];
    double known = past;
    for (int j = 0, k = 0; j < times.length; j++) {
      int asset = observations.find(market, reference.contract(j));
      if (j < first) {
        known += schedule.weights()[j] * observations.assets.get(asset).forwards().forward(0);
      } else {
        while (terms.get(k).time() < times[j] || terms.get(k).asset() != asset) {
          k++;
        }
        positions[j - first] = k;
      }
    }
    return new FixingAverage(
        known, positions, Arrays.copyOfRange(schedule.weights(), first, times.length));
  }

  /** Each later term's forward, without its weight. The array is not to be changed. */
  public double[] forwards() {
    return forwards;
  }

  /** The legs without the drifts of the measure of payment. */
  public List<ConvertedLeg> quotedLegs() {
    return quoted;
  }

  /** The sum of the legs if the later terms have these prices. */
  public static double sum(List<ConvertedLeg> legs, double[] prices) {
    double sum = 0;
    for (ConvertedLeg leg : legs) {
      sum += leg.value(leg.price.at(prices), leg.rate.at(prices));
    }
    return sum;
  }

  /** The derivative of that sum in each price. */
  public static double[] gradient(List<ConvertedLeg> legs, double[] prices) {
    double[] gradient = new double[prices.length];
    for (ConvertedLeg leg : legs) {
      double price = leg.price.at(prices);
      double rate = leg.rate.at(prices);
      addWeights(leg.byPrice(rate), leg.price, gradient);
      addWeights(leg.byRate(price, rate), leg.rate, gradient);
    }
    return gradient;
  }

  private static void addWeights(double scale, FixingAverage average, double[] out) {
    for (int j = 0; j < average.terms.length; j++) {
      out[average.terms[j]] += scale * average.weights[j];
    }
  }

  /** The sum of the legs on a block of paths, given each later term's row of prices. */
  static double[] sum(List<ConvertedLeg> legs, IntFunction<double[]> prices, Workspace space) {
    double[] sum = space.row(0);
    long mark = space.mark();
    for (ConvertedLeg leg : legs) {
      double[] price = leg.price.row(prices, space);
      addLeg(leg, price, leg.rate.row(prices, space), sum);
      space.release(mark);
    }
    return sum;
  }

  /** Adds a leg's value to {@code sum}, from rows of its two averages. It may change the first. */
  public static void addLeg(ConvertedLeg leg, double[] price, double[] rate, double[] sum) {
    if (leg.divides) {
      Lanes.divide(price, rate, price);
      Lanes.addScaled(leg.weight, price, sum);
    } else {
      Lanes.addProduct(leg.weight, price, rate, sum);
    }
  }

  /** The later terms, each weighted by the sum's derivative in it at the forwards. */
  List<Term> tangentTerms() {
    double[] gradient = gradient(quoted, forwards);
    List<Term> tangent = new ArrayList<>(gradient.length);
    for (int k = 0; k < gradient.length; k++) {
      Term term = terms.get(k);
      tangent.add(new Term(term.time(), gradient[k], term.asset(), -1, 0, 0, 0));
    }
    return tangent;
  }

  /** The sum of the legs if every later fixing were its forward. */
  double atForwards() {
    return sum(quoted, forwards);
  }

  /** The legs in the measure of payment, as functions of prices whose means are their forwards. */
  public List<ConvertedLeg> legs() {
    List<ConvertedLeg> legs = new ArrayList<>(quoted.size());
    for (ConvertedLeg leg : quoted) {
      Conversion conversion = contract.legs().get(legs.size()).conversion();
      if (conversion == null) {
        legs.add(leg);
        continue;
      }
      double[] priceDrifts = covariances(leg.price, leg.rate, -conversion.power());
      double[] rateDrifts = covariances(leg.rate, leg.rate, leg.divides ? 1 : 0);
      if (startsWithThePair(contract.legs().get(legs.size()), conversion)) {
        for (int j = 0; j < priceDrifts.length; j++) {
          rateDrifts[j] += conversion.power() * priceDrifts[j];
          priceDrifts[j] = 0;
        }
      }
      legs.add(
          new ConvertedLeg(
              leg.weight,
              drifted(leg.price, priceDrifts),
              drifted(leg.rate, rateDrifts),
              leg.divides));
    }
    return legs;
  }

  /**
   * Whether the first market is quoted in the currency of the result, as in {@code eurusd * ttf}
   * and {@code eurusd / eurgbp}. It then has no drift, and the second has all of it.
   */
  private boolean startsWithThePair(Leg leg, Conversion conversion) {
    Denomination first = observations.snapshot.currencies().of(leg.underlying().market());
    Denomination second = observations.snapshot.currencies().of(conversion.rate().market());
    String converted = conversion.divides() ? second.currency() : second.base();
    return first.isPair() && !first.currency().equals(converted);
  }

  /**
   * {@code scale} times the covariance of the two averages' normals at each fixing of the first.
   */
  private double[] covariances(FixingAverage one, FixingAverage other, double scale) {
    double[] covariances = new double[one.terms.length];
    for (int j = 0; j < covariances.length && scale != 0; j++) {
      Term term = terms.get(one.terms[j]);
      int partner = terms.get(other.terms[j]).asset();
      boolean continues =
          j > 0
              && terms.get(one.terms[j - 1]).asset() == term.asset()
              && terms.get(other.terms[j - 1]).asset() == partner;
      double from = continues ? terms.get(one.terms[j - 1]).time() : 0;
      covariances[j] =
          (continues ? covariances[j - 1] : 0)
              + scale * observations.covariance(term.asset(), partner, from, term.time());
    }
    return covariances;
  }

  /** A drift multiplies a lognormal price by its exponential, and is added to a normal one. */
  private FixingAverage drifted(FixingAverage average, double[] drifts) {
    double known = average.known;
    double[] weights = average.weights.clone();
    for (int j = 0; j < weights.length; j++) {
      if (asset(average.terms[j]).model() instanceof Normal) {
        known += weights[j] * drifts[j];
      } else {
        weights[j] *= Scalars.exp(drifts[j]);
      }
    }
    return new FixingAverage(known, average.terms, weights);
  }

  private Asset asset(int term) {
    return observations.assets.get(terms.get(term).asset());
  }

  /** Why no method can price it, as the rest of a sentence, or null if one can. */
  @Nullable String objection() {
    if (contract.geometric()) {
      return "needs average = \"arithmetic\" for conversion = \"average\"";
    }
    if (!contract.isStructure() && !(contract.payoff() instanceof PayoffTerm)) {
      return "converts at the average rate only a payoff on the final average, and none that"
          + " watches the fixings or is exercised early; use conversion = \"daily\"";
    }
    for (ConvertedLeg leg : quoted) {
      for (int j = 0; j < leg.rate.terms.length; j++) {
        if (!(asset(leg.rate.terms[j]).model() instanceof Lognormal)
            || (leg.price != ONE
                && !(asset(leg.price.terms[j]).model() instanceof KnownVolatility))) {
          return Problem.CONVERSION_MODELS;
        }
      }
    }
    return null;
  }

  /** For each asset, whether it is averaged as a price, or as the rate of a reciprocal. */
  boolean[] struckAssets() {
    boolean[] struck = new boolean[observations.assets.size()];
    for (ConvertedLeg leg : quoted) {
      for (int term : (leg.price == ONE ? leg.rate : leg.price).terms) {
        struck[terms.get(term).asset()] = true;
      }
    }
    return struck;
  }

  /**
   * The factor on the forwards of the {@link #struckAssets} at which the sum meets the strike. It
   * is NaN where they do not all move the sum one way.
   */
  double moneyness(double strike) {
    ConvertedLeg first = quoted.get(0);
    if (quoted.size() == 1 && first.price == ONE) {
      double later = first.rate.at(forwards) - first.rate.known;
      return strike == 0 ? 1 : (first.weight / strike - first.rate.known) / later;
    }
    double known = 0;
    for (ConvertedLeg leg : quoted) {
      if (leg.price == ONE || !(leg.weight * first.weight > 0)) {
        return Double.NaN;
      }
      known += leg.value(leg.price.known, leg.rate.at(forwards));
    }
    return (strike - known) / (atForwards() - known);
  }

  /** Feeds {@code sink} what tells it from its tangent. */
  void describe(DoubleConsumer sink) {
    for (ConvertedLeg leg : quoted) {
      sink.accept(leg.weight);
      sink.accept(leg.divides ? -1 : 1);
      sink.accept(leg.price.known);
      sink.accept(leg.rate.known);
    }
  }
}
