package asianmc.problem;

import asianmc.contract.Contract;
import asianmc.contract.Conversion;
import asianmc.contract.Leg;
import asianmc.contract.Payoff;
import asianmc.contract.PayoffType;
import asianmc.contract.Reference;
import asianmc.contract.Structure;
import asianmc.contract.SwapPayoff;
import asianmc.market.Asset;
import asianmc.market.Market;
import asianmc.market.QuantoDrift;
import asianmc.market.Scenario;
import asianmc.market.Snapshot;
import asianmc.model.ConditionallyLognormal;
import asianmc.model.KnownVolatility;
import asianmc.model.Lognormal;
import asianmc.model.Model;
import asianmc.model.Normal;
import asianmc.model.StrikeDependent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What every engine prices: one contract, in one snapshot of the market. It is immutable. The fast
 * methods first see whether it is an option on a single average, and the general ones read its
 * {@link #observations}. A Greek prices its neighbours: the slightly changed problems that {@link
 * #under} and {@link #after} give.
 */
public final class Problem {
  static final String CONVERSION_MODELS =
      "converts only by a rate under \"black-scholes\", and only a price under that or"
          + " \"bachelier\"; set model in each market's table";

  private final Contract contract;
  private final Snapshot snapshot;

  /** The snapshot with a quanto's drift in its forwards. The fixings read this one. */
  private final Snapshot priced;

  private final List<Model> models;
  private final ModelTypes types;

  /** Made at first use: the bumped problems of a single average never need it. */
  private volatile @Nullable Observations observations;

  /** Each method that is considered asks these again. Threads that race find the same. */
  private @Nullable Boolean decided;

  private boolean knownToHaveNoObjection;

  /** Made at first use, and only for a structure. */
  private volatile @Nullable List<WeightedPart> parts;

  /** So many of one option or swap, as a problem of its own. */
  public record WeightedPart(double quantity, Problem problem) {}

  private Problem(Contract contract, Snapshot snapshot) {
    this.contract = contract;
    this.snapshot = snapshot;
    priced =
        snapshot.currencies().quanto()
            ? QuantoDrift.applied(snapshot, contract.horizon())
            : snapshot;
    models = new ArrayList<>(2);
    for (Market market : snapshot.markets()) {
      if (snapshot.currencies().inUnderlying(market.name())) {
        for (Asset asset : market.assets()) {
          models.add(asset.model());
        }
      }
    }
    types = new ModelTypes(models);
  }

  /** For another option on the same legs, under models that do not read its strike. */
  private Problem(Contract option, Problem same) {
    contract = option;
    snapshot = same.snapshot;
    priced = same.priced;
    models = same.models;
    types = same.types;
    observations = new Observations(option, priced, same.observations().fixings);
    knownToHaveNoObjection = same.knownToHaveNoObjection;
  }

  /**
   * Makes the problem, with each {@link StrikeDependent} model set to the contract's strike. A
   * structure has several strikes, and leaves that to its {@link #parts}. So does a digital, to the
   * options of its {@link StrikeSpread}.
   */
  public static Problem of(Contract contract, Snapshot snapshot) {
    if (contract.isStructure() || contract.isDigital()) {
      return new Problem(contract, snapshot);
    }
    if (snapshot.currencies().quanto() && ModelsAtStrike.anyIn(snapshot)) {
      // A smile is read against the quoted forwards, and the drift follows from what was read.
      return new Problem(contract, ModelsAtStrike.of(Observations.outline(contract, snapshot)));
    }
    Problem quoted = new Problem(contract, snapshot);
    return quoted.readsItsStrike()
        ? new Problem(contract, ModelsAtStrike.of(quoted.observations()))
        : quoted;
  }

  /**
   * Like {@link #of}, for a snapshot of the same assets. A contract that has this one's legs takes
   * over its list of terms.
   */
  public Problem alike(Contract other, Snapshot moved) {
    boolean sameTerms = other.legs() == contract.legs() && other.isOption() == contract.isOption();
    if (sameTerms
        && other.isOption()
        && moved == snapshot
        && !readsItsStrike()
        && !snapshot.currencies().quanto()) {
      return new Problem(other, this);
    }
    Problem problem = of(other, moved);
    if (sameTerms) {
      problem.observations = new Observations(other, problem.priced, observations().fixings);
    }
    return problem;
  }

  /** The same contract in a changed market. */
  public Problem under(Scenario scenario) {
    return of(contract, scenario.apply(snapshot));
  }

  /** Another payoff on the same fixings. */
  public Problem with(Payoff payoff) {
    return of(contract.with(payoff), snapshot);
  }

  /**
   * The problem {@code moment} years later, or earlier if that is negative. What fixes meanwhile
   * fixes at today's prices.
   */
  public Problem after(double moment) {
    List<Leg> legs = new ArrayList<>(contract.legs().size());
    for (Leg leg : contract.legs()) {
      double price = firstAsset(leg.underlying()).price();
      Conversion conversion = leg.conversion();
      double rate = conversion == null ? 1 : firstAsset(conversion.rate()).price();
      legs.add(leg.after(moment, price, rate));
    }
    return of(contract.with(contract.maturity() - moment, legs), snapshot.after(moment));
  }

  /**
   * For a {@link Structure}: the options, digitals and arithmetic swaps whose weighted sum it is.
   * The mean of a geometric average depends on the model, so a swap on one is a call less a put.
   */
  public List<WeightedPart> parts() {
    List<WeightedPart> cached = parts;
    if (cached == null) {
      cached = new ArrayList<>();
      for (Structure.Part part : ((Structure) contract.payoff()).terms()) {
        if (part.term() instanceof SwapPayoff swap && contract.geometric()) {
          cached.add(
              new WeightedPart(part.quantity(), with(PayoffType.CALL.struckAt(swap.strike()))));
          cached.add(
              new WeightedPart(-part.quantity(), with(PayoffType.PUT.struckAt(swap.strike()))));
        } else {
          cached.add(new WeightedPart(part.quantity(), with(part.term())));
        }
      }
      parts = cached;
    }
    return cached;
  }

  public Contract contract() {
    return contract;
  }

  /** As it is quoted, without a quanto's drift. */
  public Snapshot snapshot() {
    return snapshot;
  }

  /** The spot or future that a leg's first fixing reads. */
  public Asset firstAsset(Reference reference) {
    return priced.market(reference.market()).assets().get(reference.contract(0));
  }

  /**
   * The fixings as one list of terms. A continuous average is cut coarsely: use {@link #observe} to
   * price it.
   */
  public Observations observations() {
    Observations cached = observations;
    if (cached == null) {
      cached = Observations.outline(contract, priced);
      observations = cached;
    }
    return cached;
  }

  /** The terms, with a continuous average cut as finely as the mesh says. */
  public Observations observe(Mesh mesh) {
    return continuous() ? new Observations(contract, priced, mesh::discretise) : observations();
  }

  /** The model of every spot and future of the underlying. */
  public List<Model> models() {
    return models;
  }

  public double maturity() {
    return contract.maturity();
  }

  /** The last time at which a price matters. */
  public double horizon() {
    return contract.horizon();
  }

  public boolean continuous() {
    return contract.continuous();
  }

  /** If so, the sum of its legs is not linear in the fixings: see {@link ConvertedAverages}. */
  public boolean convertsAtAverageRate() {
    return Leg.anyAtAverageRate(contract.legs());
  }

  /** The discount factor from payment to today. */
  public double discount() {
    return snapshot.discount().discountFactor(contract.maturity());
  }

  /** About how many prices a path needs, if a continuous average is cut into so many steps. */
  public int nodes(int steps) {
    int nodes = 0;
    for (Leg leg : contract.legs()) {
      int fixings = leg.schedule().continuous() ? steps : leg.schedule().times().length;
      nodes +=
          leg.role() == Leg.Role.FINAL_PRICE ? 0 : leg.conversion() == null ? fixings : 2 * fixings;
    }
    return nodes;
  }

  /** Whether it is an option whose exercise is known today, so that its value is linear. */
  public boolean decided() {
    Boolean known = decided;
    if (known == null) {
      known = contract.isOption() && observations().exerciseIsDecided();
      decided = known;
    }
    return known;
  }

  /** A floating strike with no past fixings is worth a fixed multiple of a lognormal price. */
  public boolean proportionalToSpot() {
    return contract.floating()
        && contract.isOption()
        && contract.option().strike() == 0
        && contract.averagesOnePrice()
        && contract.average().schedule().history().weight() == 0
        && all(ConditionallyLognormal.class);
  }

  /** Whether it is on one market, and so has one delta and one gamma. */
  public boolean oneMarket() {
    List<Market> markets = snapshot.markets();
    return markets.size() == 1 || !snapshot.currencies().inUnderlying(markets.get(1).name());
  }

  /**
   * Whether a model would change with the contract's strike, or with its distance from the forward.
   */
  public boolean readsItsStrike() {
    return any(StrikeDependent.class)
        && (!contract.isDigital() || StrikeSpread.option(this).readsItsStrike())
        && (!contract.isStructure()
            || parts().stream().anyMatch(part -> part.problem.readsItsStrike()));
  }

  /** Whether every model is of this type. */
  public boolean all(Class<? extends Model> type) {
    return types.count(type) == models.size();
  }

  public boolean any(Class<? extends Model> type) {
    return types.count(type) > 0;
  }

  public boolean lognormal() {
    return all(Lognormal.class);
  }

  /** Whether a model takes time steps between fixings. */
  public boolean stepped() {
    for (Model model : models) {
      if (model.stepped()) {
        return true;
      }
    }
    return false;
  }

  /** Whether the result depends on a choice of time steps. */
  public boolean needsSteps() {
    return stepped() || continuous();
  }

  public int defaultSteps() {
    int steps = 0;
    for (Model model : models) {
      steps = Math.max(steps, model.defaultSteps(horizon()));
    }
    return steps;
  }

  /** The largest relative error of prices that a model reads from tables. */
  public double tableError() {
    double error = 0;
    for (Model model : models) {
      error = Math.max(error, model.tableError());
    }
    return error;
  }

  /**
   * Whether the spots and futures that it reads can have their correlations. Those of the markets
   * may be possible, and yet not together with the decay along each strip.
   */
  public boolean correlationsPossible() {
    return models.size() == 1 || observations().factors() >= 0;
  }

  /**
   * Whether a problem close to this one can be simulated on the same draws. Markets that move as
   * one need fewer than those that almost do.
   */
  public boolean sharesDraws(Problem neighbour) {
    return Arrays.deepEquals(
            snapshot.correlations().matrix(), neighbour.snapshot.correlations().matrix())
        || neighbour.observations().factors() == observations().factors();
  }

  /** Says why no method can price it, as the rest of a sentence, or gives null if one can. */
  public @Nullable String objection() {
    String objection = knownToHaveNoObjection ? null : findObjection();
    knownToHaveNoObjection = objection == null;
    return objection;
  }

  private @Nullable String findObjection() {
    ConvertedAverages averages = observations().convertedAverages;
    String toAverageRate = averages == null ? null : averages.objection();
    if (toAverageRate != null) {
      return toAverageRate;
    }
    if (contract.geometric()
        && !(contract.averagesOnePrice() && !any(Normal.class))
        && (contract.legs().size() > 1 || !(contract.average().weight() > 0) || !lognormal())) {
      return "needs average = \"arithmetic\" here: a geometric average is of one price under"
          + " \"black-scholes\", against a fixed strike";
    }
    List<Asset> assets = observations().assets;
    for (Asset asset : assets) {
      boolean randomVolatility =
          asset.model() instanceof ConditionallyLognormal && !(asset.model() instanceof Lognormal);
      if (randomVolatility && !contract.averagesOnePrice()) {
        return "has stochastic volatility and jumps only for one average of one spot or one future;"
            + " for a roll, a spread, a basket or a conversion use model = \"black-scholes\"";
      }
    }
    for (Term term : observations().terms) {
      if (term.converted()
          && !(assets.get(term.rate()).model() instanceof Lognormal
              && assets.get(term.asset()).model() instanceof KnownVolatility)) {
        return CONVERSION_MODELS;
      }
    }
    return null;
  }
}
