package asianmc.model.localvol;

import asianmc.curve.Arbitrage;
import asianmc.curve.Curve;
import asianmc.curve.ForwardCurve;
import asianmc.curve.Smile;
import asianmc.curve.SmileSlice;
import asianmc.math.Subspace;
import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The Bass local volatility model calibrated to one smile and one market's forwards. Each expiry's
 * period is fitted when it is first needed. The fit depends only on the quotes and the forwards, so
 * it is cached, and all trades and threads share it. Moneyness here is {@code log(strike /
 * forward)}.
 */
public final class SmileFit {
  /**
   * Enough fits for a large grid of scenarios with its Greeks. Soft references free them when
   * memory is short.
   */
  private static final int MOST_CACHED = 1 << 14;

  private static final Map<FitInputs, SoftReference<SmileFit>> CACHE = new ConcurrentHashMap<>();

  /**
   * Quotes that moved by less than this share of their deviation are refitted from the unmoved fit:
   * see {@link PeriodFit#refit}.
   */
  private static final double SMALL_MOVE = 0.05;

  /** Enough sets of Greeks for a book whose trades end in many periods. */
  private static final int MOST_RESPONSES = 64;

  /** Everything on which a fit depends: the key of the cache. */
  private record FitInputs(
      Smile smile, List<Double> forwards, Stiffness stiffness, @Nullable FitInputs guide) {}

  /** The key of a cached response: equal if its numbers are. */
  private record RoundedChanges(float[][] numbers) {
    static RoundedChanges of(double[][] changes) {
      float[][] numbers = new float[changes.length][changes[0].length];
      for (int b = 0; b < numbers.length; b++) {
        for (int k = 0; k < numbers[b].length; k++) {
          numbers[b][k] = (float) changes[b][k];
        }
      }
      return new RoundedChanges(numbers);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof RoundedChanges that && Arrays.deepEquals(numbers, that.numbers);
    }

    @Override
    public int hashCode() {
      return Arrays.deepHashCode(numbers);
    }
  }

  /** Where a trade read a fitted smile. */
  record ReadingPlace(SmileFit fit, double moneyness) {}

  private final FitInputs inputs;
  private final List<SmileSlice> slices;

  /** The unmoved fit from which this one is refitted; null if this one is fitted afresh. */
  private final @Nullable SmileFit guide;

  private final List<PeriodFit> fits = new ArrayList<>();
  private final List<HermiteTable.Lookup> handovers = new ArrayList<>();
  private final Map<RoundedChanges, List<Subspace>> responses = new HashMap<>();
  private @Nullable List<Arbitrage> arbitrage;

  private SmileFit(FitInputs inputs, List<SmileSlice> slices, @Nullable SmileFit guide) {
    this.inputs = inputs;
    this.slices = slices;
    this.guide = guide;
  }

  public static SmileFit of(Smile smile, ForwardCurve curve, Stiffness stiffness) {
    return cached(new FitInputs(smile, smile.marketInputs(curve), stiffness, null), curve, null);
  }

  /** The fit to other quotes or forwards. If they are near these, it differs smoothly from this. */
  public SmileFit moved(Smile smile, ForwardCurve curve) {
    List<Double> forwards = smile.marketInputs(curve);
    if (smile.equals(inputs.smile) && forwards.equals(inputs.forwards)) {
      return this;
    }
    SmileFit base = guide == null ? this : guide;
    SmileFit neighbour =
        cached(new FitInputs(smile, forwards, inputs.stiffness, base.inputs), curve, base);
    return near(neighbour.slices) ? neighbour : of(smile, curve, inputs.stiffness);
  }

  public Smile smile() {
    return inputs.smile;
  }

  public List<SmileSlice> slices() {
    return slices;
  }

  /** The arbitrages in the quotes, largest first. The fitted model itself has none. */
  public synchronized List<Arbitrage> arbitrage() {
    if (arbitrage == null) {
      arbitrage = Arbitrage.find(slices);
    }
    return arbitrage;
  }

