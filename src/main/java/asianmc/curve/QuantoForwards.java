package asianmc.curve;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import java.util.stream.DoubleStream;

/**
 * A price's means as a trade sees them that pays in another currency. With {@code C(t)} the
 * integral of {@code drift}, the mean is {@code F(t) exp(C(t))} for a lognormal price, and {@code
 * F(t) + C(t)} for a normal one.
 *
 * @param quoted the forwards {@code F} in the market's own currency
 */
public record QuantoForwards(ForwardCurve quoted, Drift drift, boolean normal)
    implements ForwardCurve {
  @Override
  public double spot() {
    return quoted.spot();
  }

  /** It leaves out a normal price's drift, which does not move with the spot. */
  @Override
  public double growth(double time) {
    return quoted.growth(time) + (normal ? 0 : drift.integral(time));
  }

  @Override
  public double forward(double time) {
    return normal ? quoted.forward(time) + drift.integral(time) : ForwardCurve.super.forward(time);
  }

  @Override
  public double[] kinks() {
    return DoubleStream.concat(Arrays.stream(quoted.kinks()), Arrays.stream(drift.kinks()))
        .toArray();
  }

  @Override
  public QuantoForwards withSpot(double spot) {
    return new QuantoForwards(quoted.withSpot(spot), drift, normal);
  }

  @Override
  public QuantoForwards after(double moment) {
    return new QuantoForwards(quoted.after(moment), drift.after(moment), normal);
  }

  @Override
  public boolean hasDates() {
    return quoted.hasDates();
  }

  @Override
  public void describe(Curve discount, DoubleConsumer sink) {
    quoted.describe(discount, sink);
    drift.describe(sink);
  }
}
