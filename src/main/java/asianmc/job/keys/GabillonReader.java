package asianmc.job.keys;

import asianmc.calendar.When;
import asianmc.job.values.Key;
import asianmc.model.Gabillon;
import asianmc.model.GabillonParameters;
import asianmc.model.Model;
import asianmc.model.localvol.ScaledSmile;
import asianmc.model.localvol.ScaledSmile.SmileRole;
import asianmc.model.localvol.SmileFit;

/**
 * Makes one future's model under {@code model = "gabillon"}, from its market's curve and its
 * quotes.
 */
final class GabillonReader {
  /** In years: a future's own options expire within two months of it. */
  private static final double OPTIONS_EXPIRE_WITHIN = 1.0 / 6;

  private GabillonReader() {}

  static Model read(Settings settings, ModelKeys.Quoted quoted) {
    When expiry = quoted.writtenExpiry();
    if (expiry == null) {
      throw settings.fault(
          ModelKeys.MODEL,
          "gabillon moves a strip of futures, but this market has none; give "
              + settings.name(FuturesKeys.FUTURES)
              + " a table of expiry and price, or use black-scholes");
    }
    refuse(
        settings,
        FuturesKeys.CORRELATION_DECAY,
        "whose two factors set the correlations of the futures");
    refuse(settings, JumpKeys.INTENSITY, "which has no jumps");
    quoted.checkUnit(GabillonKeys.SHORT_VOLATILITY);
    quoted.checkUnit(GabillonKeys.LONG_VOLATILITY);
    GabillonParameters curve = GabillonKeys.parameters(settings, quoted);
    if (curve.impliedVolatility(1) == 0) {
      throw settings.fault(
          GabillonKeys.SHORT_VOLATILITY,
          "is 0, and with this long_volatility and curve_reversion no future moves; raise one of"
              + " them");
    }
    double quote = quoted.volatilityToExpiry();
    boolean hasQuote = !Double.isNaN(quote);
    Gabillon future = Gabillon.unquoted(curve, quoted.expiry());
    future = hasQuote ? future.quotedAt(quote) : future;
    if (hasQuote && expiry.date() != null) {
      future = future.keepingQuote();
    }
    return settings.prevails(SmileKeys.SMILE, MarketKeys.VOLATILITY)
        ? withSmile(settings, quoted, future, hasQuote, expiry.date() != null)
        : future;
  }

  /** Adds the last smile that expires by the future's expiry, if there is one. */
  private static Model withSmile(
      Settings settings,
      ModelKeys.Quoted quoted,
      Gabillon future,
      boolean hasQuote,
      boolean dated) {
    double smileExpiry = SmileKeys.lastExpiry(settings, quoted);
    // Its options are on the first future that does not expire before them.
    ModelKeys.Quoted underlying =
        quoted.strip().stream()
            .filter(other -> other.expiry() >= smileExpiry)
            .findFirst()
            .orElse(quoted);
    boolean borrowed = underlying.expiry() < quoted.expiry();
    ModelKeys.Quoted source = borrowed && SmileKeys.hasStrikes(settings) ? underlying : quoted;
    SmileFit fit = SmileKeys.shape(settings, source);
    if (fit == null) {
      return future;
    }
    boolean givesLevel =
        !hasQuote && !borrowed && quoted.expiry() - smileExpiry <= OPTIONS_EXPIRE_WITHIN;
    return new ScaledSmile(
        fit,
        source.forwards(),
        settings.get(SmileKeys.SMILE_GREEKS),
        givesLevel && dated ? future.keepingQuote() : future,
        givesLevel
            ? SmileRole.SHAPE_AND_LEVEL
            : borrowed ? SmileRole.BORROWED_SHAPE : SmileRole.SHAPE);
  }

  /** A value of 0 is no conflict, and a stored job may hold it as a default. */
  private static void refuse(Settings settings, Key<Double> key, String reason) {
    Double value = settings.peek(key);
    if (value != null && value != 0) {
      throw settings.fault(
          key,
          "cannot be given with model gabillon, "
              + reason
              + "; remove it, or move it into the table of the market that it is meant for");
    }
  }
}