  /**
   * A quoted volatility less the fitted one; 0 for a quote that is too far from the money to be
   * fitted.
   */
  public double miss(int expiry, int quote) {
    return fit(expiry).misses()[quote] / Math.sqrt(expiry(expiry));
  }

  /** The fitted implied volatility. It is flat where options are worth too little to have one. */
  public double volatility(int expiry, double moneyness) {
    PeriodFit fit = fit(expiry);
    double at = fit.period().withinReach(moneyness);
    double guess = fit.slice().interpolate(fit.slice().deviations(), at);
    return fit.period().impliedDeviation(at, guess) / Math.sqrt(expiry(expiry));
  }

  /**
   * The implied volatilities at one moneyness, up to the first expiry at or after {@code horizon}.
   * The fit's misses are interpolated and added back, so that a quoted strike gets exactly its
   * quote. A volatility is raised if the total variance would otherwise fall.
   */
  public Curve termStructure(double moneyness, double horizon) {
    return termStructure(moneyness, horizon, null);
  }

  /**
   * The same for a Greek's neighbour of a trade that read the unbumped smile at {@code origin}. The
   * interpolated misses have a corner at each quote, which would otherwise show as a spike in
   * gamma.
   */
  Curve termStructure(double moneyness, double horizon, @Nullable ReadingPlace origin) {
    int count = Math.min(slices.size(), periods(horizon));
    double[] times = new double[count];
    double[] volatilities = new double[count];
    for (int k = 0; k < count; k++) {
      times[k] = expiry(k);
      double miss = missAt(k, moneyness, origin) / Math.sqrt(times[k]);
      double least = k == 0 ? 0 : volatilities[k - 1] * Math.sqrt(times[k - 1] / times[k]);
      volatilities[k] = Math.max(least, volatility(k, moneyness) + miss);
    }
    return Curve.volatilities(times, volatilities);
  }

  private double missAt(int expiry, double moneyness, @Nullable ReadingPlace origin) {
    SmileSlice slice = slices.get(expiry);
    double[] misses = fit(expiry).misses();
    return origin == null || !origin.fit.near(slices)
        ? slice.interpolate(misses, moneyness)
        : slice.interpolateNear(misses, moneyness, origin.fit.slices.get(expiry), origin.moneyness);
  }

  /**
   * When a period ends. After the last quoted expiry {@code T}, periods end at {@code 2T}, {@code
   * 4T} and so on.
   */
  double expiry(int period) {
    int last = slices.size() - 1;
    double quoted = slices.get(Math.min(period, last)).quotes().get(0).time();
    return Math.scalb(inputs.smile.left(quoted), Math.max(0, period - last));
  }

  /** How many periods it takes to reach a time. */
  int periods(double horizon) {
    int count = 1;
    while (expiry(count - 1) < horizon) {
      count++;
    }
    return count;
  }

  BassPeriod period(int index) {
    return fit(index).period();
  }

  /** From the Brownian motion at the end of a period to that at the start of the next. */
  synchronized HermiteTable.Lookup handover(int index) {
    for (int k = handovers.size(); k <= index; k++) {
      handovers.add(period(k).handover(period(k + 1)).lookup(1));
    }
    return handovers.get(index);
  }

  /**
   * The numbers that the fit takes from the quotes and the forwards: for each expiry, the moneyness
   * of each quote, and then the deviation of each.
   */
  double[] slicesAsNumbers(int periods) {
    List<SmileSlice> read = slices.subList(0, Math.min(periods, slices.size()));
    double[] numbers = new double[2 * read.stream().mapToInt(SmileSlice::size).sum()];
    int next = 0;
    for (SmileSlice slice : read) {
      System.arraycopy(slice.moneyness(), 0, numbers, next, slice.size());
      System.arraycopy(slice.deviations(), 0, numbers, next + slice.size(), slice.size());
      next += 2 * slice.size();
    }
    return numbers;
  }

