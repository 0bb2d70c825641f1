package asianmc.engine.sums;

import asianmc.contract.Contract;
import asianmc.engine.Point;
import asianmc.engine.PricingEngine;
import asianmc.engine.Repricer;
import asianmc.market.Asset;
import asianmc.market.Market;
import asianmc.market.Snapshot;
import asianmc.math.Workspace;
import asianmc.model.BlackScholes;
import asianmc.model.Gabillon;
import asianmc.problem.Problem;
import asianmc.result.Estimate;
import asianmc.result.Measure;
import asianmc.result.Reading;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Prices an option on a sum of lognormals in one market after another, on the directions and the
 * grid that were chosen for the base. So each price is cheap, and smooth in the market. A market
 * that they do not suit, as its own error shows, is priced afresh.
 */
public final class SumRepricer implements Repricer {
  /** The base aims at this share of the tolerance, so that most other markets still meet it. */
  private static final double BASE_SHARE = 0.5;

  /** So many nodes cost about as much as the recursion on one average. */
  private static final int FEW_NODES = 40;

  private static final String LABEL = "quadrature";

  private final Point base;
  private final SumReader reader;
  private final SumQuadrature quadrature;
  private final double tolerance;
  private final PricingEngine afresh;
  private final boolean readsSmiles;

  private SumRepricer(
      Point base,
      SumReader reader,
      SumQuadrature quadrature,
      double tolerance,
      PricingEngine afresh) {
    this.base = base;
    this.reader = reader;
    this.quadrature = quadrature;
    this.tolerance = tolerance;
    this.afresh = afresh;
    boolean smiles = false;
    for (Market market : base.problem().snapshot().markets()) {
      for (Asset asset : market.assets()) {
        smiles |= !(asset.model() instanceof BlackScholes || asset.model() instanceof Gabillon);
      }
    }
    readsSmiles = smiles;
  }

  /**
   * Prepares for an option on lognormal fixings whose exercise is not yet decided. Returns null if
   * the base itself misses the tolerance.
   *
   * @param tolerance 0 for the default
   * @param afresh prices a market that the base's grid does not suit
   */
  static @Nullable SumRepricer of(Point base, double tolerance, PricingEngine afresh) {
    SumReader reader = new SumReader(base.problem());
    double target = tolerance > 0 ? tolerance : reader.defaultTolerance();
    double discount = base.problem().discount();
    SumQuadrature quadrature = SumQuadrature.of(reader.sum, BASE_SHARE * target / discount);
    if (quadrature == null || !(discount * quadrature.error <= target)) {
      quadrature = SumQuadrature.of(reader.sum, target / discount);
    }
    return quadrature != null && discount * quadrature.error <= target
        ? new SumRepricer(base, reader, quadrature, target, afresh)
        : null;
  }

  /** As {@link #of}, but null too if it takes so many nodes that a recursion would be cheaper. */
  public static @Nullable Repricer ofShort(Point base, double tolerance, PricingEngine afresh) {
    SumRepricer repricer = of(base, tolerance, afresh);
    SparseGrid grid = repricer == null ? null : repricer.quadrature.grid;
    return grid == null || grid.nodes() <= FEW_NODES ? repricer : null;
  }

  @Override
  public Estimate price(Snapshot moved, Workspace space) {
    Contract contract = base.problem().contract();
    Snapshot read = readsSmiles ? Problem.of(contract, moved).snapshot() : moved;
    SumQuadrature repeated = quadrature.repeat(reader.in(read));
    double discount = moved.discount().discountFactor(contract.maturity());
    if (repeated == null || !(discount * repeated.error <= tolerance)) {
      return afresh.price(base.in(moved), space);
    }
    Reading price =
        new Reading(discount * repeated.value(contract.option().sign()), discount * repeated.error);
    return new Estimate(Map.of(Measure.PRICE, price), price.error(), 0, LABEL, List.of(), "");
  }
}
