package asianmc.problem;

import asianmc.contract.Contract;
import asianmc.contract.Leg;
import asianmc.contract.Schedule;
import asianmc.market.Asset;
import asianmc.market.Snapshot;
import asianmc.math.Cholesky;
import asianmc.math.Scalars;
import asianmc.model.ConditionallyLognormal;
import asianmc.model.CurveCovariances;
import asianmc.model.CurveFactors;
import asianmc.model.KnownVolatility;
import asianmc.random.CorrelatedMotions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A contract's legs, flattened into one list of {@link Term}s, with the means and covariances that
 * the snapshot gives them. Rolls, spreads, baskets, conversions and floating strikes all take this
 * form, which the general engines read. The sum of the legs is
 *
 * <pre>past + sum of today's terms + sum of later terms</pre>
 */
public final class Observations {
  /** A continuous average is cut into this many intervals where no mesh is given. */
  private static final int OUTLINE_INTERVALS = 32;

  public final Contract contract;
  public final Snapshot snapshot;

  /** The spots and futures that are read today or later, in the order of their first reading. */
  public final List<Asset> assets;

  /** What the past fixings add up to. */
  public final double past;

  /** The fixings of today, which read today's prices. */
  public final List<Term> today;

  /** The later fixings, by time. No two are alike, and in an option none has weight 0. */
  public final List<Term> terms;

  /**
   * Null unless the contract converts at the average rate. If it does, {@link #past} and {@link
   * #terms} are only the tangent of the sum at the forwards, and today's fixings are in the first.
   */
  public final @Nullable ConvertedAverages convertedAverages;

  final FixingTerms fixings;

  static Observations outline(Contract contract, Snapshot snapshot) {
    return new Observations(
        contract, snapshot, schedule -> schedule.discretised(OUTLINE_INTERVALS));
  }

  /** {@code discretise} cuts a continuous average into fixings. */
  Observations(Contract contract, Snapshot snapshot, UnaryOperator<Schedule> discretise) {
    this(contract, snapshot, new FixingTerms(contract, snapshot, discretise));
  }

  Observations(Contract contract, Snapshot snapshot, FixingTerms fixings) {
    this.contract = contract;
    this.snapshot = snapshot;
    this.fixings = fixings;
    assets = new ArrayList<>(fixings.places.size());
    for (int[] place : fixings.places) {
      assets.add(snapshot.markets().get(place[0]).assets().get(place[1]));
    }
    ConvertedAverages averages = fixings.atAverageRate ? new ConvertedAverages(this) : null;
    convertedAverages = averages;
    today = averages == null ? fixings.today : List.of();
    terms = averages == null ? fixings.later : averages.tangentTerms();
    past = averages == null ? fixings.past : averages.atForwards() - mean(terms);
  }

  /** The position of an asset's market among the trade's. */
  int market(int asset) {
    return fixings.places.get(asset)[0];
  }

  /** The position of an asset in its market. */
  int position(int asset) {
    return fixings.places.get(asset)[1];
  }

  /**
   * The position of each of these assets among a neighbouring problem's, or -1. They are numbered
   * in the order of their first reading, which changes when today's fixing becomes a past one.
   */
  public int[] positionsIn(Observations neighbour) {
    int[] positions = new int[assets.size()];
    for (int a = 0; a < positions.length; a++) {
      positions[a] = neighbour.find(market(a), position(a));
    }
    return positions;
  }

  /** A term's mean. The forward of a product or ratio is that of the forwards. */
  public double mean(Term term) {
    return scale(term) * assets.get(term.asset()).forwards().forward(term.time());
  }

  /** The forward of a term's converted price, without its weight. */
  double price(Term term) {
    double price = assets.get(term.asset()).forwards().forward(term.time());
    double rate = term.converted() ? assets.get(term.rate()).forwards().forward(term.time()) : 1;
    return term.power() < 0 ? price / rate : price * rate;
  }

  /** What multiplies a term's price: its weight, and its rate's forward. */
  public double scale(Term term) {
    if (!term.converted()) {
      return term.weight();
    }
    double rate = assets.get(term.rate()).forwards().forward(term.time());
    return term.power() < 0 ? term.weight() / rate : term.weight() * rate;
  }

  public double mean(List<Term> selection) {
    double sum = 0;
    for (Term term : selection) {
      sum += mean(term);
    }
    return sum;
  }

  /** The mean of the sum of the legs, if their averages are arithmetic. */
  public double meanSum() {
    return past + mean(today) + mean(terms);
  }

  /** The derivative of an unconverted term's mean in the price of its spot or future. */
  public double exposure(Term term) {
    return term.weight() * Scalars.exp(assets.get(term.asset()).forwards().growth(term.time()));
  }

  public double exposure(List<Term> selection) {
    double sum = 0;
    for (Term term : selection) {
      sum += exposure(term);
    }
    return sum;
  }

  /** The sum of the absolute values of the later terms' means. */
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

  /** The power of a term's price in a geometric average. */
  public double geometricPower(Term term) {
    return term.weightInAverage() / contract.average().weight();
  }

