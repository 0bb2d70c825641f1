package asianmc.job.keys;

import asianmc.calendar.When;
import asianmc.curve.Curve;
import asianmc.curve.ForwardCurve;
import asianmc.job.values.Key;
import asianmc.job.values.Registry;
import asianmc.model.Bachelier;
import asianmc.model.Model;
import asianmc.model.NoVolatility;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The key that says how prices move, and the models that it can name. */
public final class ModelKeys {
  static final KeyGroup KEYS = new KeyGroup();

  /** What is quoted for a spot or for one future, with its dates resolved. */
  public interface Quoted {
    Curve volatility();

    /**
     * A future's implied volatility to its expiry, from its table or the key {@code volatility};
     * NaN if neither gives one.
     */
    default double volatilityToExpiry() {
      return Double.NaN;
    }

    /** The futures of this market that expire today or later, by expiry; none for a spot. */
    default List<Quoted> strip() {
      return List.of();
    }

    /** A future's expiry as it was written; null for a spot. */
    default @Nullable When writtenExpiry() {
      return null;
    }

    /** Warns if a volatility that a key gives was probably meant in per cent. */
    default void checkUnit(Key<Double> volatility) {}

    ForwardCurve forwards();

    /** The zero rates that discount the trade. */
    Curve discount();

    /** A future's expiry in years; NaN for a spot. */
    double expiry();

    /** A time or date that {@code key} gives, in years from the valuation date. */
    double years(Key<?> key, When when);
  }

  /** Makes a model from the keys that it reads. */
  public interface ModelReader {
    Model read(Settings settings, Quoted quoted);
  }

  public static final Registry<ModelReader> MODELS =
      new Registry<ModelReader>()
          .with("black-scholes", JumpKeys.addedTo(SmileKeys::blackScholes))
          .with("local-volatility", SmileKeys::localVolatility)
          .with("bachelier", (settings, quoted) -> new Bachelier(quoted.volatility()))
          .with("heston", JumpKeys.addedTo(HestonKeys::read))
          .with("two-factor", TwoFactorKeys::read)
          .with("gabillon", GabillonReader::read);

  public static final Key<Registry.Label> MODEL = KEYS.choice("model", MODELS, "black-scholes");

  private ModelKeys() {}

  /** Whether prices are normal: they may then be negative, and a volatility is in their units. */
  public static boolean normal(Settings settings) {
    return settings.get(MODEL).text().equals("bachelier");
  }

  /** For a swap, which may be given a model, a smile and a volatility, and reads none of them. */
  public static Model none(Settings market) {
    market.setAside(List.of(MarketKeys.VOLATILITY));
    for (KeyGroup group :
        List.of(
            SmileKeys.KEYS,
            HestonKeys.KEYS,
            JumpKeys.KEYS,
            TwoFactorKeys.KEYS,
            GabillonKeys.KEYS)) {
      market.setAside(group.all());
    }
    return NoVolatility.MODEL;
  }
}
