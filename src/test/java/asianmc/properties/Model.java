package asianmc.properties;

import static asianmc.properties.Model.Trait.CURVE;
import static asianmc.properties.Model.Trait.JUMPS;
import static asianmc.properties.Model.Trait.LOCAL;
import static asianmc.properties.Model.Trait.NORMAL;
import static asianmc.properties.Model.Trait.SMILE_BY_DELTA;
import static asianmc.properties.Model.Trait.SMILE_BY_MONEYNESS;
import static asianmc.properties.Model.Trait.SMILE_BY_RISK_REVERSAL;
import static asianmc.properties.Model.Trait.SMILE_BY_STRIKE;
import static asianmc.properties.Model.Trait.STOCHASTIC;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * The axis of models: each registered model, in every variant that has sample parameters here.
 *
 * @param label the value of the key {@code model}
 * @param parameters further keys of the market, as {@code key=value key=value}
 * @param mixed whether only the first market has this model, and the second Black-Scholes
 */
record Model(String name, String label, String parameters, Set<Trait> traits, boolean mixed) {
  enum Trait {
    /** Volatilities are in units of price. */
    NORMAL,
    /** The parameters give the volatility, and the paths take time steps. */
    STOCHASTIC,
    JUMPS,
    LOCAL,
    /** It moves only futures, each with its own volatility. Other markets have Black-Scholes. */
    CURVE,
    SMILE_BY_STRIKE,
    SMILE_BY_DELTA,
    SMILE_BY_MONEYNESS,
    /** The money, a risk reversal and a butterfly, in the conventions of the parameters. */
    SMILE_BY_RISK_REVERSAL
  }

  static final double FAST_REVERSION = 40;
  static final double SLOW_REVERSION = 0.05;

  static final Model BLACK_SCHOLES = of("black-scholes", "black-scholes", "");

  private static final String MOVING = "smile_greeks=moving";
  private static final String MERTON = "jump_intensity=2 jump_mean=-0.08 jump_deviation=0.1";
  private static final String BROKERS =
      "delta_convention=spot-premium atm=straddle butterfly=market";
  private static final String HESTON =
      "initial_variance=0.09 mean_reversion=1.5 long_variance=0.07 vol_of_vol=0.4 correlation=-0.5";
  private static final String TWO_FACTOR =
      "fast_initial=-0.7 fast_mean=-0.7 fast_deviation=0.2 fast_correlation=-0.3"
          + " slow_initial=-0.55 slow_mean=-0.6 slow_deviation=0.4 slow_correlation=-0.2"
          + (" fast_reversion=" + FAST_REVERSION + " slow_reversion=" + SLOW_REVERSION);

  private static final String GABILLON =
      "short_volatility=0.45 long_volatility=0.2 curve_reversion=2.5 curve_correlation=0.4";

  private static final List<Model> SAMPLES =
      List.of(
          BLACK_SCHOLES,
          of("merton", "black-scholes", MERTON, JUMPS),
          of("shortcut-fixed", "black-scholes", "", SMILE_BY_STRIKE),
          of("shortcut-by-strike", "black-scholes", MOVING, SMILE_BY_STRIKE),
          of("shortcut-by-delta", "black-scholes", MOVING, SMILE_BY_DELTA),
          of("local-by-strike", "local-volatility", "", LOCAL, SMILE_BY_STRIKE),
          of("local-by-delta", "local-volatility", "", LOCAL, SMILE_BY_DELTA).mix("local-mixed"),
          of("local-by-risk-reversal", "local-volatility", BROKERS, LOCAL, SMILE_BY_RISK_REVERSAL),
          of("shortcut-by-moneyness", "black-scholes", "", SMILE_BY_MONEYNESS),
          of("bachelier", "bachelier", "", NORMAL),
          of("bachelier", "bachelier", "", NORMAL).mix("bachelier-mixed"),
          of("heston", "heston", HESTON, STOCHASTIC),
          of("bates", "heston", HESTON + " " + MERTON, STOCHASTIC, JUMPS),
          of("two-factor", "two-factor", TWO_FACTOR, STOCHASTIC),
          of("gabillon", "gabillon", GABILLON, CURVE),
          of("gabillon-fixed", "gabillon", GABILLON, CURVE, SMILE_BY_STRIKE).mix("gabillon-mixed"),
          of("gabillon-by-delta", "gabillon", GABILLON + " " + MOVING, CURVE, SMILE_BY_DELTA));

  private static Model of(String name, String label, String parameters, Trait... traits) {
    return new Model(name, label, parameters, Set.of(traits), false);
  }

  private Model mix(String mixedName) {
    return new Model(mixedName, label, parameters, traits, true);
  }

  static List<Model> all() {
    List<Model> all = new ArrayList<>();
    for (String label : Product.models()) {
      if (!all.addAll(SAMPLES.stream().filter(model -> model.label.equals(label)).toList())) {
        throw new AssertionError(
            "the model " + label + " has no sample parameters; add it to properties.Model.SAMPLES");
      }
    }
    return all;
  }

  boolean is(Trait trait) {
    return traits.contains(trait);
  }

  boolean hasSmile() {
    return is(SMILE_BY_STRIKE)
        || is(SMILE_BY_DELTA)
        || is(SMILE_BY_MONEYNESS)
        || is(SMILE_BY_RISK_REVERSAL);
  }

  boolean isShortcut() {
    return hasSmile() && !is(LOCAL);
  }

  /** Whether its Greeks hold the volatility that the trade has read from the smile. */
  boolean holdsItsVolatility() {
    return isShortcut() && !parameters.contains(MOVING);
  }

  /** Black-Scholes or Gabillon's model, with or without the smile's shortcut. */
  boolean isLognormal() {
    return (label.equals("black-scholes") && !is(JUMPS)) || is(CURVE);
  }

  @Override
  public String toString() {
    return name;
  }
}