  /** What the past and today's fixings add to the logarithm of a geometric average. */
  public double knownLogarithm() {
    double sum = contract.average().schedule().history().logSum();
    for (Term term : today) {
      sum += geometricPower(term) * StrictMath.log(price(term));
    }
    return sum;
  }

  /** For an option: what the later terms must add up to for the call to pay. */
  public double strikeLeft() {
    return contract.option().strike() - past - mean(today);
  }

  /**
   * For an option: whether nothing random is left, or the later terms cannot change the exercise,
   * since they are all of one sign and the strike has been passed already.
   */
  boolean exerciseIsDecided() {
    double horizon = contract.horizon();
    boolean deterministic = true;
    boolean positive = true;
    for (Asset asset : assets) {
      boolean lognormal = asset.model() instanceof ConditionallyLognormal;
      positive &= lognormal;
      deterministic &=
          (lognormal && asset.price() == 0)
              || (asset.model() instanceof KnownVolatility known
                  && known.volatility().integral(horizon) == 0);
    }
    if (deterministic || terms.isEmpty()) {
      return true;
    }
    int side = side();
    return positive
        && !contract.geometric()
        && side != 0
        && side * (contract.option().strike() - (past + mean(today))) <= 0;
  }

  /** 1 if all later terms are received, -1 if all are paid, and 0 if they are mixed or none. */
  public int side() {
    return fixings.side;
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

  /** Whether any asset has {@link CurveFactors}. */
  public boolean hasCurveFactors() {
    for (int a = 0; a < assets.size(); a++) {
      if (assets.get(a).isFuture() && assets.get(a).model() instanceof CurveFactors) {
        return true;
      }
    }
    return false;
  }

  /** The correlation of two assets' Brownian motions. */
  public double correlation(int first, int second) {
    return correlation(
        snapshot, market(first), assets.get(first), market(second), assets.get(second));
  }

  /**
   * That of their markets, times {@code exp(-mean decay * years between two expiries)}. A future
   * with {@link CurveFactors} stands here for its market's short factor, which has no expiry.
   */
  static double correlation(Snapshot in, int market, Asset one, int otherMarket, Asset other) {
    double between = in.correlations().between(market, otherMarket);
    double decay = (in.markets().get(market).decay() + in.markets().get(otherMarket).decay()) / 2;
    double gap = Math.abs(one.expiry() - other.expiry());
    boolean decays =
        decay * gap > 0
            && !(one.model() instanceof CurveFactors || other.model() instanceof CurveFactors);
    return decays ? between * StrictMath.exp(-decay * gap) : between;
  }

  /**
   * The covariance, between two times, of the normals of two assets whose volatilities are known.
   */
  public double covariance(int first, int second, double from, double to) {
    KnownVolatility one = (KnownVolatility) assets.get(first).model();
    KnownVolatility other = (KnownVolatility) assets.get(second).model();
    return correlation(first, second) * CurveCovariances.between(one, other, from, to);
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

  /** How many independent factors drive the assets; -1 if their correlations are impossible. */
  int factors() {
    double[][] factor = Cholesky.of(correlations());
    return factor == null ? -1 : factor.length == 0 ? 0 : factor[factor.length - 1].length;
  }

  /**
   * The moneyness at which a smile is read: {@link #strikeLeft} over the mean of the later terms.
   * NaN if the trade has no such strike, as a spread has not.
   */
  public double moneyness() {
    if (terms.isEmpty()) {
      return 1;
    }
    if (convertedAverages != null && contract.isOption()) {
      return convertedAverages.moneyness(contract.option().strike());
    }
    // A floating strike, or the second of two averages, is no level for the fixings to reach.
    int side = side();
    boolean oneSided = side != 0 && contract.isOption();
    for (Leg leg : contract.legs()) {
      oneSided &= leg.weight() * side > 0;
    }
    return oneSided ? strikeLeft() / mean(terms) : Double.NaN;
  }

  /** Feeds {@code sink} every number on which the price depends. */
  public void describe(DoubleConsumer sink) {
    double geometric =
        contract.geometric() ? contract.average().schedule().history().logSum() + 1 : 0;
    if (contract.isOption()) {
      sink.accept(contract.option().sign());
      sink.accept(geometric);
      sink.accept(contract.option().strike());
    } else {
      sink.accept(geometric);
      contract.payoff().describe(sink);
    }
    sink.accept(contract.maturity());
    sink.accept(past);
    if (convertedAverages != null) {
      convertedAverages.describe(sink);
    }
    for (List<Term> selection : List.of(today, terms)) {
      for (Term term : selection) {
        sink.accept(term.time());
        sink.accept(term.weight());
        sink.accept(term.asset());
        sink.accept(term.power() * (term.rate() + 1));
      }
    }
    for (int a = 0; a < assets.size(); a++) {
      assets.get(a).forwards().describe(snapshot.discount(), sink);
      assets.get(a).model().describe(sink);
      for (int b = 0; b < a; b++) {
        sink.accept(correlation(a, b));
      }
    }
  }

  /** The position among {@link #assets} of one spot or future; -1 if it is not read. */
  int find(int market, int position) {
    return fixings.find(market, position);
  }
}
