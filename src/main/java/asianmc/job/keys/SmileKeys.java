package asianmc.job.keys;

import static java.util.Objects.requireNonNullElse;

import asianmc.calendar.When;
import asianmc.curve.DeltaConvention;
import asianmc.curve.QuoteStyle;
import asianmc.curve.QuotedForwards;
import asianmc.curve.Smile;
import asianmc.curve.SmileConventions;
import asianmc.curve.SmileConventions.AtmStrike;
import asianmc.curve.SmileConventions.ButterflyKind;
import asianmc.curve.SmileQuote;
import asianmc.diagnostic.BadInput;
import asianmc.job.quotes.SmileQuotes;
import asianmc.job.quotes.SmileQuotes.OptionChain;
import asianmc.job.quotes.SmileQuotes.Surface;
import asianmc.job.quotes.SmileQuotes.UndatedQuote;
import asianmc.job.quotes.SmileTable;
import asianmc.job.quotes.SmileWarnings;
import asianmc.job.values.Key;
import asianmc.job.values.Parsers;
import asianmc.math.Decimals;
import asianmc.model.BlackScholes;
import asianmc.model.Model;
import asianmc.model.localvol.LocalVolatility;
import asianmc.model.localvol.SmileFit;
import asianmc.model.localvol.SmileShortcut;
import asianmc.model.localvol.Stiffness;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The smile, and the two models that read it. */
public final class SmileKeys {
  static final KeyGroup KEYS = new KeyGroup();

  public static final Key<SmileQuotes> SMILE =
      KEYS.file(
          "smile",
          SmileQuotes.class,
          SmileTable::read,
          "A table of implied volatilities, or an option chain, instead of volatility.");

  public static final Key<SmileShortcut.SmileGreeks> SMILE_GREEKS =
      choice(
          "smile_greeks",
          SmileShortcut.SmileGreeks.FIXED,
          "The shortcut's Greeks hold the trade's volatilities (fixed), or read the smile again"
              + " (moving).");

  public static final Key<DeltaConvention> DELTA_CONVENTION =
      choice(
          "delta_convention",
          DeltaConvention.FORWARD,
          "The smile's deltas: forward, spot, forward-premium or spot-premium.");

  public static final Key<AtmStrike> ATM =
      choice(
          "atm", AtmStrike.DELTA, "The smile's ATM: at delta 0.5, the forward, or the straddle.");

  public static final Key<ButterflyKind> BUTTERFLY =
      choice(
          "butterfly",
          ButterflyKind.SMILE,
          "The smile's butterflies: smile, or market for the brokers' strangle.");

  /** The keys that say how quotes by delta are meant. */
  public static final List<Key<?>> CONVENTIONS = List.of(DELTA_CONVENTION, ATM, BUTTERFLY);

  private SmileKeys() {}

  private static <E extends Enum<E>> Key<E> choice(String name, E fallback, String help) {
    Class<E> type = fallback.getDeclaringClass();
    Parsers.Choice<E> parser = new Parsers.Choice<>(List.of(type.getEnumConstants()));
    return KEYS.key(name, Key.Scope.OPTIONAL, type, parser, Parsers.label(fallback), help);
  }

  static Model blackScholes(Settings settings, ModelKeys.Quoted quoted) {
    SmileFit fit = fit(settings, quoted, Stiffness.TOLERANT);
    return fit == null
        ? new BlackScholes(quoted.volatility())
        : new SmileShortcut(fit, quoted.forwards(), settings.get(SMILE_GREEKS));
  }

  /** The local volatility of a flat smile is that of Black-Scholes. */
  static Model localVolatility(Settings settings, ModelKeys.Quoted quoted) {
    if (!settings.has(SMILE)
        && !settings.has(MarketKeys.VOLATILITY)
        && Double.isNaN(quoted.expiry())) {
      // With neither key, this says that the smile is missing.
      settings.get(SMILE);
    }
    SmileFit fit = fit(settings, quoted, Stiffness.LOW);
    if (fit != null) {
      return new LocalVolatility(fit, quoted.forwards());
    }
    settings.note(SmileWarnings.NO_SMILE.with(settings.name(SMILE)));
    return new BlackScholes(quoted.volatility());
  }

  /** Null if no smile gives this price's volatility. */
  private static @Nullable SmileFit fit(
      Settings settings, ModelKeys.Quoted quoted, Stiffness ofSurface) {
    if (!settings.prevails(SMILE, MarketKeys.VOLATILITY)) {
      return null;
    }
    Smile smile = smile(settings, quoted);
    if (smile.quotes().isEmpty()) {
      requireOwnVolatility(settings, quoted);
      return null;
    }
    return fit(settings, quoted, smile, ofSurface);
  }

  /**
   * The one expiry that gives a future in Gabillon's model its smile's shape; null if none does.
   */
  static @Nullable SmileFit shape(Settings settings, ModelKeys.Quoted quoted) {
    Smile smile = smile(settings, quoted);
    if (smile.quotes().isEmpty()) {
      settings.note(
          SmileWarnings.FUTURE_WITHOUT_QUOTES.with(
              settings.name(SMILE), Decimals.rounded(quoted.expiry(), 3)));
      return null;
    }
    return fit(settings, quoted, smile, Stiffness.TOLERANT);
  }

  private static SmileFit fit(
      Settings settings, ModelKeys.Quoted quoted, Smile smile, Stiffness ofSurface) {
    SmileFit fit =
        SmileFit.of(
            smile, quoted.forwards(), smile.observed() == null ? ofSurface : Stiffness.HIGH);
    if (settings.get(SMILE) instanceof Surface) {
      new SmileChecks(settings, fit).check();
    }
    return fit;
  }

