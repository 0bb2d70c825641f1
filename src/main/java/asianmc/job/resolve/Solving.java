package asianmc.job.resolve;

import static asianmc.job.keys.SolveKeys.SOLVE;
import static asianmc.job.keys.SolveKeys.TARGET_PRICE;

import asianmc.contract.BermudanPayoff;
import asianmc.contract.Contract;
import asianmc.contract.DigitalPayoff;
import asianmc.contract.OptionPayoff;
import asianmc.contract.Structure;
import asianmc.contract.Structure.Part;
import asianmc.diagnostic.BadInput;
import asianmc.engine.Point;
import asianmc.engine.montecarlo.Streams;
import asianmc.engine.solve.SolveEngine;
import asianmc.engine.solve.Unknown;
import asianmc.job.files.MarketData;
import asianmc.job.keys.ContractKeys;
import asianmc.job.keys.MarketKeys;
import asianmc.job.keys.MonteCarloKeys;
import asianmc.job.keys.Setting;
import asianmc.job.keys.Settings;
import asianmc.job.values.Key;
import asianmc.job.values.Quotes;
import asianmc.job.values.Raw;
import asianmc.job.values.Strike;
import asianmc.job.values.WrittenLegs;
import asianmc.math.Decimals;
import asianmc.model.NoVolatility;
import asianmc.problem.Problem;
import asianmc.random.Keys;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Makes a point from its keys, and sets up the search if one of them is unknown. Each trial moves
 * the resolved trade's strike or volatility. Only a model that is built from the volatility and
 * other keys is read again.
 */
public final class Solving {
  private final Unknown unknown;

  /** The legs with a {@code ?} for the strike that is sought; null if the unknown is a key. */
  private final @Nullable WrittenLegs openLegs;

  private final MarketData data;

  /** The trade with a placeholder for the unknown. */
  private final QuotedTrade quoted;

  private final Problem placeholder;

  private Solving(
      Unknown unknown,
      Settings settings,
      MarketData data,
      Function<Settings, QuotedTrade> resolver) {
    this.unknown = unknown;
    this.data = data;
    openLegs = unknown == Unknown.STRIKE ? openLegs(settings) : null;
    if (openLegs == null && !settings.prevails(SOLVE, key())) {
      throw settings.fault(key(), "is what solve finds; leave it out");
    }
    Settings probe = settings.copy();
    put(unknown.placeholder(), probe);
    quoted = resolver.apply(probe.copy());
    placeholder = quoted.point(probe).problem();
    if (unknown == Unknown.VOLATILITY && placeholder.all(NoVolatility.class)) {
      throw settings.fault(SOLVE, "cannot find the volatility, since a swap does not depend on it");
    }
    if (unknown == Unknown.VOLATILITY
        && placeholder.convertsAtAverageRate()
        && placeholder.contract().payoff() instanceof Structure structure
        && structure.linear()) {
      throw settings.fault(SOLVE, "cannot find the volatility, since a swap hardly depends on it");
    }
    if (!probe.read.get(key().index())) {
      throw settings.fault(SOLVE, "cannot find the " + key() + ", which this model does not take");
    }
  }

  /** {@code resolver} resolves a trade, or finds it among those that have been resolved. */
  public static Point resolve(
      Settings settings, MarketData data, Function<Settings, QuotedTrade> resolver) {
    Unknown sought = settings.find(SOLVE);
    if (sought == null) {
      return resolver.apply(settings).point(settings);
    }
    // This is one month, or a trade that is no strip. FlatStrikes joins the months.
    Unknown unknown = sought == Unknown.FLAT_STRIKE ? Unknown.STRIKE : sought;
    Solving solving = new Solving(unknown, settings, data, resolver);
    double target = solving.target(settings);
    double start = unknown.start(solving.placeholder, target);
    return solving.search(settings, Double.isFinite(start) ? start : unknown.placeholder(), target);
  }

  private static @Nullable WrittenLegs openLegs(Settings settings) {
    if (!PayoffReader.hasLegs(settings)) {
      return null;
    }
    WrittenLegs legs = settings.get(ContractKeys.LEGS);
    if (!legs.hasUnknown()) {
      throw settings.fault(
          ContractKeys.LEGS,
          "must have a ? for the strike that solve finds, as in \"put 70 - call ?\"");
    }
    return legs;
  }

