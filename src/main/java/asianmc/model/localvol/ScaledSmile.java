package asianmc.model.localvol;

import asianmc.curve.ForwardCurve;
import asianmc.curve.Smile;
import asianmc.model.CurveFactors;
import asianmc.model.Gabillon;
import asianmc.model.Model;
import asianmc.model.StrikeDependent;
import asianmc.model.localvol.SmileShortcut.SmileGreeks;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The smile's shortcut for one future in Gabillon's model. The trade's strike reads an implied
 * volatility from the smile, and {@code c_T} is set to meet it. The smile may expire long before
 * the future, so it gives only a shape, by {@link EqualDelta}, and the future's own volatility
 * gives the level. Both have buckets of vega: the future's first, and then the smile's quotes.
 *
 * @param forwards of the future whose options the smile quotes
 * @param own the future without the smile
 * @param reading the future as a trade has read it; null until {@link #forTrade} is called
 * @param origin where it first read the smile, before any bump; null until then too
 */
public record ScaledSmile(
    SmileFit fit,
    ForwardCurve forwards,
    SmileGreeks greeks,
    Gabillon own,
    SmileRole role,
    @Nullable Gabillon reading,
    SmileFit.@Nullable ReadingPlace origin)
    implements SmileModel, CurveFactors, StrikeDependent {

  /** What the smile is to this future. */
  public enum SmileRole {
    /**
     * Its own options', and its only quote. It is read at the strike, and met at its own expiry.
     */
    SHAPE_AND_LEVEL,
    /** Its own options', or those of no other future. */
    SHAPE,
    /**
     * An earlier future's. Its strikes keep the deltas that today's price of that future gives
     * them.
     */
    BORROWED_SHAPE
  }

  /** Whether the future has no volatility of its own beside the smile. */
  public boolean givesLevel() {
    return role == SmileRole.SHAPE_AND_LEVEL;
  }

  /** {@code fit} is of one expiry, which is no later than the future's. */
  public ScaledSmile(
      SmileFit fit, ForwardCurve forwards, SmileGreeks greeks, Gabillon own, SmileRole role) {
    this(fit, forwards, greeks, own, role, null, null);
  }

  @Override
  public Model forTrade(ForwardCurve current, double moneyness, double horizon) {
    ScaledSmile refitted = withForwards(current);
    double logMoneyness = moneyness > 0 ? StrictMath.log(moneyness) : 0;
    EqualDelta.SmilePoint point = refitted.point(logMoneyness);
    Gabillon read = refitted.at(point);
    if (greeks == SmileGreeks.FIXED) {
      return new ScaledSmileReading(refitted, logMoneyness, read);
    }
    SmileFit.ReadingPlace first =
        origin != null ? origin : new SmileFit.ReadingPlace(refitted.fit, point.moneyness());
    return new ScaledSmile(refitted.fit, refitted.forwards, greeks, own, role, read, first);
  }

  /** The future with the implied volatility of one {@code log(strike / forward)}. */
  Gabillon read(double logMoneyness) {
    return at(point(logMoneyness));
  }

  private EqualDelta.SmilePoint point(double logMoneyness) {
    if (!givesLevel()) {
      return EqualDelta.of(fit, logMoneyness, own.implied(), own.expiry());
    }
    double toSmilesExpiry = own.curve().impliedVolatility(own.expiry(), fit.expiry(0));
    return new EqualDelta.SmilePoint(
        logMoneyness, toSmilesExpiry > 0 ? own.unscaled() / toSmilesExpiry : 1);
  }

  private Gabillon at(EqualDelta.SmilePoint point) {
    return own.quotedAt(point.scale() * fit.termStructure(point.moneyness(), 0, origin).value(0));
  }

  @Override
  public Gabillon contract() {
    return reading != null ? reading : read(0);
  }

  @Override
  public List<String> quotes(double horizon) {
    List<String> labels = new ArrayList<>(givesLevel() ? List.of() : own.quotes(horizon));
    labels.addAll(SmileModel.super.quotes(horizon));
    return labels;
  }

  @Override
  public ScaledSmile withQuoteShift(int quote, double amount) {
    return givesLevel() || quote > 0
        ? with(fit.smile().moved(givesLevel() ? quote : quote - 1, amount))
        : withOwnShift(amount);
  }

  @Override
  public ScaledSmile withVolatilityShift(double amount) {
    return with(fit.smile().shifted(amount)).withOwnShift(amount);
  }

  /** With the future's own volatility higher by {@code amount}, and the same smile. */
  public ScaledSmile withOwnShift(double amount) {
    return new ScaledSmile(
        fit, forwards, greeks, own.withVolatilityShift(amount), role, null, origin);
  }

  @Override
  public double lowestVolatility() {
    double ofSmile = SmileModel.super.lowestVolatility();
    return givesLevel() ? ofSmile : Math.min(ofSmile, own.implied());
  }

  @Override
  public ScaledSmile with(Smile other) {
    return new ScaledSmile(fit.moved(other, forwards), forwards, greeks, own, role, null, origin);
  }

  @Override
  public ScaledSmile withForwards(ForwardCurve other) {
    if (role == SmileRole.BORROWED_SHAPE) {
      return this;
    }
    return new ScaledSmile(fit.moved(fit.smile(), other), other, greeks, own, role, null, origin);
  }

  @Override
  public Model after(double moment) {
    SmileFit later = fit.moved(fit.smile().after(moment), forwards);
    return new ScaledSmile(later, forwards, greeks, own.after(moment), role, null, origin);
  }

  /**
   * The same numbers as {@link ScaledSmileReading} gives, so that {@code smile_greeks} changes no
   * sampled price.
   */
  @Override
  public void describe(DoubleConsumer sink) {
    if (reading == null) {
      SmileModel.super.describe(sink);
    }
    (reading == null ? own : reading).describe(sink);
  }
}
