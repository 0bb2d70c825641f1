package asianmc.problem;

import asianmc.curve.ForwardCurve;
import asianmc.market.Asset;
import asianmc.market.Snapshot;
import asianmc.model.KnownVolatility;
import asianmc.random.CorrelatedMotions;
import java.util.Arrays;
import java.util.List;

/**
 * Which price each term of an option reads, and when. That is fixed by the contract, so one layout
 * reads the means and covariances of the terms from any snapshot of the same markets, such as a
 * Greek's neighbour or a day of a history. All models must be {@link Lognormal}.
 */
public final class TermLayout {
  private final Observations base;
  private final int count;

  /** For each of the observations' assets, the position of its market, and its own in that. */
  private final int[] markets;

  private final int[] positions;

  /** By later term: its time, its weight, and its series in {@link TermCovariances}. */
  private final double[] times;

  private final double[] weights;
  private final int[] series;

  /** The last term of each series, and its position. */
  private final Term[] lastTerms;

  private final int[] lastPositions;

  public TermLayout(Observations observations) {
    base = observations;
    markets = new int[observations.assets.size()];
    positions = new int[markets.length];
    for (int a = 0; a < markets.length; a++) {
      markets[a] = observations.market(a);
      positions[a] = observations.position(a);
    }
    count = observations.terms.size();
    times = new double[count];
    weights = new double[count];
    series = new int[count];
    Term[] latest = new Term[count];
    int[] latestPositions = new int[count];
    int found = 0;
    for (int i = 0; i < count; i++) {
      Term term = observations.terms.get(i);
      int q = found - 1;
      while (q >= 0 && !samePrice(latest[q], term)) {
        q--;
      }
      q = q < 0 ? found++ : q;
      times[i] = term.time();
      weights[i] = term.weight();
      series[i] = q;
      latest[q] = term;
      latestPositions[q] = i;
    }
    lastTerms = Arrays.copyOf(latest, found, Term[].class);
    lastPositions = latestPositions;
  }

  private static boolean samePrice(Term one, Term other) {
    return one.asset() == other.asset()
        && one.rate() == other.rate()
        && one.power() == other.power();
  }

  private Asset asset(Snapshot snapshot, int asset) {
    return snapshot.markets().get(markets[asset]).assets().get(positions[asset]);
  }

  /** The mean of each later term, with its weight. */
  public double[] means(Snapshot snapshot) {
    double[] flatPrices = new double[lastTerms.length];
    for (int q = 0; q < flatPrices.length; q++) {
      Term term = lastTerms[q];
      ForwardCurve forwards = asset(snapshot, term.asset()).forwards();
      flatPrices[q] =
          asset(snapshot, term.asset()).isFuture()
                  && !term.converted()
                  && forwards.growth(term.time()) == 0
              ? forwards.spot()
              : Double.NaN;
    }
    double[] means = new double[count];
    for (int i = 0; i < count; i++) {
      double flat = flatPrices[series[i]];
      means[i] =
          weights[i]
              * (Double.isNaN(flat) ? price(snapshot, lastTerms[series[i]], times[i]) : flat);
    }
    return means;
  }

  /** The forward for a time of the price that a term reads, converted as that term is. */
  private double price(Snapshot snapshot, Term term, double time) {
    double price = asset(snapshot, term.asset()).forwards().forward(time);
    if (!term.converted()) {
      return price;
    }
    double rate = asset(snapshot, term.rate()).forwards().forward(time);
    return term.power() < 0 ? price / rate : price * rate;
  }

  /** As {@link Observations#strikeLeft}. */
  public double strikeLeft(Snapshot snapshot) {
    double strike = base.contract.option().strike() - base.past;
    for (int k = 0; k < base.today.size(); k++) {
      Term term = base.today.get(k);
      strike -= term.weight() * price(snapshot, term, 0);
    }
    return strike;
  }

  /**
   * For an equal move of all prices, where no term is converted: the derivative of the logarithm of
   * each later term's mean, and last that of {@link #strikeLeft}.
   */
  public double[] equalMove() {
    double[] bySeries = new double[lastTerms.length];
    for (int q = 0; q < bySeries.length; q++) {
      bySeries[q] = 1 / base.assets.get(lastTerms[q].asset()).price();
    }
    double[] move = new double[count + 1];
    for (int i = 0; i < count; i++) {
      move[i] = bySeries[series[i]];
    }
    move[count] = base.today.isEmpty() ? 0 : -base.exposure(base.today);
    return move;
  }

