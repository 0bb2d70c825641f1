package asianmc.model;

import asianmc.random.CorrelatedMotions;
import java.util.ArrayList;
import java.util.List;

/**
 * The covariances from today of the normals of several prices, of which some have {@link
 * CurveFactors}, at one rising time after another. A price with one factor loads on {@code W_s}
 * alone, and counts as a curve without reversion between each two pillars of its volatility.
 *
 * <p>The formula is that of {@link GabillonParameters#covariance}, arranged so that the
 * exponentials are taken once for each price and time, and not for each pair.
 */
public final class CurveCovariances {
  /** In years: a fixing on a future's last day may be so much later than it, by rounding. */
  public static final double EXPIRY_ROUNDING = 1e-9;

  private final Loading[] loadings;
  private final double[][] correlations;

  /**
   * The distinct reversions. Each has its mean of {@code 1 - exp(-k x)}, and each pair their
   * product's.
   */
  private final double[] reversions;

  private final double[] means;
  private final double[] meansOfProducts;

  /** The pillars of the one-factor volatilities, and how many of them have passed. */
  private final double[] pillars;

  private int passed;

  /** The present period's start, the years since, and each pair's covariance up to that start. */
  private double start;

  private double length;
  private final double[] atStart;

  /** One price's volatilities on {@code W_s} and on {@code Z}. */
  private static final class Loading {
    final KnownVolatility model;
    final GabillonParameters curve;
    final double expiry;

    /** Its position among the reversions. */
    int group;

    /** At the contract's expiry, on {@code W_s}; and at the long end. */
    double shortOnS;

    double longOnS;
    double longOnZ;

    /** At the time reached, and the way from there to the long end. */
    double onS;

    double onZ;
    double wayOnS;
    double wayOnZ;

    Loading(KnownVolatility model) {
      this.model = model;
      if (model instanceof CurveFactors factors) {
        Gabillon contract = factors.contract();
        double scale = contract.scale();
        curve = contract.curve();
        expiry = contract.expiry();
        double rho = curve.correlation();
        shortOnS = scale * curve.shortVolatility();
        longOnS = scale * curve.longVolatility() * rho;
        longOnZ = scale * curve.longVolatility() * Math.sqrt(1 - rho * rho);
      } else {
        curve = GabillonParameters.ONE_FACTOR;
        expiry = Double.POSITIVE_INFINITY;
      }
    }

    boolean oneFactor() {
      return expiry == Double.POSITIVE_INFINITY;
    }

    void reach(double from, double time) {
      if (oneFactor()) {
        onS = Math.sqrt(model.variance(from, time) / (time - from));
      } else if (time <= expiry + EXPIRY_ROUNDING) {
        double weight = curve.shortWeight(expiry - time);
        onS = weight * shortOnS + (1 - weight) * longOnS;
        onZ = (1 - weight) * longOnZ;
        wayOnS = weight * (longOnS - shortOnS);
        wayOnZ = weight * longOnZ;
      }
    }
  }

  /**
   * Starts at today.
   *
   * @param correlations of the prices' {@code W_s}, as the rows of a lower triangle
   */
  public CurveCovariances(KnownVolatility[] models, double[][] correlations) {
    this.correlations = correlations;
    loadings = new Loading[models.length];
    double[] distinct = new double[models.length];
    int groups = 0;
    List<double[]> kinks = new ArrayList<>(0);
    for (int a = 0; a < models.length; a++) {
      Loading loading = new Loading(models[a]);
      loadings[a] = loading;
      distinct[groups] = loading.curve.reversion();
      while (distinct[loading.group] != loading.curve.reversion()) {
        loading.group++;
      }
      groups = Math.max(groups, loading.group + 1);
      if (loading.oneFactor()) {
        kinks.add(models[a].kinks());
      }
    }
    reversions = distinct;
    means = new double[groups];
    meansOfProducts = new double[groups * groups];
    pillars = kinks.isEmpty() ? new double[0] : CorrelatedMotions.union(kinks);
    atStart = new double[models.length * models.length];
  }

  /**
   * The covariance of two prices' normals between two times, if their {@code W_s} are correlated by
   * 1. Either may have one factor.
   */
  public static double between(KnownVolatility one, KnownVolatility other, double from, double to) {
    if (!(one instanceof CurveFactors)) {
      if (other instanceof CurveFactors) {
        return between(other, one, from, to);
      }
    } else if (other instanceof CurveFactors factors) {
      Gabillon first = ((CurveFactors) one).contract();
      Gabillon second = factors.contract();
      return first.scale()
          * second.scale()
          * first.curve().covariance(first.expiry(), second.curve(), second.expiry(), from, to);
    }
    double sum = 0;
    double start = from;
    for (double kink :
        CorrelatedMotions.union(List.of(one.kinks(), other.kinks(), new double[] {to}))) {
      if (kink > from && kink <= to) {
        sum += betweenPillars(one, other.variance(start, kink), start, kink);
        start = kink;
      }
    }
    return sum;
  }

  /** With a one-factor price whose volatility is constant, and which has this variance. */
  private static double betweenPillars(
      KnownVolatility one, double variance, double from, double to) {
    if (!(one instanceof CurveFactors factors)) {
      return Math.sqrt(one.variance(from, to) * variance);
    }
    Gabillon contract = factors.contract();
    return contract.scale()
        * Math.sqrt(variance / (to - from))
        * contract
            .curve()
            .covariance(contract.expiry(), GabillonParameters.ONE_FACTOR, to, from, to);
  }

  /** Moves on to a positive time, which is no earlier than the last. */
  public void advance(double time) {
    for (; passed < pillars.length && pillars[passed] < time; passed++) {
      if (pillars[passed] > 0) {
        reach(pillars[passed]);
        for (int pair = 0; pair < atStart.length; pair++) {
          atStart[pair] = between(pair / loadings.length, pair % loadings.length);
        }
        start = pillars[passed];
      }
    }
    reach(time);
  }

  private void reach(double time) {
    length = time - start;
    for (Loading loading : loadings) {
      loading.reach(start, time);
    }
    for (int g = 0; g < means.length; g++) {
      means[g] = Reversions.mean(reversions[g] * length);
      for (int h = 0; h <= g; h++) {
        double product =
            Reversions.meanOfProduct(
                reversions[g] * length, reversions[h] * length, means[g], means[h]);
        meansOfProducts[g * means.length + h] = product;
        meansOfProducts[h * means.length + g] = product;
      }
    }
  }

  /** The covariance from today to the time reached, of two prices that have not expired by then. */
  public double between(int a, int b) {
    Loading one = loadings[a];
    Loading other = loadings[b];
    double perYear =
        one.onS * other.onS
            + one.onZ * other.onZ
            + (one.wayOnS * other.onS + one.wayOnZ * other.onZ) * means[one.group]
            + (one.onS * other.wayOnS + one.onZ * other.wayOnZ) * means[other.group]
            + (one.wayOnS * other.wayOnS + one.wayOnZ * other.wayOnZ)
                * meansOfProducts[one.group * means.length + other.group];
    double correlation = a > b ? correlations[a][b] : correlations[b][a];
    return atStart[a * loadings.length + b] + correlation * length * perYear;
  }
}
