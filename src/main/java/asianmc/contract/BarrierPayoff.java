package asianmc.contract;

import asianmc.math.Lanes;
import java.util.List;
import java.util.function.DoubleConsumer;

/**
 * Pays {@code payoff} on the paths that touch a barrier, or on those that do not. The barrier looks
 * at each fixing from today on: at the underlying there, or at the average so far. Past fixings
 * have not touched it, since {@link PastTouch} replaces a payoff whose fate they have decided.
 *
 * @param payoff a call or a put, or a {@link Structure}
 */
public record BarrierPayoff(Payoff payoff, Barrier barrier) implements Payoff {
  /** Touching counts, and a sum that misses the level by this share of it misses by rounding. */
  private static final double ROUNDING = 1e-13;

  /** The payoff as a weighted sum, even if it has one term. */
  public List<Structure.Part> parts() {
    return payoff instanceof Structure structure
        ? structure.parts()
        : List.of(new Structure.Part(1, (PayoffTerm) payoff));
  }

  /** 1 if the barrier is touched from below, and -1 if from above. */
  public int sign() {
    return barrier.type().sign();
  }

  public boolean knocksIn() {
    return barrier.type().knocksIn();
  }

  public boolean watchesRunningAverage() {
    return barrier.watches() == BarrierWatch.RUNNING_AVERAGE;
  }

  /** The level, moved by a rounding error to the side from which it is approached. */
  public double threshold() {
    return barrier.level() - sign() * ROUNDING * Math.abs(barrier.level());
  }

  public boolean isTouchedBy(double watched) {
    return sign() * (watched - threshold()) >= 0;
  }

  @Override
  public void pay(SimulatedFixings paths, double[] out) {
    double[][] averages = watchesRunningAverage() ? paths.runningAverages() : null;
    double[] clearance = new double[Lanes.WIDTH];
    Lanes.fill(1, clearance);
    for (int j = 0; j < paths.times().length; j++) {
      keepLeastClearance(averages == null ? paths.underlying(j) : averages[j], clearance);
    }
    double[] pays = clearance;
    Lanes.positive(clearance, pays);
    if (knocksIn()) {
      Lanes.affine(-1, pays, 1, pays);
    }
    payoff.pay(paths, out);
    Lanes.product(1, out, pays, out);
  }

  /** The clearance is the distance that is left to the barrier: 0 or less once it is touched. */
  private void keepLeastClearance(double[] watched, double[] clearance) {
    double sign = sign();
    double threshold = threshold();
    for (int i = 0; i < Lanes.WIDTH; i++) {
      clearance[i] = Math.min(clearance[i], sign * (threshold - watched[i]));
    }
  }

  @Override
  public void describe(DoubleConsumer sink) {
    payoff.describe(sink);
    sink.accept(barrier.level());
    sink.accept(barrier.type().ordinal());
    sink.accept(barrier.watches().ordinal());
  }
}