  /**
   * How {@code log f} of each period moves with some changes of {@link #slicesAsNumbers}. The
   * changes are rounded to seven digits, so that trades whose Greeks take other steps share the
   * answer.
   */
  synchronized List<Subspace> responses(double[][] changes, int periods) {
    RoundedChanges rounded = RoundedChanges.of(changes);
    if (responses.size() >= MOST_RESPONSES) {
      responses.clear();
    }
    if (responses.getOrDefault(rounded, List.of()).size() < periods) {
      responses.put(rounded, respond(rounded.numbers, periods));
    }
    return responses.getOrDefault(rounded, List.of());
  }

  private List<Subspace> respond(float[][] changes, int periods) {
    List<Subspace> maps = new ArrayList<>();
    PeriodResponse response = null;
    int offset = 0;
    for (int k = 0; k < periods; k++) {
      double[][] own = new double[changes.length][2 * fit(k).slice().size()];
      double[][] extended = response != null && k >= slices.size() ? response.fittedSlices() : null;
      double growth = k == 0 ? 1 : Math.sqrt(expiry(k) / expiry(k - 1));
      for (int b = 0; b < own.length; b++) {
        for (int q = 0; q < own[b].length; q++) {
          own[b][q] = extended == null ? changes[b][offset + q] : growth * extended[b][q];
        }
      }
      offset += own[0].length;
      response = new PeriodResponse(fit(k), own, response);
      maps.add(response.map);
    }
    return maps;
  }

  private synchronized PeriodFit fit(int index) {
    for (int k = fits.size(); k <= index; k++) {
      SmileSlice slice = k < slices.size() ? slices.get(k) : extended(fits.get(k - 1), expiry(k));
      BassPeriod before = k == 0 ? null : fits.get(k - 1).period();
      fits.add(
          guide == null
              ? PeriodFit.of(slice, before, inputs.stiffness)
              : guide.fit(k).refit(slice, before));
    }
    return fits.get(index);
  }

  /**
   * Extrapolates the smile to a later expiry: the same fitted volatilities, at strikes the same
   * number of deviations from the money.
   */
  private static SmileSlice extended(PeriodFit last, double time) {
    SmileSlice slice = last.slice();
    double growth = Math.sqrt(time / slice.time());
    double[] deviations = new double[slice.size()];
    Arrays.setAll(deviations, k -> growth * (slice.deviations()[k] - last.misses()[k]));
    return new SmileSlice(
        time,
        Arrays.stream(slice.moneyness()).map(y -> growth * y).toArray(),
        deviations,
        slice.quotes());
  }

  /** Whether the other slices are a small bump of these. */
  private boolean near(List<SmileSlice> others) {
    boolean near = others.size() == slices.size();
    for (int t = 0; near && t < slices.size(); t++) {
      SmileSlice own = slices.get(t);
      SmileSlice other = others.get(t);
      near = own.size() == other.size();
      for (int k = 0; near && k < own.size(); k++) {
        double room = SMALL_MOVE * own.deviations()[k];
        near =
            Math.abs(other.deviations()[k] - own.deviations()[k]) < room
                && Math.abs(other.moneyness()[k] - own.moneyness()[k]) < 10 * room;
      }
    }
    return near;
  }

  private static SmileFit cached(FitInputs inputs, ForwardCurve curve, @Nullable SmileFit guide) {
    SoftReference<SmileFit> reference = CACHE.get(inputs);
    SmileFit fit = reference == null ? null : reference.get();
    if (fit == null) {
      if (CACHE.size() >= MOST_CACHED) {
        CACHE.clear();
      }
      fit = new SmileFit(inputs, inputs.smile.slices(curve), guide);
      CACHE.put(inputs, new SoftReference<>(fit));
    }
    return fit;
  }
}
