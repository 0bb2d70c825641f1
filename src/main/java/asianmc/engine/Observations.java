package asianmc.engine;

import asianmc.contract.Conversion;
import asianmc.contract.Leg;
import asianmc.contract.Reference;
import asianmc.contract.Schedule;
import asianmc.math.Scalars;
import asianmc.model.Asset;
import asianmc.model.KnownVolatility;
import asianmc.model.NamedMarket;
import asianmc.model.StrikeDependent;
import asianmc.random.CorrelatedMotions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * A trade's legs as one list of terms. The call pays
 *
 * <pre>max(past + sum of today's terms + sum of later terms - strike, 0)</pre>
 */
public final class Observations {
  /** The intervals that stand for a continuous average where only its outline matters. */
  private static final int OUTLINE = 32;

  public final Trade trade;

  /** The spots and futures that are read today or later, in the order of their first reading. */
  public final List<Asset> assets = new ArrayList<>();

  /** What the past fixings add up to. */
  public final double past;

  /** The fixings of today, which read today's prices. */
  public final List<Term> today = new ArrayList<>();

  /** The later fixings, by time. No two are alike, and none has weight 0. */
  public final List<Term> terms = new ArrayList<>();

  /** For each asset, the position of its market, and its position in that market. */
  private final List<int[]> places = new ArrayList<>();

  public Observations(Trade trade) {
    this(trade, leg -> OUTLINE);
  }

  /** Takes the intervals into which each leg is cut, if it is continuous. */
  public Observations(Trade trade, IntUnaryOperator intervals) {
    this.trade = trade;
    List<Term> all = new ArrayList<>();
    double sum = 0;
    for (int k = 0; k < trade.contract().legs().size(); k++) {
      Leg leg = trade.contract().legs().get(k);
      Schedule schedule = leg.schedule().discretised(intervals.applyAsInt(k));
      sum += leg.weight() * schedule.history().sum();
      Conversion conversion = leg.conversion();
      for (int j = 0; j < schedule.times().length; j++) {
        double weight = leg.weight() * schedule.weights()[j];
        if (weight != 0) {
          all.add(
              new Term(
                  schedule.times()[j],
                  weight,
                  asset(leg.underlying(), j),
                  conversion == null ? -1 : asset(conversion.rate(), j),
                  conversion == null ? 0 : conversion.power()));
        }
      }
    }
    past = sum;
    all.sort((first, second) -> Double.compare(first.time(), second.time()));
    for (Term term : all) {
      merge(term, term.time() == 0 ? today : terms);
    }
  }

  /** The position of an asset's market among the trade's. */
  public int market(int asset) {
    return places.get(asset)[0];
  }

  /** The position of an asset in its market. */
  public int position(int asset) {
    return places.get(asset)[1];
  }

  /** A term's mean. The forward of a product or ratio is that of the forwards. */
  public double mean(Term term) {
    return scale(term) * assets.get(term.asset()).market().forward(term.time());
  }

  /** What multiplies a term's price: its weight, and its rate's forward. */
  public double scale(Term term) {
    if (!term.converted()) {
      return term.weight();
    }
    double rate = assets.get(term.rate()).market().forward(term.time());
    return term.power() < 0 ? term.weight() / rate : term.weight() * rate;
  }

  public double mean(List<Term> some) {
    double sum = 0;
    for (Term term : some) {
      sum += mean(term);
    }
    return sum;
  }

  /** The derivative of an unconverted term's mean in the price of its spot or future. */
  public double exposure(Term term) {
    return term.weight() * Scalars.exp(assets.get(term.asset()).market().growth(term.time()));
  }

  public double exposure(List<Term> some) {
    double sum = 0;
    for (Term term : some) {
      sum += exposure(term);
    }
    return sum;
  }

  /** The sizes of the later terms' means, added up. */
  public double gross() {
    double sum = 0;
    for (Term term : terms) {
      sum += Math.abs(mean(term));
    }
    return sum;
  }

  public boolean converts() {
    for (Term term : terms) {
      if (term.converted()) {
        return true;
      }
    }
    return false;
  }

  /** What is fixed already of the logarithm of a geometric average, which has one leg. */
  public double knownLogarithm() {
    Leg leg = trade.contract().legs().get(0);
    double sum = leg.schedule().history().logSum();
    for (Term term : today) {
      sum += term.weight() / leg.weight() * StrictMath.log(mean(term) / term.weight());
    }
    return sum;
  }

  /** What the later terms must add up to for the call to pay. */
  public double strikeLeft() {
    return trade.contract().strike() - past - mean(today);
  }

  /** 1 if all later terms are received, -1 if all are paid, and 0 if they are mixed or none. */
  public int side() {
    int side = terms.isEmpty() ? 0 : (int) Math.signum(terms.get(0).weight());
    for (Term term : terms) {
      side = side * term.weight() > 0 ? side : 0;
    }
    return side;
  }

  /** The rising future times at which each asset is read. */
  public List<double[]> times() {
    double[][] read = new double[assets.size()][4];
    int[] counts = new int[assets.size()];
    for (Term term : terms) {
      for (int asset : new int[] {term.asset(), term.rate()}) {
        if (asset >= 0) {
          if (counts[asset] == read[asset].length) {
            read[asset] = Arrays.copyOf(read[asset], 2 * counts[asset]);
          }
          read[asset][counts[asset]++] = term.time();
        }
      }
    }
    List<double[]> times = new ArrayList<>();
    for (int asset = 0; asset < read.length; asset++) {
      times.add(CorrelatedMotions.union(List.of(Arrays.copyOf(read[asset], counts[asset]))));
    }
    return times;
  }

  /**
   * The correlation of two assets' Brownian motions: that of their markets, and for two futures
   * times {@code exp(-mean decay * years between their expiries)}.
   */
  public double correlation(int first, int second) {
    double between = trade.correlations().between(market(first), market(second));
    double decay =
        (trade.markets().get(market(first)).decay() + trade.markets().get(market(second)).decay())
            / 2;
    double gap = Math.abs(assets.get(first).expiry() - assets.get(second).expiry());
    return decay * gap > 0 ? between * StrictMath.exp(-decay * gap) : between;
  }

  /** Of the normals of two assets whose volatilities are known, between two times. */
  public double covariance(int first, int second, double from, double to) {
    KnownVolatility one = (KnownVolatility) assets.get(first).model();
    KnownVolatility other = (KnownVolatility) assets.get(second).model();
    double sum = 0;
    double start = from;
    for (double kink :
        CorrelatedMotions.union(List.of(one.kinks(), other.kinks(), new double[] {to}))) {
      if (kink > from && kink <= to) {
        sum += Math.sqrt(one.variance(start, kink) * other.variance(start, kink));
        start = kink;
      }
    }
    return correlation(first, second) * sum;
  }

  public double[][] correlations() {
    double[][] matrix = new double[assets.size()][assets.size()];
    for (int a = 0; a < matrix.length; a++) {
      for (int b = 0; b <= a; b++) {
        matrix[a][b] = correlation(a, b);
        matrix[b][a] = matrix[a][b];
      }
    }
    return matrix;
  }

  /**
   * The strike that is left over the forward of the fixings that are left; NaN if there is none.
   */
  double moneyness() {
    if (terms.isEmpty()) {
      return 1;
    }
    // A floating strike, or the second of two averages, is no level for the fixings to reach.
    boolean oneSided = side() != 0;
    for (Leg leg : trade.contract().legs()) {
      oneSided &= leg.weight() * side() > 0;
    }
    return oneSided ? strikeLeft() / mean(terms) : Double.NaN;
  }

  /** The trade with each {@link StrikeDependent} model replaced by the one that it stands for. */
  Trade withModelsAtTheStrike() {
    double moneyness = moneyness();
    boolean[] averaged = new boolean[assets.size()];
    for (Term term : terms) {
      averaged[term.asset()] = true;
    }
    List<double[]> times = times();
    Trade changed = trade;
    for (int a = 0; a < assets.size(); a++) {
      Asset asset = assets.get(a);
      if (asset.model() instanceof StrikeDependent shortcut && times.get(a).length > 0) {
        double reach = averaged[a] ? moneyness : Double.NaN;
        NamedMarket market = changed.markets().get(market(a));
        Asset settled = asset.with(shortcut.forTrade(asset.market(), reach, times.get(a)));
        changed = changed.with(market(a), market.with(position(a), settled));
      }
    }
    return changed;
  }

  private int asset(Reference reference, int fixing) {
    int market = trade.position(reference.market());
    int position = reference.contract(fixing);
    for (int a = places.size() - 1; a >= 0; a--) {
      if (market(a) == market && position(a) == position) {
        return a;
      }
    }
    places.add(new int[] {market, position});
    assets.add(trade.markets().get(market).assets().get(position));
    return assets.size() - 1;
  }

  private static void merge(Term term, List<Term> into) {
    for (int k = into.size() - 1; k >= 0 && into.get(k).time() == term.time(); k--) {
      if (into.get(k).alike(term)) {
        Term both = into.remove(k).plus(term);
        if (both.weight() != 0) {
          into.add(k, both);
        }
        return;
      }
    }
    into.add(term);
  }
}