  /** The largest forward that a later term reads, converted as that term is. */
  public double largestForward(double[] means) {
    double largest = 0;
    for (int i = 0; i < count; i++) {
      double forward = Math.abs(means[i] / weights[i]);
      if (forward > largest) {
        largest = forward;
      }
    }
    return largest;
  }

  /** Whether every asset that is read has the very same model in both. */
  public boolean sameModels(Snapshot one, Snapshot other) {
    boolean same = true;
    for (int a = 0; same && a < markets.length; a++) {
      same = asset(one, a).model() == asset(other, a).model();
    }
    return same;
  }

  /** The correlations of the assets' Brownian motions, as the rows of a lower triangle. */
  public double[][] correlations(Snapshot snapshot) {
    double[][] correlations = new double[markets.length][];
    for (int a = 0; a < markets.length; a++) {
      correlations[a] = new double[a + 1];
      correlations[a][a] = 1;
      for (int b = 0; b < a; b++) {
        correlations[a][b] =
            Observations.correlation(
                snapshot, markets[a], asset(snapshot, a), markets[b], asset(snapshot, b));
      }
    }
    return correlations;
  }

  /**
   * The covariances, where each asset has one Brownian motion and a volatility that is constant
   * between its pillars. In each such period a covariance grows at a constant rate.
   *
   * @param correlations from {@link #correlations}
   */
  public TermCovariances covariances(Snapshot snapshot, double[][] correlations) {
    double[][] table = new double[lastTerms.length][];
    for (int q = 0; q < table.length; q++) {
      table[q] = new double[lastPositions[q] + 1];
    }
    KnownVolatility[] models = new KnownVolatility[markets.length];
    double[] periodEnds = {times[count - 1]};
    for (int a = 0; a < models.length; a++) {
      models[a] = (KnownVolatility) asset(snapshot, a).model();
      double[] kinks = models[a].kinks();
      if (kinks.length > 0) {
        periodEnds = CorrelatedMotions.union(List.of(periodEnds, kinks));
      }
    }
    double[] volatilities = new double[models.length];
    double[] rates = new double[table.length];
    double[] atStart = new double[table.length * table.length];
    double start = 0;
    for (int period = 0, first = 0; first < count; period++) {
      double end = periodEnds[period];
      if (end <= 0) {
        continue;
      }
      int next = first;
      while (next < count && times[next] <= end) {
        next++;
      }
      for (int a = 0; a < models.length; a++) {
        volatilities[a] = Math.sqrt(models[a].variance(start, end) / (end - start));
      }
      for (int q = 0; q < table.length; q++) {
        for (int p = 0; p < rates.length; p++) {
          rates[p] = rate(lastTerms[p], lastTerms[q], volatilities, correlations);
        }
        double[] row = table[q];
        int offset = q * rates.length;
        for (int i = first; i < Math.min(next, row.length); i++) {
          row[i] = atStart[offset + series[i]] + rates[series[i]] * (times[i] - start);
        }
        for (int p = 0; p < rates.length; p++) {
          atStart[offset + p] += rates[p] * (end - start);
        }
      }
      start = end;
      first = next;
    }
    return new TermCovariances(series, table);
  }

  /** The covariance per year of the logarithms of the prices that two terms read. */
  private static double rate(Term one, Term other, double[] volatilities, double[][] correlations) {
    double rate = rate(one.asset(), other, volatilities, correlations);
    return one.converted()
        ? rate + one.power() * rate(one.rate(), other, volatilities, correlations)
        : rate;
  }

  private static double rate(
      int asset, Term other, double[] volatilities, double[][] correlations) {
    double sum = between(correlations, asset, other.asset()) * volatilities[other.asset()];
    if (other.converted()) {
      sum +=
          other.power() * between(correlations, asset, other.rate()) * volatilities[other.rate()];
    }
    return volatilities[asset] * sum;
  }

  private static double between(double[][] triangle, int a, int b) {
    return a > b ? triangle[a][b] : triangle[b][a];
  }
}