  /** The years to the smile's last expiry that is not after a future's; infinite if it has none. */
  static double lastExpiry(Settings settings, ModelKeys.Quoted quoted) {
    SmileQuotes quotes = settings.get(SMILE);
    Collection<When> expiries =
        quotes instanceof OptionChain chain
            ? chain.expiries()
            : ((Surface) quotes).quotes().stream().map(UndatedQuote::expiry).toList();
    return times(settings, expiries, quoted).values().stream()
        .filter(time -> time <= quoted.expiry())
        .max(Double::compare)
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** Whether the smile is quoted by strike, and so is read against its own future's price. */
  static boolean hasStrikes(Settings settings) {
    return !(settings.get(SMILE) instanceof Surface surface)
        || surface.quotes().stream()
            .anyMatch(undated -> undated.quote().style() == QuoteStyle.STRIKE);
  }

  /** The quotes that one spot or future reads, not yet fitted. A future may have none. */
  public static Smile smile(Settings settings, ModelKeys.Quoted quoted) {
    if (!(quoted.forwards().spot() > 0)) {
      throw settings.fault(SMILE, "needs a positive price, but the spot is 0");
    }
    SmileQuotes quotes = settings.get(SMILE);
    return quotes instanceof OptionChain chain
        ? ofChain(settings, chain, quoted)
        : ofSurface(settings, (Surface) quotes, quoted);
  }

  private static Smile ofSurface(Settings settings, Surface surface, ModelKeys.Quoted quoted) {
    Map<When, Double> times =
        times(settings, surface.quotes().stream().map(UndatedQuote::expiry).toList(), quoted);
    List<SmileQuote> quotes = new ArrayList<>();
    boolean byDelta = false;
    for (UndatedQuote undated : surface.quotes()) {
      Double time = times.get(undated.expiry());
      if (time != null) {
        quotes.add(undated.quote().at(time));
        byDelta |= undated.quote().style().hasDelta();
      }
    }
    SmileConventions conventions =
        byDelta ? conventions(settings, surface.titled()) : SmileConventions.DEFAULT;
    boolean needsRates =
        conventions.delta().isSpot() && quoted.forwards() instanceof QuotedForwards;
    Smile smile = Smile.of(quotes, conventions, needsRates ? quoted.discount() : null);
    return Double.isNaN(quoted.expiry()) ? smile : smile.lastUntil(quoted.expiry());
  }

  /** No default is stored for these keys, since a table's title may stand in for one. */
  private static SmileConventions conventions(Settings settings, @Nullable DeltaConvention titled) {
    DeltaConvention given = settings.find(DELTA_CONVENTION);
    if (given != null
        && titled != null
        && ((titled.isSpot() && !given.isSpot())
            || (titled.includesPremium() && !given.includesPremium()))) {
      settings.note(
          SmileWarnings.CONVENTION_AGAINST_TITLE.with(
              settings.name(DELTA_CONVENTION), Parsers.label(given), Parsers.label(titled)));
    }
    SmileConventions usual = SmileConventions.DEFAULT;
    return new SmileConventions(
        given != null ? given : requireNonNullElse(titled, usual.delta()),
        requireNonNullElse(settings.find(ATM), usual.atm()),
        requireNonNullElse(settings.find(BUTTERFLY), usual.butterfly()));
  }

  private static Smile ofChain(Settings settings, OptionChain chain, ModelKeys.Quoted quoted) {
    SmileOfChain made =
        SmileOfChain.of(
            settings.name(SMILE), chain, times(settings, chain.expiries(), quoted), quoted);
    if (made.smile().quotes().isEmpty() && made.droppedAny()) {
      throw settings.fault(
          SMILE,
          "is a chain in which no option can be fitted"
              + made.reasonsForDropping()
              + "; check its prices, and the market's");
    }
    made.diagnostics().forEach(settings::note);
    LocalDate quotedOn = chain.quotedOn();
    return quotedOn == null
        ? made.smile()
        : made.smileQuotedEarlier(-quoted.years(SMILE, new When(0, quotedOn)));
  }

  /** The years to each expiry that is still to come. */
  private static Map<When, Double> times(
      Settings settings, Collection<When> expiries, ModelKeys.Quoted quoted) {
    Map<When, Double> times = new LinkedHashMap<>();
    for (When expiry : new LinkedHashSet<>(expiries)) {
      double time = quoted.years(SMILE, expiry);
      if (time > 0) {
        times.put(expiry, time);
      } else {
        settings.note(SmileWarnings.EXPIRED.with(settings.name(SMILE), expiry));
      }
    }
    if (times.isEmpty()) {
      throw settings.fault(SMILE, "has no expiry after today; check its dates and valuation_date");
    }
    return times;
  }

  /** A front future outlives its options, and then needs a volatility of its own. */
  private static void requireOwnVolatility(Settings settings, ModelKeys.Quoted quoted) {
    String expiry = Decimals.rounded(quoted.expiry(), 3);
    try {
      quoted.volatility();
    } catch (BadInput none) {
      throw settings.fault(
          SMILE,
          "has no expiry on or before that of the future at "
              + expiry
              + " years; add one, or give that future a volatility");
    }
    settings.note(SmileWarnings.FUTURE_WITHOUT_QUOTES.with(settings.name(SMILE), expiry));
  }
}
