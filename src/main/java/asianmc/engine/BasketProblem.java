package asianmc.engine;

import asianmc.contract.Averaging;
import asianmc.contract.Contract;
import asianmc.contract.Leg;
import asianmc.math.Cholesky;
import asianmc.model.Asset;
import asianmc.model.ConditionallyLognormal;
import asianmc.model.KnownVolatility;
import asianmc.model.Lognormal;
import asianmc.model.Model;
import asianmc.model.Normal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Any signed sum of fixings of several spots and futures: a rolled average, a spread, a basket, a
 * converted price, or one average against another.
 */
public final class BasketProblem implements Problem {
  public final Trade trade;

  /** Exact for fixings; only an outline of a continuous average. */
  public final Observations outline;

  private final List<Model> models = new ArrayList<>();

  BasketProblem(Trade trade) {
    this.trade = trade;
    outline = new Observations(trade);
    for (Asset asset : outline.assets) {
      models.add(asset.model());
    }
  }

  public Contract contract() {
    return trade.contract();
  }

  public boolean geometric() {
    return contract().averaging() == Averaging.GEOMETRIC;
  }

  /**
   * Whether the spots and futures that it reads can have their correlations. Those of the markets
   * may be possible, and yet not together with the decay along each strip.
   */
  public boolean correlationsPossible() {
    return rank() >= 0;
  }

  /** Markets that move as one need fewer draws than those that almost do. */
  @Override
  public boolean sharesDraws(Problem neighbour) {
    BasketProblem other = (BasketProblem) neighbour;
    return Arrays.deepEquals(trade.correlations().matrix(), other.trade.correlations().matrix())
        || other.rank() == rank();
  }

  /** Of the correlations; -1 if they are impossible. */
  private int rank() {
    double[][] factor = Cholesky.of(outline.correlations());
    return factor == null ? -1 : factor.length == 0 ? 0 : factor[factor.length - 1].length;
  }

  /** Says why no method can price it, as the rest of a sentence, or gives null if one can. */
  public @Nullable String objection() {
    List<Leg> legs = contract().legs();
    if (geometric() && (legs.size() > 1 || !(legs.get(0).weight() > 0) || !lognormal())) {
      return "needs average = \"arithmetic\" here: a geometric average is of one price under"
          + " \"black-scholes\", against a fixed strike";
    }
    for (Model model : models) {
      if (model instanceof ConditionallyLognormal && !(model instanceof Lognormal)) {
        return "has stochastic volatility and jumps only for one average of one spot or one future;"
            + " for a roll, a spread, a basket or a conversion use model = \"black-scholes\"";
      }
    }
    for (Term term : outline.terms) {
      if (term.converted()
          && !(models.get(term.rate()) instanceof Lognormal
              && models.get(term.asset()) instanceof KnownVolatility)) {
        return "converts only by a rate under \"black-scholes\", and only a price under that or"
            + " \"bachelier\"; set model in each market's table";
      }
    }
    return null;
  }

  /** The terms, with a continuous average cut as finely as the mesh says. */
  public Observations observe(Mesh mesh) {
    if (!continuous()) {
      return outline;
    }
    List<Leg> legs = ((BasketProblem) mesh.reference()).contract().legs();
    return new Observations(
        trade,
        leg -> {
          double[] window = legs.get(leg).schedule().times();
          return stepped() && window.length == 2
              ? mesh.count(window[1] - window[0])
              : mesh.steps() * mesh.refinement();
        });
  }

  @Override
  public List<Model> models() {
    return models;
  }

  @Override
  public double maturity() {
    return contract().maturity();
  }

  @Override
  public double horizon() {
    return outline.terms.isEmpty() ? 0 : outline.terms.get(outline.terms.size() - 1).time();
  }

  @Override
  public double nextEvent() {
    double next = maturity();
    for (Leg leg : contract().legs()) {
      for (double time : leg.schedule().times()) {
        next = time > 0 ? Math.min(next, time) : next;
      }
    }
    return next;
  }

  @Override
  public boolean continuous() {
    for (Leg leg : contract().legs()) {
      if (leg.schedule().continuous()) {
        return true;
      }
    }
    return false;
  }

  @Override
  public int nodes(int steps) {
    int nodes = 0;
    for (Leg leg : contract().legs()) {
      int fixings = leg.schedule().continuous() ? steps : leg.schedule().times().length;
      nodes += leg.conversion() == null ? fixings : 2 * fixings;
    }
    return nodes;
  }

  @Override
  public boolean decided() {
    boolean still = true;
    for (Model model : models) {
      still &=
          model instanceof KnownVolatility known && known.volatility().integral(horizon()) == 0;
    }
    int side = outline.side();
    return still
        || outline.terms.isEmpty()
        || (lognormal() && !geometric() && side != 0 && side * outline.strikeLeft() <= 0);
  }

  @Override
  public boolean hasClosedForm() {
    boolean normal = !outline.converts();
    for (Model model : models) {
      normal &= model instanceof Normal;
    }
    return normal || decided() || (lognormal() && (geometric() || outline.terms.size() == 1));
  }

  @Override
  public boolean oneMarket() {
    return trade.markets().size() == 1;
  }

  @Override
  public boolean proportionalToSpot() {
    return false;
  }

  @Override
  public BasketProblem withVolatilityShift(double amount) {
    return new BasketProblem(
        trade.map(asset -> asset.with(asset.model().withVolatilityShift(amount))));
  }

  @Override
  public BasketProblem withRateShift(double amount) {
    return new BasketProblem(trade.map(asset -> asset.with(asset.market().withRateShift(amount))));
  }

  /** With one market's spot, or each of its futures, higher by {@code amount}. */
  public BasketProblem withPriceShift(int market, double amount) {
    return new BasketProblem(
        trade.with(
            market,
            trade
                .markets()
                .get(market)
                .map(
                    asset -> asset.with(asset.market().withSpot(asset.market().spot() + amount)))));
  }

  @Override
  public BasketProblem after(double moment) {
    return new BasketProblem(trade.after(moment));
  }

  @Override
  public BasketTimeline discretise(Mesh mesh) {
    return new BasketTimeline(this, mesh);
  }

  @Override
  public void describe(DoubleConsumer sink) {
    Contract contract = contract();
    sink.accept(contract.type().sign());
    sink.accept(geometric() ? contract.legs().get(0).schedule().history().logSum() + 1 : 0);
    sink.accept(contract.strike());
    sink.accept(contract.maturity());
    sink.accept(outline.past);
    for (List<Term> some : List.of(outline.today, outline.terms)) {
      for (Term term : some) {
        sink.accept(term.time());
        sink.accept(term.weight());
        sink.accept(term.asset());
        sink.accept(term.power() * (term.rate() + 1));
      }
    }
    for (int a = 0; a < models.size(); a++) {
      outline.assets.get(a).market().describe(sink);
      models.get(a).describe(sink);
      for (int b = 0; b < a; b++) {
        sink.accept(outline.correlation(a, b));
      }
    }
  }
}
