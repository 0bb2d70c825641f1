package asianmc.problem.average;

import asianmc.contract.Contract;
import asianmc.contract.Schedule;
import asianmc.curve.Curve;
import asianmc.curve.ForwardCurve;
import asianmc.market.Asset;
import asianmc.model.ConditionallyLognormal;
import asianmc.model.Lognormal;
import asianmc.model.Model;
import asianmc.model.Normal;
import asianmc.problem.Problem;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A view of a {@link Problem} for the formulas and the fastest kernels, which {@link #recognise}
 * gives if the problem is an option on one average of one price, which is lognormal at least once
 * its volatility's path is given.
 *
 * @param discount the zero rates to its payment
 */
public record SingleAverage(
    AverageOption contract, ForwardCurve forwards, Model model, Curve discount) {
  /** The problem in this shape, or null if it has another. */
  public static @Nullable SingleAverage recognise(Problem problem) {
    Contract contract = problem.contract();
    if (!contract.isOption() || !contract.averagesOnePrice()) {
      return null;
    }
    Asset asset = problem.firstAsset(contract.legs().get(0).underlying());
    return asset.model() instanceof ConditionallyLognormal
        ? new SingleAverage(
            AverageOption.of(contract),
            asset.forwards(),
            asset.model(),
            problem.snapshot().discount())
        : null;
  }

  /** For a problem that is known to have this shape, or a neighbour of one. */
  public static SingleAverage of(Problem problem) {
    return Objects.requireNonNull(recognise(problem));
  }

  /** Says why a method for this shape cannot take a problem, or gives null if it can. */
  public static @Nullable String objection(Problem problem) {
    if (recognise(problem) != null) {
      return null;
    }
    return problem.contract().isOption()
            && problem.contract().averagesOnePrice()
            && !problem.any(Normal.class)
        ? "does not apply to this model; use method = \"auto\" and estimator = \"auto\""
        : "needs one average of one spot or one future, and no normal model; use method = \"auto\""
            + " and estimator = \"auto\"";
  }

  public double spot() {
    return forwards.spot();
  }

  /** Whether the volatility is known today. */
  public boolean lognormal() {
    return model instanceof Lognormal;
  }

  /** How many lognormal variables the payoff sums, once a floating strike is made fixed. */
  public int randomTerms() {
    Schedule schedule = contract.schedule();
    if (schedule.continuous()) {
      return Integer.MAX_VALUE;
    }
    double[] times = schedule.times();
    boolean fixesToday = times.length > 0 && times[0] == 0 && schedule.weights()[0] > 0;
    // In reversed time, the prices that are already known are one more term.
    boolean known = schedule.history().weight() > 0 || schedule.history().sum() > 0 || fixesToday;
    int terms = contract.floating() && known ? 1 : 0;
    for (int j = 0; j < times.length; j++) {
      boolean cancels = contract.floating() && times[j] == contract.maturity();
      terms += times[j] > 0 && schedule.weights()[j] > 0 && !cancels ? 1 : 0;
    }
    return terms;
  }

  public SingleAverage with(AverageOption other) {
    return new SingleAverage(other, forwards, model, discount);
  }

  public SingleAverage with(Model other) {
    return new SingleAverage(contract, forwards, other, discount);
  }

  /** Feeds {@code sink} every number on which the price depends. */
  public void describe(DoubleConsumer sink) {
    contract.describe(sink);
    forwards.describe(discount, sink);
    model.describe(sink);
  }
}
