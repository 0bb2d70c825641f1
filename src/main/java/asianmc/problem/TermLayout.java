package asianmc.problem;

import asianmc.curve.Curve;
import asianmc.curve.QuotedForwards;
import asianmc.market.Asset;
import asianmc.market.Snapshot;
import asianmc.model.CurveCovariances;
import asianmc.model.CurveFactors;
import asianmc.model.KnownVolatility;
import asianmc.random.CorrelatedMotions;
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

  private final boolean curveFactors;

  public TermLayout(Observations observations) {
    base = observations;
    curveFactors = observations.hasCurveFactors();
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
    lastPositions = new int[count];
    List<Term> terms = observations.terms;
    int found = 0;
    for (int i = 0; i < count; i++) {
      Term term = terms.get(i);
      int q = found - 1;
      while (q >= 0 && !samePrice(terms.get(lastPositions[q]), term)) {
        q--;
      }
      q = q < 0 ? found++ : q;
      times[i] = term.time();
      weights[i] = term.weight();
      series[i] = q;
      lastPositions[q] = i;
    }
    lastTerms = new Term[found];
    for (int q = 0; q < found; q++) {
      lastTerms[q] = terms.get(lastPositions[q]);
    }
  }

  private static boolean samePrice(Term one, Term other) {
    return one.asset() == other.asset()
        && one.rate() == other.rate()
        && one.power() == other.power();
  }

  /** The spots and futures that are read, as {@link Observations#assets} orders them. */
  public Asset[] assets(Snapshot snapshot) {
    Asset[] assets = new Asset[markets.length];
    for (int a = 0; a < assets.length; a++) {
      assets[a] = snapshot.markets().get(markets[a]).assets().get(positions[a]);
    }
    return assets;
  }

  /** The mean of each later term, with its weight. */
  public double[] means(Snapshot snapshot) {
    return means(assets(snapshot));
  }

  /** The same, from the {@link #assets}. */
  public double[] means(Asset[] assets) {
    // A future's forward is its price at every time, unless it is converted or is a quanto's.
    double[] flatPrices = new double[lastTerms.length];
    for (int q = 0; q < flatPrices.length; q++) {
      Asset asset = assets[lastTerms[q].asset()];
      boolean flat =
          asset.isFuture()
              && !lastTerms[q].converted()
              && asset.forwards() instanceof QuotedForwards quoted
              && quoted.growths().flat()
              && quoted.growths().value(0) == 0;
      flatPrices[q] = flat ? asset.price() : Double.NaN;
    }
    double[] means = new double[count];
    for (int i = 0; i < count; i++) {
      double flat = flatPrices[series[i]];
      means[i] =
          weights[i] * (Double.isNaN(flat) ? price(assets, lastTerms[series[i]], times[i]) : flat);
    }
    return means;
  }

  /** The forward for a time of the price that a term reads, converted as that term is. */
  private static double price(Asset[] assets, Term term, double time) {
    double price = assets[term.asset()].forwards().forward(time);
    if (!term.converted()) {
      return price;
    }
    double rate = assets[term.rate()].forwards().forward(time);
    return term.power() < 0 ? price / rate : price * rate;
  }

  /** As {@link Observations#strikeLeft}. */
  public double strikeLeft(Asset[] assets) {
    double strike = base.contract.option().strike() - base.past;
    for (int k = 0; k < base.today.size(); k++) {
      Term term = base.today.get(k);
      strike -= term.weight() * price(assets, term, 0);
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

  /** The correlations of the assets' Brownian motions, as the rows of a lower triangle. */
  public double[][] correlations(Snapshot snapshot, Asset[] assets) {
    double[][] correlations = new double[markets.length][];
    for (int a = 0; a < markets.length; a++) {
      correlations[a] = new double[a + 1];
      correlations[a][a] = 1;
      for (int b = 0; b < a; b++) {
        correlations[a][b] =
            Observations.correlation(snapshot, markets[a], assets[a], markets[b], assets[b]);
      }
    }
    return correlations;
  }

  /**
   * The covariances of the terms' logarithms.
   *
   * @param correlations from {@link #correlations}
   */
  public TermCovariances covariances(Asset[] assets, double[][] correlations) {
    double[][] table = new double[lastTerms.length][];
    for (int q = 0; q < table.length; q++) {
      table[q] = new double[lastPositions[q] + 1];
    }
    if (curveFactors) {
      fillFromFactors(assets, correlations, table);
    } else {
      fillByPeriods(assets, correlations, table);
    }
    return new TermCovariances(series, table);
  }

  /** Where some asset has {@link CurveFactors}. */
  private void fillFromFactors(Asset[] assets, double[][] correlations, double[][] table) {
    KnownVolatility[] models = new KnownVolatility[assets.length];
    for (int a = 0; a < models.length; a++) {
      models[a] = (KnownVolatility) assets[a].model();
    }
    CurveCovariances covariances = new CurveCovariances(models, correlations);
    for (int i = 0; i < count; i++) {
      if (i == 0 || times[i] > times[i - 1]) {
        covariances.advance(times[i]);
      }
      Term term = lastTerms[series[i]];
      for (int q = 0; q < table.length; q++) {
        if (i < table[q].length) {
          double ofPrice = covariance(term.asset(), lastTerms[q], covariances);
          table[q][i] =
              term.converted()
                  ? ofPrice + term.power() * covariance(term.rate(), lastTerms[q], covariances)
                  : ofPrice;
        }
      }
    }
  }

  private static double covariance(int asset, Term other, CurveCovariances covariances) {
    double withPrice = covariances.between(asset, other.asset());
    return other.converted()
        ? withPrice + other.power() * covariances.between(asset, other.rate())
        : withPrice;
  }

  /**
   * Where each asset has one Brownian motion and a volatility that is constant between its pillars.
   * In each such period a covariance grows at a constant rate.
   */
  private void fillByPeriods(Asset[] assets, double[][] correlations, double[][] table) {
    Curve[] curves = new Curve[assets.length];
    double[] periodEnds = {times[count - 1]};
    for (int a = 0; a < curves.length; a++) {
      curves[a] = ((KnownVolatility) assets[a].model()).volatility();
      if (!curves[a].flat()) {
        periodEnds = CorrelatedMotions.union(List.of(periodEnds, curves[a].kinks()));
      }
    }
    double[] volatilities = new double[curves.length];
    double[] rates = new double[table.length];
    double[] atStart = new double[table.length * table.length];
    double start = 0;
    for (int period = 0, first = 0; first < count; period++) {
      double end = periodEnds[period];
      if (end <= 0) {
        continue;
      }
      int next = times[count - 1] <= end ? count : first;
      while (next < count && times[next] <= end) {
        next++;
      }
      for (int a = 0; a < curves.length; a++) {
        volatilities[a] = volatility(curves[a], start, end);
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
        for (int p = 0; next < count && p < rates.length; p++) {
          atStart[offset + p] += rates[p] * (end - start);
        }
      }
      start = end;
      first = next;
    }
  }

  private static double volatility(Curve implied, double from, double to) {
    return implied.flat()
        ? Math.abs(implied.value(0))
        : Math.sqrt(Math.max(0, implied.integral(to) - implied.integral(from)) / (to - from));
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