  /** A swap or a collar is struck to cost nothing, unless the user says otherwise. */
  private double target(Settings settings) {
    if (placeholder.contract().mayBeWorthLessThanNothing()) {
      return Objects.requireNonNullElse(settings.find(TARGET_PRICE), 0.0);
    }
    double target = settings.get(TARGET_PRICE);
    if (!(target > 0)) {
      throw settings.fault(
          TARGET_PRICE,
          "must be positive, but is "
              + Decimals.exact(target)
              + "; only a swap or legs can cost nothing, or less");
    }
    return target;
  }

  private Point search(Settings settings, double first, double target) {
    // The row's own keys make a point too, to record which are read and what is worth a warning.
    settings.read.set(key().index());
    Settings start = settings.view();
    start.trace = settings.trace;
    long stream = at(first, start).effort().stream();
    Settings shared = start.copy();
    if (openLegs == null) {
      settings.remove(key());
    }
    // Every trial draws the same random numbers, so that the price is smooth in the unknown.
    if (shared.get(MonteCarloKeys.STREAMS) != Streams.COMMON) {
      shared.put(setting(MonteCarloKeys.STREAMS, Streams.COMMON));
      shared.put(setting(MonteCarloKeys.SEED, Keys.child(stream, Double.doubleToLongBits(target))));
    }
    Point trial = at(first, shared.copy());
    SolveEngine engine =
        new SolveEngine(unknown, target, shape(), value -> trialAt(value, shared), trial);
    return new Point(trial.problem(), engine, trial.greeks(), trial.confidence(), trial.risk());
  }

  /** Puts the value among the keys, and gives their point. */
  private Point at(double value, Settings keys) {
    put(value, keys);
    QuotedTrade moved =
        unknown == Unknown.STRIKE
            ? quoted.paying(PayoffReader.read(keys))
            : quoted.withVolatility(value);
    return (moved == null ? Resolver.resolve(keys, data) : moved).point(keys);
  }

  /** Null if the value is not allowed. */
  private @Nullable Point trialAt(double value, Settings shared) {
    try {
      return at(value, shared.copy());
    } catch (BadInput refused) {
      return null;
    }
  }

  private Key<?> key() {
    if (unknown == Unknown.VOLATILITY) {
      return MarketKeys.VOLATILITY;
    }
    return openLegs == null ? ContractKeys.STRIKE : ContractKeys.LEGS;
  }

  private void put(double value, Settings keys) {
    if (openLegs != null) {
      keys.put(Objects.requireNonNull(keys.given(key())).withValue(openLegs.solved(value)));
    } else if (unknown == Unknown.STRIKE) {
      keys.put(setting(key(), new Strike(false, value)));
    } else {
      keys.put(setting(key(), new Quotes(List.of(), new double[] {value})));
    }
  }

  private SolveEngine.Shape shape() {
    Contract contract = placeholder.contract();
    if (contract.payoff() instanceof BermudanPayoff bermudan) {
      contract = contract.with(bermudan.option());
    }
    List<Part> parts =
        contract.payoffIfAlive() instanceof Structure structure
            ? structure.parts()
            : List.of(new Part(1, (OptionPayoff) contract.payoffIfAlive()));
    if (unknown == Unknown.STRIKE) {
      Part part = openLegs == null ? parts.get(0) : openLegs.unknownPart();
      boolean put =
          (part.term() instanceof OptionPayoff option && option.sign() < 0)
              || (part.term() instanceof DigitalPayoff digital && digital.sign() < 0);
      return put == (part.quantity() > 0) ? SolveEngine.Shape.RISES : SolveEngine.Shape.FALLS;
    }
    // A sold option falls as the volatility rises, and so does a geometric average's own mean.
    // A digital or a barrier may rise and then fall.
    boolean sells =
        parts.stream().anyMatch(part -> part.quantity() < 0 && part.term() instanceof OptionPayoff);
    return sells || contract.geometric() || contract.jumps()
        ? SolveEngine.Shape.MAY_TURN
        : SolveEngine.Shape.RISES;
  }

  private static Setting setting(Key<?> key, Object value) {
    return new Setting(key, Raw.of(""), value, "", Setting.Level.SWEEP);
  }
}
